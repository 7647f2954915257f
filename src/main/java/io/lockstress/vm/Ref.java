package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/**
 * An object or an array. An actor numbers those of each type for itself, so an object has the same
 * name in every interleaving, and equal states need no renaming.
 *
 * @param maker a thread's index, or {@link #SET_UP}, or {@link #JVM}
 */
public record Ref(Klass type, int maker, int serial, int length) {
  public static final int SET_UP = -1;

  /** Makes the {@link Constants}. */
  public static final int JVM = -2;

  // Written out because every access uses them, and the generated ones are slower.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ref ref
        && type.equals(ref.type)
        && serial == ref.serial
        && maker == ref.maker
        && length == ref.length;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * (31 * type.hashCode() + maker) + serial) + length;
  }
}
