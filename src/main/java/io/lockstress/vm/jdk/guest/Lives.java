package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.ThreadTable;
import io.lockstress.vm.Wait;
import io.lockstress.vm.jdk.guest.Threads.ThreadModel;
import java.util.Arrays;

/**
 * How threads begin and end. A search has a fixed set of threads, so each is there from the first
 * state, and waits to be started.
 */
final class Lives {
  private static final String STARTED = "jvmStarted";
  private static final String ENDED = "jvmEnded";
  private static final String FREE = "jvmFree";
  private static final String RUNNING = "jvmRunning";
  private static final String INDEXES = "jvmIndexes";

  private static final Life[] BY_INDEX = new Life[ThreadTable.MAX_THREADS];
  private static final Census CENSUS = new Census();

  private static int startsInSetUp;

  static {
    for (int index = 0; index < BY_INDEX.length; index++) {
      BY_INDEX[index] = new Life();
    }
  }

  @SuppressWarnings({"NullAway.Init", "UnusedVariable"}) // Set by the start, or used by name.
  private static final class Life {
    volatile int jvmStarted;
    volatile int jvmEnded;
    volatile int jvmFree;
    ThreadModel thread;

    /** The same, in a place that no other thread touches. */
    ThreadModel own;

    int starts;
  }

  private static final class Census {
    /** The started threads that have not ended, as a queue. */
    volatile int jvmRunning;

    volatile boolean hasOtherGroups;

    /** How many indexes have been given out, where they are used again. */
    volatile int jvmIndexes;
  }

  private Lives() {}

  static ThreadModel threadAt(int index) {
    return index == Scheduler.threadIndex() ? BY_INDEX[index].own : BY_INDEX[index].thread;
  }

  static void start(ThreadModel thread) {
    if (Scheduler.isSetUp()) {
      Scheduler.withdraw(Reduction.LONE_SET_UP);
      Host.meet(Difference.THREAD_OF_AN_INITIALISER);
    }
    Scheduler.withdraw(Reduction.LONE_ARBITER);
    int index =
        Scheduler.isSetUp() || Scheduler.take(Reduction.UNREUSED_THREADS)
            ? Scheduler.numberOfStart(Scheduler.isSetUp() ? startsInSetUp++ : mine().starts++)
            : freeIndex();
    BY_INDEX[index].thread = thread;
    if (!Scheduler.take(Reduction.UNCOUNTED_THREADS)) {
      if (((Thread) (Object) thread).getThreadGroup() != Threads.mainGroup()) {
        CENSUS.hasOtherGroups = true;
      }
      Scheduler.insert(CENSUS, RUNNING, index);
    }
    boolean daemon = Scheduler.isProgram() && ((Thread) (Object) thread).isDaemon();
    Scheduler.setBits(BY_INDEX[index], STARTED, index + 1 | (daemon ? Wait.DAEMON : 0));
  }

  /** The index of a thread that has ended, or else a new one. */
  private static int freeIndex() {
    // A lock that its holder never released must not pass to the next thread with that index.
    Scheduler.withdraw(Reduction.UNQUEUED_WAITERS);
    int last = Scheduler.actors() + startsInSetUp + CENSUS.jvmIndexes;
    for (int index = Scheduler.actors() + 1; index <= last; index++) {
      if (BY_INDEX[index].jvmFree != 0 && Scheduler.clearBits(BY_INDEX[index], FREE, 1) != 0) {
        return index;
      }
    }
    return Scheduler.numberOfAnyStart(Scheduler.add(CENSUS, INDEXES, 1));
  }

  /** The actors, the main thread, and those that were started and have not ended. */
  static int[] indexes() {
    Scheduler.withdraw(Reduction.UNCOUNTED_THREADS);
    int started = CENSUS.jvmRunning;
    int first = Scheduler.actors() + 1;
    int[] indexes = new int[first + Scheduler.lengthOf(started)];
    for (int place = 0; place < indexes.length; place++) {
      indexes[place] = place < first ? place : Scheduler.threadAt(started, place - first);
    }
    return indexes;
  }

  static Thread[] all() {
    requireProgram();
    Host.meet(Difference.THREAD_VIEWS);
    int[] indexes = indexes();
    Thread[] threads = new Thread[indexes.length];
    for (int place = 0; place < indexes.length; place++) {
      threads[place] = ThreadViews.threadAt(indexes[place]);
    }
    return threads[0].isAlive() ? threads : Arrays.copyOfRange(threads, 1, threads.length);
  }

  /** Main always counts: once it has returned, the thread that ends the JVM takes its place. */
  static int runningIn(ThreadGroup group) {
    requireProgram();
    Scheduler.withdraw(Reduction.UNCOUNTED_THREADS);
    int started = CENSUS.jvmRunning;
    if (group == Threads.mainGroup() && !CENSUS.hasOtherGroups) {
      return 1 + Scheduler.lengthOf(started);
    }
    boolean replaced = group.parentOf(Threads.mainGroup()) && !ThreadViews.threadAt(0).isAlive();
    return Threads.membersOf(group, true).size() + (replaced ? 1 : 0);
  }

  private static void requireProgram() {
    if (!Scheduler.isProgram()) {
      throw Host.unsupported("it asks which threads are running, and is not a whole program");
    }
  }

  /** What the main thread of a program does after its own code. */
  static void endMain() {
    Threads.me().die();
    Memory.awaitValue(Scheduler.awaitExit());
    Exits.runHooks();
  }

  /** All that the started threads with one index do. */
  static void live() throws Throwable {
    do {
      liveOnce();
    } while (!Scheduler.take(Reduction.UNREUSED_THREADS));
  }

  private static void liveOnce() throws Throwable {
    Scheduler.setDaemon((awaitStart() & Wait.DAEMON) != 0);
    ThreadModel me = mine().thread;
    mine().own = me;
    Thread thread = (Thread) (Object) me;
    try {
      me.run();
    } catch (Throwable uncaught) {
      if (isMissingCode(uncaught)
          || (uncaught instanceof AssertionError && Scheduler.isProgram())
          || !hasHandler(thread)) {
        throw uncaught;
      }
      try {
        thread.getUncaughtExceptionHandler().uncaughtException(thread, uncaught);
      } catch (RuntimeException ignored) {
        // So does a JVM.
      }
    }
    if (!Scheduler.take(Reduction.UNCOUNTED_THREADS)) {
      Scheduler.leave(CENSUS, RUNNING, Scheduler.threadIndex());
    }
    // Whoever has joined this thread finds its index free.
    if (!Scheduler.take(Reduction.UNREUSED_THREADS)) {
      Scheduler.setDaemon(false);
      Scheduler.clearBits(mine(), STARTED, -1);
      Scheduler.setBits(mine(), FREE, 1);
    }
    me.die();
  }

  /** No handler may hide that a class or a member is missing. A failed initialiser is not that. */
  private static boolean isMissingCode(Throwable thrown) {
    return thrown instanceof LinkageError
        && !(thrown instanceof ExceptionInInitializerError)
        && !String.valueOf(thrown.getMessage()).startsWith("Could not initialize class");
  }

  private static boolean hasHandler(Thread thread) {
    return !(thread.getUncaughtExceptionHandler() instanceof ThreadGroup group
            && group.getClass() == ThreadGroup.class)
        || Thread.getDefaultUncaughtExceptionHandler() != null;
  }

  static void startActors() {
    for (int actor = 0; actor < Scheduler.actors(); actor++) {
      // A trace reads from the bits which thread this is.
      Scheduler.setBits(BY_INDEX[actor], STARTED, actor + 1);
    }
  }

  static int awaitStart() {
    return Scheduler.await(mine(), STARTED, Wait.Kind.POSITIVE, false);
  }

  static void endActor() {
    Scheduler.setBits(mine(), ENDED, 1);
  }

  static void joinActors() {
    for (int actor = 0; actor < Scheduler.actors(); actor++) {
      Scheduler.await(BY_INDEX[actor], ENDED, Wait.Kind.POSITIVE, false);
    }
  }

  private static Life mine() {
    return BY_INDEX[Scheduler.threadIndex()];
  }
}
