package io.lockstress.stress.fork;

import java.util.concurrent.ThreadLocalRandom;

/** Rewritten subjects call this before each shared access. */
public final class Noise {
  private static final int ONE_IN = 8;

  private static final int RAREST_STALL_BITS = 7;
  private static final int SHORTEST_STALL_BITS = 12;
  private static final int LONGEST_STALL_BITS = 22;
  private static final long STALLS_OF_A_RUN = 1L << (LONGEST_STALL_BITS + 2);

  // Plain, since noise must order nothing. A lost update only lengthens a run.
  private static int stallsOneIn = 1;
  private static long nanosLeft;

  private Noise() {}

  /**
   * Each run of a program stalls at another rate, so that both early and late steps get their turn.
   */
  static void chooseStalls() {
    stallsOneIn = 2 << ThreadLocalRandom.current().nextInt(RAREST_STALL_BITS);
    nanosLeft = STALLS_OF_A_RUN;
  }

  /**
   * A program's threads start far apart, so it needs pauses of up to a few milliseconds. They
   * neither sleep nor park, which could use up an interrupt or a permit.
   */
  @SuppressWarnings("ThreadPriorityCheck") // As below.
  public static void maybeStall() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    if (nanosLeft > 0 && random.nextInt(stallsOneIn) == 0) {
      long nanos = 1L << random.nextInt(SHORTEST_STALL_BITS, LONGEST_STALL_BITS + 1);
      nanosLeft -= nanos;
      for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
        Thread.yield();
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Disturbing the scheduler is the purpose.
  public static void maybePause() {
    if (ThreadLocalRandom.current().nextInt(ONE_IN) == 0) {
      Thread.yield();
    }
  }
}
