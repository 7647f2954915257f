package io.lockstress.report;

import io.lockstress.results.Difference;

/** The words for the explorer's differences from a JVM. */
public final class DifferenceText {
  private DifferenceText() {}

  /** A clause that can follow "Unlike on a JVM,", with no full stop. */
  public static String of(Difference difference) {
    return switch (difference) {
      case UNQUEUED_WAITERS -> "threads that wait for the JDK's locks are not queued";
      case CAPPED_HOLDS -> "a lock's hold counts above 8 are not told apart";
      case SPIN_COUNTERS ->
          "a counter that only chooses how long to sleep or park is not counted up";
      case MISALIGNED_ACCESSES -> "misaligned accesses are not torn unless they are plain";
      case ONE_SPURIOUS_WAKE_UP -> "only one wait of an execution ends for no reason";
      case EARLY_INITIALISATION ->
          "a class whose initialiser depends on other code is initialised before the threads start";
      case THREAD_OF_AN_INITIALISER ->
          "a thread that a class initialiser starts runs only after that initialiser";
      case COARSE_CLOCK -> "the clock moves by itself only in large steps";
      case CLOCK_OF_CALLS -> "the clock moves only while every thread waits";
      case CAPPED_TIMEOUTS -> "at most 8 timeouts end while another thread could run";
      case LONG_TIMEOUTS -> "no thread that could run is held up for a second or more";
      case UNCOUNTED_NAPS -> "waits of less than a second are not added up";
      case FINAL_FIELDS ->
          "a final field is taken to reach every object that its type could lead to";
      case LATE_PROPERTIES ->
          "a system property that the threads set does not reach the JDK's class initialisers";
      case VIRTUAL_THREAD_CARRIERS -> "virtual threads are never short of carriers";
      case WIDE_RANDOM_RANGES -> "only some values of a wide random range are tried";
      case RANDOM_IN_SET_UP -> "each random number in set-up takes one value";
      case FIXED_START ->
          "in a heavy start, libraries get one value for each random number, hash and clock"
              + " reading";
      case SUBCLASS_MOCKS -> "Mockito makes each mock as a subclass, without its Java agent";
      case RANDOM_SUBCLASS ->
          "a subclass of Random, or a generator of java.util.random, gives one sequence of numbers";
      case RANDOM_SEED_IGNORED ->
          "a random seed is ignored after 8 draws, since some loop keeps on drawing";
      case LONGEST_PAUSES ->
          "after 8 draws, a pause whose length comes from a seeded generator is always the longest";
      case REUSED_HASHES -> "an object is printed with the identity hash of a dead one";
      case RANDOM_UUIDS -> "random UUIDs come in one sequence";
      case ALLOCATED_BYTES -> "allocated bytes are not counted";
      case LOG_CALLERS -> "log records do not name their callers";
      case ANNOTATIONS -> "reflection finds no annotations";
      case PROCESSORS ->
          "only one number of processors is tried, which is 2 or the number of actors";
      case NO_COLLECTOR ->
          "no garbage collector runs, so no weak reference is cleared and no cleaner or finalizer"
              + " runs";
      case FILES_IN_MEMORY ->
          "files are in memory, where no other process uses them and no disk fails, and are listed"
              + " in the order of their names";
      case SECURE_RANDOM -> "SecureRandom gives one sequence of bytes, which never repeats";
      case LONE_HOST -> "the machine is called localhost, and has only the loopback interface";
      case THREAD_VIEWS ->
          "a look at threads finds none of the JVM's own, and no stack for one that is running";
      case IDLE_COLLECTION -> "System.gc clears no reference and runs no finalizer";
      case PLATFORM_BEANS ->
          "the JVM's own beans are not registered, and know no collectors, pools, CPU times or"
              + " totals";
      case HEAP_SIZE -> "the heap reports fixed sizes and never runs out";
      case FIXED_DATE -> "every execution starts on the same date, early in 2027";
      case PROCESS_ID -> "the process always has the same id";
      case IDENTITY_HASHES ->
          "each identity hash takes one value, so an order that depends on them is tried one way";
      case IMMUTABLE_ORDER -> "the elements of Set.of and Map.of always come in one order";
      case FILLED_CACHES ->
          "the JDK's caches for formatting numbers and dates are full before the threads start";
      case OPEN_JDK -> "reflection can open any class of the JDK, as with --add-opens";
      case ONE_MODULE -> "the JDK's modules all have the bootstrap loader";
      case EAGER_PACKAGES -> "every package is defined before any of its classes is loaded";
      case CONSOLE_MONITOR -> "printing takes the console's monitor, as with -Djdk.io.useMonitors";
      case LOG_HANDLERS_LEFT_OPEN -> "log handlers are not closed when the program ends";
      case UNSAFE_BLOCKS ->
          "memory from Unsafe starts as zeros, and stays readable once it is freed";
      case WILD_ADDRESSES -> "Unsafe throws an exception at an address outside any object";
      case UNCHECKED_HANDLES ->
          "some of a VarHandle's checks of types, bounds and alignment are left out";
      case OWN_MESSAGES ->
          "a failure of reflection, of a handle or of an array copy has a message of the explorer's"
              + " own";
      case STACK_TRACES ->
          "a stack trace shows the explorer's stand-ins for some of the JDK's methods";
    };
  }
}
