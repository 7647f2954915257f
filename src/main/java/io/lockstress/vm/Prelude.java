package io.lockstress.vm;

import io.lockstress.results.Difference;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;

/**
 * Runs what a program's main thread, or a test's constructors, do before anything can vary: before
 * it starts a thread, waits, reads the clock or draws a number. Every execution begins with that,
 * under every model, so other interpreters can {@linkplain Vm#resumeAfter go on from its end}.
 * Classes are initialised at their first use, since no other thread could come first.
 */
public final class Prelude implements Bus {
  private final Vm vm;
  private final boolean isSetUp;
  private final BiPredicate<Luck, ThreadState> fixes;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Set<Long> positions = new HashSet<>();
  private long beforeFixedLuck = -1;

  final Heap heap;
  final ThreadState thread;

  /** Once it has ended, the cells that it has changed outside its own objects. */
  Map<Location, Object> left = Map.of();

  /** {@code fixes} says where it takes one of the ways that luck could go, and does not end. */
  public Prelude(Vm vm, MethodInfo main, boolean isSetUp, BiPredicate<Luck, ThreadState> fixes) {
    this.vm = vm;
    this.isSetUp = isSetUp;
    this.fixes = fixes;
    thread = new ThreadState(vm.threadTable().main(), true);
    heap = new Heap(vm, site -> true, false);
    heap.reset(new BitSet());
    heap.switchToPrelude(thread.index);
    vm.beginPrelude(this);
    vm.start(thread, this, main);
  }

  /** Runs to its next break, and returns whether there is more. */
  public boolean advance() {
    new Execution(vm, this, thread).run();
    boolean tookABreak = thread.frontier != ThreadState.NO_FRONTIER;
    thread.frontier = ThreadState.NO_FRONTIER;
    // A thread that has the same numbers at two breaks may be in a cycle, which a search can show.
    if (tookABreak && positions.add(LoopPosition.ofNumbers(thread))) {
      return true;
    }
    thread.freeze();
    left = heap.changesOutsideNewObjects();
    return false;
  }

  Vm vm() {
    return vm;
  }

  /** Whether it runs a test's constructors, after which its thread does not go on. */
  public boolean isSetUp() {
    return isSetUp;
  }

  /** Whether other interpreters can go on from where it has ended. */
  public boolean isUsable() {
    ThreadTable threads = vm.threadTable();
    return threads.count() == threads.main() + 1
        && (!isSetUp || (thread.ending != null && thread.ending.kind() == Ending.Kind.RETURNED));
  }

  public long instructions() {
    return vm.instructions;
  }

  /** How many instructions it had run when it first fixed its luck, or -1 if it never has. */
  public long beforeFixedLuck() {
    return beforeFixedLuck;
  }

  public boolean isInAnInitialiser() {
    return thread.isIn(method -> method.name().equals("<clinit>"));
  }

  @Override
  public Heap heapOf(ThreadState running) {
    return heap;
  }

  @Override
  public Object access(ThreadState running, WindowEntry.Access access) {
    Location place = access.location();
    Object found = heap.read(place);
    if (found instanceof Time
        || access.isBlockedBy(found)
        || (access.operand() instanceof Wait wait && wait.canEndSpuriously())) {
      beforeVariation();
    } else if (access.op() == Op.WEAK_CAS) {
      beforeLuck(Luck.WEAK_CAS);
    }
    Object stored = access.stored(found);
    if (stored != null) {
      heap.write(place, stored);
    }
    return access.result(found);
  }

  @Override
  public Object loadAtOnce(ThreadState running, Location cell) {
    return heap.read(cell);
  }

  @Override
  public boolean storeAtOnce(ThreadState running, Location cell, Object value) {
    heap.write(cell, value);
    return true;
  }

  @Override
  public void beforeVariation() {
    throw new Trap.NeedsValue();
  }

  @Override
  public boolean beforeLuck(Luck luck) {
    if (!fixes.test(luck, thread)) {
      beforeVariation();
    } else if (beforeFixedLuck < 0) {
      beforeFixedLuck = vm.instructions;
      new Execution(vm, this, thread).meet(Difference.FIXED_START);
    }
    return true;
  }

  @Override
  public Object choose(ThreadState running, WindowEntry.Choice choice) {
    if (choice.equals(WindowEntry.Choice.OF_BREAK)) {
      thread.frontier = 0;
      return 0;
    } else if (!choice.random()) {
      beforeVariation();
    }
    beforeLuck(Luck.DRAW);
    return random.nextInt(choice.options());
  }

  @Override
  public void barrier(ThreadState running, WindowEntry barrier) {}

  @Override
  public void mark(ThreadState running, Stage stage) {}

  @Override
  public Ref allocate(ThreadState running, Klass type, int length) {
    return heap.allocate(running, type, length);
  }

  @Override
  public long changes() {
    return 0;
  }
}
