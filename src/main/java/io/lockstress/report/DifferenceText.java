package io.lockstress.report;

import io.lockstress.results.Difference;

/** The words for the explorer's differences from a JVM. */
public final class DifferenceText {
  private DifferenceText() {}

  /** A clause that can stand as a sentence, with neither a capital nor a full stop. */
  public static String of(Difference difference) {
    return switch (difference) {
      case UNQUEUED_WAITERS -> "threads that wait for the JDK's locks are not queued";
      case CAPPED_HOLDS -> "a lock's hold counts above 8 are not told apart";
      case SPIN_COUNTERS -> "a counter that only chooses how to pause is not counted up";
      case MISALIGNED_ACCESSES -> "misaligned accesses are not torn unless they are plain";
      case ONE_SPURIOUS_WAKE_UP -> "only one wait of an execution ends for no reason";
      case EARLY_INITIALISATION -> "classes are initialised before the threads start";
      case THREAD_OF_AN_INITIALISER ->
          "a thread that a class initialiser starts runs only after that initialiser";
      case COARSE_CLOCK -> "the clock moves by itself only in large steps";
      case CLOCK_OF_CALLS -> "the clock moves only while every thread waits";
      case CAPPED_TIMEOUTS -> "at most 8 timeouts end while another thread could run";
      case LONG_TIMEOUTS -> "no thread that could run is held up for a second or more";
      case VIRTUAL_THREAD_CARRIERS -> "virtual threads are never short of carriers";
      case SHUTDOWN_HOOKS -> "shutdown hooks are not run";
      case WIDE_RANDOM_RANGES -> "only some values of a wide random range are tried";
      case RANDOM_IN_SET_UP -> "each random number in set-up takes one value";
      case RANDOM_SUBCLASS -> "a subclass of Random gives one sequence of numbers";
      case RANDOM_SEED_IGNORED -> "a random seed is ignored after 8 draws";
      case RANDOM_UUIDS -> "random UUIDs come in one sequence";
      case ALLOCATED_BYTES -> "allocated bytes are not counted";
      case LOG_CALLERS -> "log records do not name their callers";
      case ANNOTATIONS -> "reflection finds no annotations";
    };
  }
}
