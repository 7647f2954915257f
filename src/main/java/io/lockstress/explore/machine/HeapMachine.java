package io.lockstress.explore.machine;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Transition.Manner;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Heap;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Time;
import io.lockstress.vm.Vm;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs one execution at a time, on a {@link Heap} and on threads that are changed in place. It has
 * the steps of a {@link WindowMachine} that knows the same names to be shared, and numbers their
 * alternatives in the same way, so that machine can replay it.
 */
public final class HeapMachine {
  /** Drives the machine. */
  public interface Driver extends Heap.Scheduler {
    /** The running thread and a paused one are about to use one place, and one writes it. */
    void conflicts(ThreadState running, Access access, ThreadState other, Access rival);
  }

  /** A step that a paused thread can take: one of its moves, and one of that move's ways. */
  public static final class Step {
    private final Move move;
    private final Alternative way;
    public final int moveNumber;
    public final int alternative;

    private Step(Move move, Alternative way, int moveNumber, int alternative) {
      this.move = move;
      this.way = way;
      this.moveNumber = moveNumber;
      this.alternative = alternative;
    }

    public Manner manner() {
      return way.manner();
    }

    /** Whether it leaves an earlier access, or a part of its own, pending. */
    public boolean delays() {
      return move.overtaken() != null || manner() == Manner.RESERVED || manner() == Manner.TORN;
    }

    /** The nanoseconds of a timeout that has no timer, if this ends one. */
    public long nap() {
      return manner() == Manner.TIMED_OUT
              && move.entry() instanceof Access access
              && access.operand() instanceof Wait wait
          ? wait.nap()
          : 0;
    }
  }

  private final Vm vm;
  private final ThreadMethods methods;
  private final Knowledge knowledge =
      new Knowledge(new Sharing(true, Sharing.Grain.NONE, Set.of()));
  private final Heap heap;
  private final HeapBus bus;
  private final MoveFinder finder;
  private final List<ThreadState> threads = new ArrayList<>();
  private final boolean reduced;
  private @Nullable Driver driver;
  private @Nullable ThreadState running;
  private boolean stopping;
  private boolean readsClock;
  private boolean anyReserves;
  private long clockLimit;

  /** Threads that are started run the last of the methods. */
  public HeapMachine(Vm vm, ThreadMethods methods, Settings settings) {
    this.vm = vm;
    this.methods = methods;
    boolean reuses = settings.rules().takesLiberties();
    // A read that can be used again must go through the bus.
    heap = new Heap(vm, site -> !reuses && goesOn(site), reuses);
    bus = new HeapBus(vm, knowledge, settings, this, heap);
    finder = new MoveFinder(vm, bus, place -> Move.NO_PLACE, settings);
    reduced = settings.takes(Reduction.DEAD_LOCALS);
    vm.earlyInitialisers().beginSearch(methods.isProgram());
  }

  public void begin(BitSet sharedNames, long salt, Driver newDriver) {
    driver = newDriver;
    threads.clear();
    readsClock = false;
    anyReserves = false;
    clockLimit = 0;
    knowledge.constants.clear();
    vm.beginSample(salt);
    vm.threadTable().beginSample();
    heap.reset(sharedNames);
    addThreads();
  }

  public Heap heap() {
    return heap;
  }

  public List<ThreadState> threads() {
    return threads;
  }

  public ThreadState running() {
    return requireNonNull(running);
  }

  private int wantedThreads() {
    return methods.hasMain() ? vm.threadTable().count() : methods.count();
  }

  private void addThreads() {
    while (threads.size() < wantedThreads()) {
      int index = threads.size();
      heap.switchTo(index);
      ThreadState thread =
          vm.newThread(
              index, reduced, bus, methods.methods().get(Math.min(index, methods.count() - 1)));
      threads.add(thread);
      stopping = true;
      advance(thread);
    }
  }

  /** Has the running thread pause before its next step. */
  public void stopSoon() {
    stopping = true;
  }

  private boolean goesOn(int site) {
    stopping = stopping || !requireNonNull(driver).goesOn(site);
    if (!stopping) {
      requireNonNull(running).stepped();
    }
    return !stopping;
  }

  /** Whether the running thread's access to a shared place, which holds that, needs no pause. */
  boolean takesAtOnce(Access access, Object found) {
    ThreadState thread = requireNonNull(running);
    boolean wakes = heap.isAwaited(access.location()) && meetsPausedThreads(thread, access);
    readsClock |= access.op() == Op.LOAD && found instanceof Time;
    stopping |=
        access.isBlockedBy(found)
            || threads.size() < wantedThreads()
            || (access.op().writes() && wakes && isReservedByAnother(thread, access.location()))
            || (found instanceof Time time && access.op() == Op.LOAD && isClockDue(time));
    boolean goesOn = goesOn(thread.context());
    stopping |= wakes;
    return goesOn;
  }

  /** A reading of the clock pauses, so that time can pass, if its step is at most this. */
  public void letClockStep(long nanos) {
    clockLimit = nanos;
  }

  private boolean isClockDue(Time time) {
    return time.step() > 0 && time.step() <= clockLimit;
  }

  /** Whether the clock has been read since this was last asked. */
  public boolean takeClockReading() {
    boolean was = readsClock;
    readsClock = false;
    return was;
  }

  public Time time() {
    return (Time) heap.read(Time.PLACE);
  }

  /** Reports conflicts, and returns whether the access may change which threads can move. */
  private boolean meetsPausedThreads(ThreadState thread, Access access) {
    boolean wakes = false;
    for (ThreadState other : threads) {
      for (int index = 0; other.index != thread.index && index < other.window.size(); index++) {
        if (other.window.get(index) instanceof Access rival
            && (access.op().writes() || rival.op().writes())) {
          boolean same = rival.location().mayBe(access.location());
          wakes |=
              access.op().writes()
                  && (same
                      ? rival.op().blocks() || rival.op() == Op.COMPLETE
                      : access.location().equals(rival.interrupt()));
          if (same && index == 0) {
            requireNonNull(driver).conflicts(thread, access, other, rival);
          }
        }
      }
    }
    return wakes;
  }

  private boolean isReservedByAnother(ThreadState thread, Location place) {
    for (ThreadState other : threads) {
      for (int index = 0; other.index != thread.index && index < other.window.size(); index++) {
        if (other.window.get(index) instanceof Access access
            && access.op() == Op.COMPLETE
            && access.location().mayBe(place)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A thread's ending, once all that came before has taken effect. */
  public static @Nullable Ending endingOf(ThreadState thread) {
    return thread.window.isEmpty() ? thread.ending : null;
  }

  /** Whether a thread has a step that can be counted on. */
  public boolean canMove(ThreadState thread, TimeoutPolicy policy) {
    if (thread.window.isEmpty()) {
      return false;
    } else if (!(thread.window.get(0) instanceof Access access)) {
      return !thread.window.get(0).equals(WindowEntry.Choice.OF_EXIT)
          || !localOf(thread).awaitsExit()
          || canExit();
    } else if (access.op().blocks() && access.isBlockedBy(heap.read(access.location()))) {
      return isInterrupted(access)
          || (access.canTimeOut() && policy.allowsTimeout(time(), thread.index));
    } else {
      return !access.op().writes()
          || !anyReserves
          || !isReservedByAnother(thread, access.location());
    }
  }

  private boolean isInterrupted(Access access) {
    Location flag = access.interrupt();
    return flag != null && !heap.read(flag).equals(0);
  }

  private boolean canExit() {
    TimeoutPolicy endless = new TimeoutPolicy(Long.MAX_VALUE, false);
    for (ThreadState thread : threads.subList(1, threads.size())) {
      if (!thread.daemon
          && endingOf(thread) == null
          && (canMove(thread, endless) || !localOf(thread).isIdle())) {
        return false;
      }
    }
    return true;
  }

  /** Whether it waits for a monitor or a lock, with no timeout. */
  public boolean waitsForALock(ThreadState thread) {
    return localOf(thread).needsALock()
        && !canMove(thread, new TimeoutPolicy(Long.MAX_VALUE, false));
  }

  private static LocalState localOf(ThreadState thread) {
    return new LocalState(0, thread, IntLists.emptyList(), false);
  }

  /** The step that takes that option of a thread's oldest entry, which is no access. */
  public Step option(ThreadState thread, int option) {
    return new Step(
        finder.oldestMoveOf(thread).orElseThrow(), Alternatives.option(option), 0, option);
  }

  /** The steps of a thread's oldest access, and with {@code overtaking} also of its later ones. */
  public List<Step> stepsOf(ThreadState thread, TimeoutPolicy policy, boolean overtaking) {
    heap.switchTo(thread.index);
    List<Move> moves = new ArrayList<>(1);
    finder.oldestMoveOf(thread).ifPresent(moves::add);
    if (overtaking) {
      finder.addOvertakingMoves(thread, moves);
    }
    List<Step> steps = new ArrayList<>(2);
    for (int number = 0; number < moves.size(); number++) {
      Move move = moves.get(number);
      if (move.entry() instanceof Access access) {
        List<Alternative> ways = bus.alternatives().of(move, access, heap.read(access.location()));
        for (int way = 0; way < ways.size(); way++) {
          if (isAllowed(thread, access, ways.get(way), policy)) {
            steps.add(new Step(move, ways.get(way), number, way));
          }
        }
      }
    }
    return steps;
  }

  private boolean isAllowed(
      ThreadState thread, Access access, Alternative way, TimeoutPolicy policy) {
    if (way.stored() != null && anyReserves && isReservedByAnother(thread, access.location())) {
      return false;
    }
    return switch (way.manner()) {
      case INTERRUPTED -> isInterrupted(access);
      case TIMED_OUT -> policy.allowsTimeout(time(), thread.index);
      case STEPPED -> isClockDue((Time) way.found());
      case HELD_UP -> policy.allows(TimeoutPolicy.NOTHING_WAITS, ((Time) way.found()).canHurry());
      case SPURIOUS ->
          access.op() != Op.WAIT || threads.stream().noneMatch(each -> each.wokeSpuriously);
      default -> true;
    };
  }

  /** Takes a step, and runs its thread to the next pause. Returns false after a wrong guess. */
  public boolean take(Step step, boolean pausesAfter) {
    ThreadState thread = step.move.thread;
    ThreadState before = threads.set(thread.index, thread);
    await(before, -1);
    heap.switchTo(thread.index);
    stopping = pausesAfter;
    anyReserves |= step.manner() == Manner.RESERVED;
    Object stored = step.way.visible();
    if (stored != null && step.move.entry() instanceof Access access) {
      stopping |= heap.isAwaited(access.location()) && meetsPausedThreads(thread, access);
      heap.write(access.location(), stored);
    }
    if (!bus.alternatives().apply(thread, step.move, step.way)) {
      return false;
    }
    advance(thread);
    addThreads();
    return true;
  }

  private void advance(ThreadState thread) {
    running = thread;
    if (thread.window.isEmpty()) {
      thread.own.drainTo(heap::write);
    }
    new Execution(vm, bus, thread).run();
    await(thread, 1);
  }

  private void await(ThreadState thread, int change) {
    for (WindowEntry entry : thread.window) {
      if (entry instanceof Access access && access.location().isKnown()) {
        heap.await(access.location(), change);
        Location flag = access.interrupt();
        if (flag != null) {
          heap.await(flag, change);
        }
      }
    }
  }
}
