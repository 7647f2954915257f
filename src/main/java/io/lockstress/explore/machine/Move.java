package io.lockstress.explore.machine;

import io.lockstress.explore.memory.Overtaking;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Op;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Time;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry that a thread can let take effect next. What follows depends on the value it finds. */
public final class Move {
  public static final int NO_PLACE = -1;

  /** The thread, having run ahead as far as this entry. */
  public final ThreadState thread;

  public final int position;
  private final WindowEntry entry;
  public final Overtaking overtaking;

  /** For an update, whether its store is cleared as well as its load. */
  public final boolean whole;

  /** The number of the shared place that it uses. */
  public final int place;

  /** Whether it is an access to memory that rests on no guess, and passes no mark. */
  public final boolean certain;

  /** Whether it is a store that can be made in halves, and so depends on the value it finds. */
  public final boolean mayTear;

  /** The number that {@link Conflicts} has for its line, once it has needed one. */
  public int site = -1;

  /** The cells that it uses, once {@link MayAccessSets} has needed them. */
  public @Nullable List<MayAccessSet.PlaceUse> touches;

  /** What follows, by the number of the value found. */
  public final Int2ObjectMap<List<Transition>> transitions = new Int2ObjectOpenHashMap<>(2);

  Move(ThreadState thread, int position, Overtaking overtaking, boolean whole, int place) {
    this(thread, position, overtaking, whole, place, false);
  }

  Move(
      ThreadState thread,
      int position,
      Overtaking overtaking,
      boolean whole,
      int place,
      boolean mayTear) {
    this.mayTear = mayTear;
    this.thread = thread;
    this.position = position;
    entry = thread.window.get(position);
    this.overtaking = overtaking;
    this.whole = whole;
    this.place = place;
    certain =
        entry instanceof WindowEntry.Access access
            && access.op() != Op.WAIT
            && (access.op() == Op.LOAD || !access.location().equals(Time.PLACE))
            && whole
            // Going first would keep an earlier load from using an old value again.
            && (position == 0 || thread.reusable.isEmpty() || !access.ordering().endsReuse())
            && overtaking.assumptions().isEmpty()
            && (position == 0
                || thread.window.subList(0, position).stream()
                    .noneMatch(
                        earlier ->
                            earlier instanceof WindowEntry.Guard
                                || earlier instanceof WindowEntry.Mark));
  }

  /** Whether it is the wait with which a started thread begins. */
  public boolean isStart() {
    return entry instanceof WindowEntry.Access access
        && access.op() == Op.WAIT
        && access.location().key() instanceof FieldInfo field
        && field.name().equals("jvmStarted");
  }

  /** Whether what follows depends on the value that its place holds. */
  public boolean readsMemory() {
    return entry instanceof WindowEntry.Access access
        && (access.op().reads() || mayTear)
        && overtaking.source() == null;
  }

  public boolean choosesCall() {
    return WindowEntry.Choice.OF_CALL.equals(entry);
  }

  /** How many of its thread's open calls come before the one that it is part of. */
  public int callsAhead() {
    int calls = 0;
    for (int index = 0; index < position; index++) {
      calls += thread.window.get(index) instanceof WindowEntry.Returned ? 1 : 0;
    }
    return calls;
  }

  public WindowEntry entry() {
    return entry;
  }

  public WindowEntry.@Nullable Access overtaken() {
    return overtaking.overtaken();
  }

  public boolean isOldest() {
    return position == 0;
  }

  /** Its thread, which has run ahead as far as this move, or further if the move is late. */
  public ThreadState thread() {
    return thread;
  }

  public boolean isLate() {
    return position != thread.frontier;
  }
}
