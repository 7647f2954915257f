package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import org.jspecify.annotations.Nullable;

/** What the program learns from outside itself. */
final class Host {
  private Host() {}

  /** In these two, names and values take turns. */
  static native String[] properties();

  static native String[] environment();

  /** The JDK's feature release, such as 17. */
  static native int release();

  static native int identityOf(Object object);

  /** The URLs of the resources with that name. */
  static native String[] resources(String path);

  static native byte[] resource(String path, String url);

  static native String timeZone();

  /** The value of one of the host's {@code -XX} options, if it has that one. */
  static native @Nullable String optionOfJvm(String name);

  /** A number that differs from one sample to the next. */
  static native long salt();

  /** Stands for a collection, which clears nothing. */
  static native void collectGarbage();

  /**
   * A number below {@code options} that is left to chance, so no loop can count on one for ever.
   */
  static native int draw(int options);

  /** One less than the values that this search tries of a random range of that width. */
  static native int stepsAcross(long span);

  /**
   * Withdraws {@code REAL_SEEDS} if this draw, after so many others, is part of an endless loop.
   */
  static native void noteSeededDraw(int earlierDraws);

  /** Whether the user's code takes the number that it is drawing only as the length of a pause. */
  static native boolean drawsAPause();

  /** Records that the search has met a difference from a JVM. */
  static native void meet(Difference difference);

  /** Makes the check inconclusive, and never returns. */
  static native Error unsupported(String cause);
}
