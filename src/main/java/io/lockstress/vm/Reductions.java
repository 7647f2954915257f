package io.lockstress.vm;

import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where one exploration may differ from the real code, and where it has. */
public final class Reductions {
  /** A shortcut that was taken has been withdrawn, so the exploration must begin again. */
  public static final class Withdrawn extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Withdrawn() {
      super(null, null, false, false);
    }
  }

  /**
   * A real wait for a lock uses up its thread's permit, and hides its interrupt for a while. It
   * takes both of these, in the user's code, to tell.
   */
  public enum Sign {
    /** It unparks or interrupts. */
    WAKES,
    /** It parks, or asks whether another thread is interrupted. */
    SEES_WAKE_UPS
  }

  private final Set<Reduction> allowed;
  private final Set<Reduction> taken;
  private final Map<Difference, Encounter> notes;
  private final LateClasses lateClasses;
  private final boolean keepsOrder;
  private final Set<Sign> signs = EnumSet.noneOf(Sign.class);
  private final Set<Reduction> refused = EnumSet.noneOf(Reduction.class);
  private final Set<Reduction> withdrawn = EnumSet.noneOf(Reduction.class);

  public Reductions(Set<Reduction> allowed) {
    this(
        allowed.isEmpty() ? EnumSet.noneOf(Reduction.class) : EnumSet.copyOf(allowed),
        EnumSet.noneOf(Reduction.class),
        new EnumMap<>(Difference.class),
        new LateClasses(),
        false);
  }

  private Reductions(
      Set<Reduction> allowed,
      Set<Reduction> taken,
      Map<Difference, Encounter> notes,
      LateClasses lateClasses,
      boolean keepsOrder) {
    this.lateClasses = lateClasses;
    this.allowed = allowed;
    this.taken = taken;
    this.notes = notes;
    this.keepsOrder = keepsOrder;
  }

  /** The same record, for a search that judges the order in which threads enter. */
  public Reductions keepingOrder() {
    return new Reductions(allowed, taken, notes, lateClasses, true);
  }

  /** Whether it may be taken. If so, it counts as taken. */
  public boolean take(Reduction reduction) {
    if (!allowed.contains(reduction) || (keepsOrder && reduction == Reduction.UNQUEUED_WAITERS)) {
      refused.add(reduction);
      return false;
    }
    taken.add(reduction);
    return true;
  }

  public void withdraw(Reduction reduction) {
    allowed.remove(reduction);
    withdrawn.add(reduction);
    if (taken.contains(reduction)) {
      beginAgain();
    }
  }

  public void note(Sign sign) {
    signs.add(sign);
    if (signs.size() == Sign.values().length) {
      withdraw(Reduction.UNQUEUED_WAITERS);
    }
  }

  public void withdraw(List<Reduction> some) {
    some.forEach(allowed::remove);
    withdrawn.addAll(some);
    if (!Collections.disjoint(taken, some)) {
      beginAgain();
    }
  }

  void beginAgain() {
    forgetUse();
    throw new Withdrawn();
  }

  public void forgetUse() {
    taken.clear();
    notes.clear();
  }

  /** Whether the code that has run with those would do the same with these. */
  public boolean canRepeat(Reductions earlier) {
    return allowed.containsAll(earlier.taken)
        && earlier.refused.stream()
            .allMatch(each -> earlier.withdrawn.contains(each) || !allowed.contains(each));
  }

  /** Records all that the code which has run with those would record here. */
  public void repeat(Reductions earlier) {
    withdraw(List.copyOf(earlier.withdrawn));
    earlier.signs.forEach(this::note);
    taken.addAll(earlier.taken);
    earlier.notes.values().forEach(this::note);
  }

  public LateClasses lateClasses() {
    return lateClasses;
  }

  public boolean hasTaken(Reduction reduction) {
    return taken.contains(reduction);
  }

  /** Whether it allows just these. */
  public boolean allows(Set<Reduction> these) {
    return allowed.equals(these);
  }

  public Set<Reduction> allowed() {
    return Set.copyOf(allowed);
  }

  /** Of each difference, it keeps the first encounter that has a line. */
  public void note(Encounter met) {
    notes.merge(met.difference(), met, (first, later) -> first.source().isEmpty() ? later : first);
  }

  /** The differences from a JVM that have been met. */
  public List<Encounter> encounters() {
    Map<Difference, Encounter> all = new EnumMap<>(notes);
    for (Reduction reduction : taken) {
      if (reduction.difference != null) {
        all.put(reduction.difference, new Encounter(reduction.difference, ""));
      }
    }
    return List.copyOf(all.values());
  }
}
