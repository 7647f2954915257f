package io.lockstress.explore.vm;

/**
 * An object or an array. Who made it, and after how many others, is the same in every interleaving,
 * so equal states need no renaming of objects.
 *
 * @param maker a thread's index, or {@link #SET_UP}, or {@link #JVM}
 */
public record Ref(Klass type, int maker, int serial, int length) {
  public static final int SET_UP = -1;

  /** Makes the threads' own objects, each with its index as its serial. */
  public static final int JVM = -2;
}
