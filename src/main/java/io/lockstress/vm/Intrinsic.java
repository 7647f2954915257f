package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/**
 * A quick way to do what a method does, where that needs {@linkplain PrivateMemory no step}. One
 * that stands for the JDK's bytecode is taken only by samples and their replays, so no proof rests
 * on it.
 */
public interface Intrinsic {
  /**
   * Returns the result, or null to let the method itself run. It never throws in the guest.
   *
   * @param first the position of the first argument among the slots
   */
  @Nullable Object call(PrivateMemory memory, Object[] slots, int first);
}
