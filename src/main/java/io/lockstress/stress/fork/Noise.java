package io.lockstress.stress.fork;

import java.util.concurrent.ThreadLocalRandom;

/** Rewritten subjects call this before each shared access. */
public final class Noise {
  private static final int ONE_IN = 8;

  private Noise() {}

  @SuppressWarnings("ThreadPriorityCheck") // Disturbing the scheduler is the purpose.
  public static void maybePause() {
    if (ThreadLocalRandom.current().nextInt(ONE_IN) == 0) {
      Thread.yield();
    }
  }
}
