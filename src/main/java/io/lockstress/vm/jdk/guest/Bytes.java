package io.lockstress.vm.jdk.guest;

import org.jspecify.annotations.Nullable;

/**
 * Moves bytes between memory and a value of the host's, which a native can take whole. Memory is
 * named as for {@code Unsafe}: by an array and an offset, or by null and an address.
 */
final class Bytes {
  /** The offset of an array's first element. */
  static final long ARRAY = 16;

  private Bytes() {}

  static Object load(byte @Nullable [] base, long offset, int length) {
    Object all = none();
    while (lengthOf(all) < length) {
      all = join(all, loadSome(base, offset + lengthOf(all), length - lengthOf(all)));
    }
    return all;
  }

  /** Returns how many there were. */
  static int store(byte @Nullable [] base, long offset, Object bytes) {
    int done = 0;
    while (done < lengthOf(bytes)) {
      done += storeSome(base, offset + done, bytes, done);
    }
    return done;
  }

  static native int lengthOf(Object bytes);

  static native Object none();

  static native Object join(Object first, Object second);

  /** These two go on until an access must wait its turn. */
  private static native Object loadSome(byte @Nullable [] base, long offset, int most);

  private static native int storeSome(byte @Nullable [] base, long offset, Object bytes, int from);
}
