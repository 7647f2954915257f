package io.lockstress.vm;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One activation. Once frozen it is shared between states, and copied before any change. */
final class Frame {
  final MethodInfo method;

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

  Frame(MethodInfo method) {
    this(method, new Object[0], 0, 0);
  }

  /** Its first locals are so many values from that position. */
  Frame(MethodInfo method, Object[] arguments, int first, int count) {
    this(method, new Object[method.maxSlots]);
    begin(arguments, first, count);
  }

  /** As the constructor, but it takes the frame that the method has last left, if there is one. */
  static Frame of(MethodInfo method, Object[] arguments, int first, int count) {
    Frame spare = method.spareFrame;
    if (spare == null) {
      return new Frame(method, arguments, first, count);
    }
    method.spareFrame = null;
    spare.begin(arguments, first, count);
    return spare;
  }

  private void begin(Object[] arguments, int first, int count) {
    pc = 0;
    top = method.maxLocals;
    for (int local = 0; local < top; local++) {
      slots[local] = local < count ? arguments[first + local] : Values.NOTHING;
    }
  }

  void calledFrom(Frame caller) {
    context = (caller.context + caller.pc) * 0x9E3779B1 + method.stableHash;
    siteOfCaller = caller.site();
  }

  private Frame(MethodInfo method, Object[] slots) {
    this.method = method;
    this.slots = slots;
  }

  /** As {@link ThreadState#site}. */
  int site() {
    return method.isUsers() ? 31 * (31 * siteOfCaller + method.stableHash) + pc : siteOfCaller;
  }

  boolean isFrozen() {
    return frozen;
  }

  Frame thawed() {
    if (!frozen) {
      return this;
    }
    Frame copy = new Frame(method, slots.clone());
    copy.standWhere(this);
    return copy;
  }

  Frame copiedBy(Copier copier) {
    Frame copy = new Frame(copier.of(method), Stream.of(slots).map(copier::of).toArray());
    copy.standWhere(this);
    copy.monitor = copier.of(monitor);
    return copy;
  }

  private void standWhere(Frame other) {
    monitor = other.monitor;
    context = other.context;
    siteOfCaller = other.siteOfCaller;
    pc = other.pc;
    top = other.top;
  }

  void freeze(boolean forgetDeadLocals) {
    if (!frozen) {
      Arrays.fill(slots, top, slots.length, Values.NOTHING);
      for (int local = 0; forgetDeadLocals && local < method.node().maxLocals; local++) {
        if (!method.liveLocalsAt(pc).get(local)) {
          slots[local] = Values.NOTHING;
        }
      }
      hash = 31 * (31 * method.hashCode() + pc) + Arrays.hashCode(slots);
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
            && method == frame.method
            && pc == frame.pc
            && monitor.equals(frame.monitor)
            && Arrays.equals(slots, frame.slots));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
