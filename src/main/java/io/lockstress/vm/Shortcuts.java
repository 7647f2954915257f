package io.lockstress.vm;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Where one exploration may differ from the real code, and where it has. */
public final class Shortcuts {
  /** A shortcut that was taken has been withdrawn, so the exploration must begin again. */
  public static final class Withdrawn extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Withdrawn() {
      super(null, null, false, false);
    }
  }

  private final Set<Shortcut> allowed;
  private final Set<Shortcut> taken;
  private final Set<String> notes;
  private final boolean keepsOrder;

  public Shortcuts(Set<Shortcut> allowed) {
    this(new HashSet<>(allowed), EnumSet.noneOf(Shortcut.class), new TreeSet<>(), false);
  }

  private Shortcuts(
      Set<Shortcut> allowed, Set<Shortcut> taken, Set<String> notes, boolean keepsOrder) {
    this.allowed = allowed;
    this.taken = taken;
    this.notes = notes;
    this.keepsOrder = keepsOrder;
  }

  /** The same record, for a search that judges the order in which threads enter. */
  public Shortcuts keepingOrder() {
    return new Shortcuts(allowed, taken, notes, true);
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
      taken.clear();
      notes.clear();
      throw new Withdrawn();
    }
  }

  public Set<Shortcut> allowed() {
    return Set.copyOf(allowed);
  }

  /** Records something that the exploration leaves out, in words for the bounds. */
  public void note(String leftOut) {
    notes.add(leftOut);
  }

  public List<String> inWords() {
    Set<String> words = new TreeSet<>(notes);
    taken.forEach(shortcut -> words.add(shortcut.words));
    words.remove("");
    return List.copyOf(words);
  }
}
