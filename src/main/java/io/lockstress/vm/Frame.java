package io.lockstress.vm;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One activation. Once frozen it is shared between states, and copied before any change. */
final class Frame {
  final Routine routine;

  /** The locals, and above them the operand stack. */
  final Object[] slots;

  /** What a synchronized method holds. */
  Object monitor = Values.NOTHING;

  /** The current instruction, which in a caller is the call. */
  int pc;

  int top;

  /** A hash of its method and of the calls that led to it, which is the same in every run. */
  int context;

  private int siteOfCaller;
  private boolean frozen;
  private int hash;

  Frame(Routine routine) {
    this(routine, new Object[0], 0, 0);
  }

  /** Its first locals are so many values from that position. */
  Frame(Routine routine, Object[] arguments, int first, int count) {
    this(routine, new Object[routine.maxSlots]);
    top = routine.maxLocals;
    for (int local = 0; local < top; local++) {
      slots[local] = local < count ? arguments[first + local] : Values.NOTHING;
    }
  }

  void calledFrom(Frame caller) {
    context = (caller.context + caller.pc) * 0x9E3779B1 + routine.stableHash;
    siteOfCaller = caller.site();
  }

  private Frame(Routine routine, Object[] slots) {
    this.routine = routine;
    this.slots = slots;
  }

  /** As {@link ThreadState#site}. */
  int site() {
    return routine.isUsers() ? 31 * (31 * siteOfCaller + routine.stableHash) + pc : siteOfCaller;
  }

  boolean isFrozen() {
    return frozen;
  }

  Frame thawed() {
    if (!frozen) {
      return this;
    }
    Frame copy = new Frame(routine, slots.clone());
    copy.monitor = monitor;
    copy.context = context;
    copy.siteOfCaller = siteOfCaller;
    copy.pc = pc;
    copy.top = top;
    return copy;
  }

  void freeze(boolean forgetDeadLocals) {
    if (!frozen) {
      Arrays.fill(slots, top, slots.length, Values.NOTHING);
      for (int local = 0; forgetDeadLocals && local < routine.node().maxLocals; local++) {
        if (!routine.liveLocalsAt(pc).get(local)) {
          slots[local] = Values.NOTHING;
        }
      }
      hash = 31 * (31 * routine.hashCode() + pc) + Arrays.hashCode(slots);
      frozen = true;
    }
  }

  boolean holds(Predicate<Object> wanted) {
    for (int slot = 0; slot < top; slot++) {
      if (wanted.test(slots[slot])) {
        return true;
      }
    }
    return wanted.test(monitor);
  }

  void addValuesTo(Collection<Object> values) {
    values.addAll(Arrays.asList(slots).subList(0, top));
    values.add(monitor);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Frame frame
            && hash == frame.hash
            && routine == frame.routine
            && pc == frame.pc
            && monitor.equals(frame.monitor)
            && Arrays.equals(slots, frame.slots));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
