package io.lockstress.history;

/**
 * A method with its arguments.
 *
 * @param text such as {@code put(1, 2)}
 * @param caller the one thread that may make it while others run, or {@link #ANYONE}
 */
public record Operation(String method, String text, int caller) {
  public static final int ANYONE = -1;

  public boolean isFor(int thread) {
    return caller == ANYONE || caller == thread;
  }
}
