package io.lockstress.vm;

import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where one exploration may differ from the real code, and where it has. */
public final class Shortcuts {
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

  private final Set<Shortcut> allowed;
  private final Set<Shortcut> taken;
  private final Map<Difference, Encounter> notes;
  private final LateClasses lateClasses;
  private final boolean keepsOrder;
  private final Set<Sign> signs = EnumSet.noneOf(Sign.class);

  public Shortcuts(Set<Shortcut> allowed) {
    this(
        new HashSet<>(allowed),
        EnumSet.noneOf(Shortcut.class),
        new EnumMap<>(Difference.class),
        new LateClasses(),
        false);
  }

  private Shortcuts(
      Set<Shortcut> allowed,
      Set<Shortcut> taken,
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
  public Shortcuts keepingOrder() {
    return new Shortcuts(allowed, taken, notes, lateClasses, true);
  }

  /** Whether it may be taken. If so, it counts as taken. */
  public boolean take(Shortcut shortcut) {
    if (!allowed.contains(shortcut) || (keepsOrder && shortcut == Shortcut.UNQUEUED_WAITERS)) {
      return false;
    }
    taken.add(shortcut);
    return true;
  }

  public void withdraw(Shortcut shortcut) {
    allowed.remove(shortcut);
    if (taken.contains(shortcut)) {
      beginAgain();
    }
  }

  public void note(Sign sign) {
    signs.add(sign);
    if (signs.size() == Sign.values().length) {
      withdraw(Shortcut.UNQUEUED_WAITERS);
    }
  }

  public void withdraw(List<Shortcut> some) {
    some.forEach(allowed::remove);
    if (!Collections.disjoint(taken, some)) {
      beginAgain();
    }
  }

  void beginAgain() {
    taken.clear();
    notes.clear();
    throw new Withdrawn();
  }

  public LateClasses lateClasses() {
    return lateClasses;
  }

  public boolean hasTaken(Shortcut shortcut) {
    return taken.contains(shortcut);
  }

  /** Whether it allows just these. */
  public boolean allows(Set<Shortcut> these) {
    return allowed.equals(these);
  }

  public Set<Shortcut> allowed() {
    return Set.copyOf(allowed);
  }

  /** Of each difference, it keeps the first encounter that has a line. */
  public void note(Encounter met) {
    notes.merge(met.difference(), met, (first, later) -> first.source().isEmpty() ? later : first);
  }

  /** The differences from a JVM that have been met. */
  public List<Encounter> encounters() {
    Map<Difference, Encounter> all = new EnumMap<>(notes);
    for (Shortcut shortcut : taken) {
      if (shortcut.difference != null) {
        all.put(shortcut.difference, new Encounter(shortcut.difference, ""));
      }
    }
    return List.copyOf(all.values());
  }
}
