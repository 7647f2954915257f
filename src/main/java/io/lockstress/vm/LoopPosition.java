package io.lockstress.vm;

import java.util.BitSet;
import java.util.function.ToIntFunction;

/** Tells a loop that repeats itself from one that counts its turns. */
public final class LoopPosition {
  private LoopPosition() {}

  /**
   * A hash of a thread's open calls and their live locals, without the heap or the guest's code.
   */
  public static long of(ThreadState thread) {
    return of(thread, Object::hashCode);
  }

  /** The same without the references. */
  static long ofNumbers(ThreadState thread) {
    return of(thread, value -> value instanceof Number ? value.hashCode() : 0);
  }

  private static long of(ThreadState thread, ToIntFunction<Object> hashes) {
    long hash = thread.index;
    for (Frame frame : thread.frames) {
      if (frame.method.owner().name().startsWith(Boundary.GUEST)) {
        continue;
      }
      hash = 31 * (31 * hash + frame.method.name().hashCode()) + frame.pc;
      BitSet live = frame.method.liveLocalsAt(frame.pc);
      for (int local = live.nextSetBit(0); local >= 0; local = live.nextSetBit(local + 1)) {
        hash = 1_000_003 * hash + hashes.applyAsInt(frame.slots[local]);
      }
    }
    return hash;
  }
}
