package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Statuses.Event;
import io.lockstress.vm.Wait;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads' own objects; and sleeping, parking and interruption, as HotSpot does them. */
final class Threads {
  static final String SIGNAL = "jvmSignal";
  private static final String PERMIT = "jvmPermit";

  /** A JVM has started a score of threads before any of a test's. */
  private static final long FIRST_ID = 22;

  private Threads() {}

  /** The actors by their index, and then the main thread. */
  private static final class All {
    static final ThreadGroup GROUP =
        new ThreadGroup((ThreadGroup) (Object) new ThreadGroupModel(), "main");
    static final ThreadModel[] THREADS = new ThreadModel[Scheduler.actors() + 1];

    static {
      ThreadModel main = Memory.allocate(ThreadModel.class);
      THREADS[Scheduler.actors()] = main;
      main.priority = Thread.NORM_PRIORITY;
      main.construct(GROUP, "main");
      main.contextClassLoader = Loaders.application();
      main.comeAlive(1);
      for (int index = 0; index < Scheduler.actors(); index++) {
        THREADS[index] = (ThreadModel) (Object) new Thread(Memory.constant("Thread-" + index));
        THREADS[index].comeAlive(FIRST_ID + index);
      }
      ThreadModel.threadSeqNumber = FIRST_ID + Scheduler.actors();
      if (Host.release() >= 19) {
        IdentifiersModel.jvmLast = ThreadModel.threadSeqNumber;
      }
    }
  }

  static ThreadGroup mainGroup() {
    return All.GROUP;
  }

  static ThreadModel me() {
    return byIndex(Scheduler.threadIndex());
  }

  static ThreadModel byIndex(int index) {
    return index < All.THREADS.length ? All.THREADS[index] : Lives.threadAt(index);
  }

  @JdkModel("java.lang.ThreadGroup")
  static final class ThreadGroupModel {
    int activeCount() {
      return Lives.runningIn((ThreadGroup) (Object) this);
    }

    int enumerate(Thread[] threads) {
      return enumerate(threads, true);
    }

    int enumerate(Thread[] threads, boolean recurse) {
      List<Thread> members = membersOf((ThreadGroup) (Object) this, recurse);
      int count = Math.min(threads.length, members.size());
      System.arraycopy(members.toArray(), 0, threads, 0, count);
      return count;
    }

    void interrupt() {
      for (Thread member : membersOf((ThreadGroup) (Object) this, true)) {
        member.interrupt();
      }
    }

    // There is one list of all threads, so a group need not keep its own.
    void addUnstarted() {}

    void add(Thread thread) {}

    void threadStartFailed(Thread thread) {}
  }

  static List<Thread> membersOf(ThreadGroup group, boolean recurse) {
    List<Thread> members = new ArrayList<>();
    for (Thread thread : Lives.all()) {
      ThreadGroup own = thread.getThreadGroup();
      if (own == group || (recurse && group.parentOf(own))) {
        members.add(thread);
      }
    }
    return members;
  }

  static boolean areWatched() {
    return !Scheduler.take(Reduction.UNWATCHED_THREADS);
  }

  static void report(Event event, @Nullable Object lock) {
    if (areWatched() && !Scheduler.isAlone()) {
      ThreadViews.report(Scheduler.threadIndex(), event, lock);
    }
  }

  @JdkModel("java.util.concurrent.locks.AbstractOwnableSynchronizer")
  static final class OwnableModel {
    @Nullable Thread exclusiveOwnerThread;

    void setExclusiveOwnerThread(@Nullable Thread owner) {
      if (areWatched()) {
        report(owner == null ? Event.LEAVES_LOCK : Event.HAS_LOCK, this);
      }
      exclusiveOwnerThread = owner;
    }
  }

  @JdkModel("java.lang.Thread$ThreadIdentifiers")
  static final class IdentifiersModel {
    static long jvmLast;

    @JdkModel.Named("<clinit>")
    static void needNoAddress() {}

    static synchronized long next() {
      return ++jvmLast;
    }
  }

  @JdkModel("java.lang.Thread")
  static final class ThreadModel {
    static long threadSeqNumber;

    int priority;
    long tid;
    volatile long eetop;
    volatile @Nullable Object parkBlocker;
    @Nullable ClassLoader contextClassLoader;

    /** What ends a wait on a monitor or a sleep: bits of {@link Wait}. */
    volatile int jvmSignal;

    volatile int jvmPermit;

    volatile boolean jvmDead;

    /** 1 from its start to its end, for a direct join. */
    volatile int jvmAlive;

    /** Whether it has read the clock since its last timeout, and when it first did. */
    boolean jvmMeasuring;

    long jvmMeasuringSince;

    Object @Nullable [] jvmScopedValues;

    @JdkModel.Original("getThreadGroup")
    native ThreadGroup realGroup();

    static Object @Nullable [] scopedValueCache() {
      return me().jvmScopedValues;
    }

    static void setScopedValueCache(Object @Nullable [] cache) {
      me().jvmScopedValues = cache;
    }

    boolean isTerminated() {
      return this != me() && jvmDead && eetop == 0;
    }

    @JdkModel.Original("getUncaughtExceptionHandler")
    native Thread.UncaughtExceptionHandler realHandler();

    Thread.@Nullable UncaughtExceptionHandler getUncaughtExceptionHandler() {
      return Host.release() < 19 && isTerminated() ? null : realHandler();
    }

    /** For these two, newer releases ask {@link #isTerminated} themselves. */
    @Nullable ThreadGroup getThreadGroup() {
      return Host.release() < 19 && isTerminated() ? null : realGroup();
    }

    @JdkModel.Original("<init>")
    native void construct(ThreadGroup group, String name);

    void comeAlive(long id) {
      tid = id;
      eetop = id;
      jvmAlive = 1;
    }

    static Thread currentThread() {
      return (Thread) (Object) me();
    }

    static Thread currentCarrierThread() {
      return currentThread();
    }

    static boolean holdsLock(Object monitor) {
      return Scheduler.holds(monitor);
    }

    /** The JDK's is empty too, but calling it would initialise the class for every spin. */
    static void onSpinWait() {}

    static void sleep(long millis) throws InterruptedException {
      sleepNanos(Clock.nanosIn(millis));
    }

    static void sleep0(long nanos) throws InterruptedException {
      sleepNanos(nanos);
    }

    static void sleepNanos(long nanos) throws InterruptedException {
      if (!Thread.interrupted()) {
        if (nanos <= 0) {
          return;
        }
        report(Event.WAITS_A_WHILE, null);
        awaitSignal(Wait.Kind.SLEEP, nanos);
        report(Event.RUNS, null);
        if (!Thread.interrupted()) {
          return;
        }
      }
      throw new InterruptedException("sleep interrupted");
    }

    /** No flight recorder runs. */
    static @Nullable SleepEvent beforeSleep(long nanos) {
      return null;
    }

    /** As in HotSpot, the permit stays even if the thread was not parked. */
    void interrupt0() {
      Scheduler.withdraw(Reduction.NO_INTERRUPTS);
      wakeUpsCanBeTold();
      Scheduler.setBits(this, SIGNAL, Wait.INTERRUPTED);
      Scheduler.setBits(this, PERMIT, Wait.INTERRUPTED);
    }

    @JdkModel.Original("isInterrupted")
    native boolean isReallyInterrupted();

    boolean isInterrupted() {
      if (Scheduler.isUsersCall() && this != me()) {
        Scheduler.note(Reductions.Sign.SEES_WAKE_UPS);
      }
      return isReallyInterrupted();
    }

    native void run();

    void start0() {
      if (eetop != 0 || jvmDead) {
        throw new IllegalThreadStateException();
      }
      jvmAlive = 1;
      eetop = 1;
      Lives.start(this);
    }

    @JdkModel.Original("join")
    native void realJoin();

    void join() throws InterruptedException {
      if (Scheduler.isAlone() || !Scheduler.take(Reduction.DIRECT_JOINS)) {
        realJoin();
        return;
      }
      Thread joiner = interruptible();
      if ((joiner == null || jvmAlive != 0)
          && Clock.await(this, "jvmAlive", Wait.Kind.ZERO, Clock.FOREVER, joiner) == Wait.GAVE_UP) {
        throwIfInterrupted();
      }
    }

    /** A real join waits on the thread's monitor. */
    void die() {
      if (Scheduler.take(Reduction.DIRECT_JOINS)) {
        markDead();
      } else {
        synchronized (this) {
          markDead();
          notifyAll();
        }
      }
    }

    private void markDead() {
      jvmDead = true;
      eetop = 0;
      jvmAlive = 0;
    }

    Thread.State getState() {
      Thread.State state = threadState();
      return state == Thread.State.RUNNABLE && this != me()
          ? new ThreadViews().stateOf(ThreadViews.indexOf(this))
          : state;
    }

    StackTraceElement[] asyncGetStackTrace() {
      return ThreadViews.stackOf(this);
    }

    static Thread[] getThreads() {
      return Lives.all();
    }

    static StackTraceElement[][] dumpThreads(Thread[] threads) {
      if (threads.length == 1) {
        return new StackTraceElement[][] {ThreadViews.stackOf((ThreadModel) (Object) threads[0])};
      }
      ThreadViews view = new ThreadViews();
      StackTraceElement[][] stacks = new StackTraceElement[threads.length][];
      for (int index = 0; index < threads.length; index++) {
        stacks[index] = view.stackOf(ThreadViews.indexOf(threads[index]));
      }
      return stacks;
    }

    /** The JDK's own callers only ask whether a thread has started, and whether it has ended. */
    Thread.State threadState() {
      return eetop != 0
          ? Thread.State.RUNNABLE
          : jvmDead ? Thread.State.TERMINATED : Thread.State.NEW;
    }
  }

  @JdkModel("jdk.internal.event.ThreadSleepEvent")
  static final class SleepEvent {}

  /**
   * The thread whose interrupt ends a wait for something else, or null while there are no
   * interrupts.
   */
  static @Nullable Thread interruptible() {
    return Scheduler.take(Reduction.NO_INTERRUPTS) ? null : Thread.currentThread();
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  static void signal(int thread) {
    Scheduler.setBits(byIndex(thread), SIGNAL, Wait.NOTIFIED);
  }

  /** Returns whether it was notified. What is left of an earlier interrupt does not end it. */
  static boolean awaitSignal(Wait.Kind kind, long nanos) {

    int signal;
    do {
      signal = Clock.await(me(), SIGNAL, kind, nanos);
    } while (signal == Wait.INTERRUPTED && !Thread.currentThread().isInterrupted());
    return signal != Wait.TIMED_OUT && (signal & Wait.NOTIFIED) != 0;
  }

  /** An interrupt does not end it, and stays set. */
  static void awaitSignalUninterruptibly() {
    while ((Clock.await(me(), SIGNAL, Wait.Kind.CONDITION, Clock.FOREVER) & Wait.NOTIFIED) == 0) {}
  }

  static void park(long nanos) {
    if (Scheduler.isUsersCall()) {
      Scheduler.note(Reductions.Sign.SEES_WAKE_UPS);
    }
    if (nanos <= 0 || Thread.currentThread().isInterrupted()) {
      Scheduler.clearBits(me(), PERMIT, -1);
    } else {
      if (areWatched()) {
        report(nanos == Clock.FOREVER ? Event.PARKS : Event.PARKS_A_WHILE, me().parkBlocker);
      }
      Clock.await(me(), PERMIT, Wait.Kind.PARK, nanos);
      report(Event.RUNS, null);
    }
  }

  static void unpark(Object thread) {
    wakeUpsCanBeTold();
    Scheduler.setBits(thread, PERMIT, Wait.NOTIFIED);
  }

  /**
   * A wait for a lock or a nap could use up this permit, so it may have to be the real one. The
   * JDK's pools and futures take no lock between looking and parking, so they cannot tell.
   */
  private static void wakeUpsCanBeTold() {
    if (Scheduler.isUsersCall()) {
      Scheduler.note(Reductions.Sign.WAKES);
    }
    Scheduler.withdraw(Reduction.UNCOUNTED_NAPS);
  }
}
