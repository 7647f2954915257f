package io.lockstress.vm;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Runs what a program's main thread does before anything can vary: before it starts a thread,
 * waits, reads the clock or draws a number. Every execution begins with that, so if it is long, it
 * becomes part of set-up. A short one stays in the search, where a trace can show it.
 */
public final class Prelude implements Bus {
  private static final int LEAST_INSTRUCTIONS = 50_000;

  /** Set-up takes far more room for a cell than a heap does. */
  private static final int MOST_CELLS = 2_000_000;

  private final Heap heap;
  private final boolean optimises;
  private final BooleanSupplier mustStop;
  private final Set<Long> positions = new HashSet<>();

  private Prelude(Vm vm, boolean optimises, BooleanSupplier mustStop) {
    this.optimises = optimises;
    this.mustStop = mustStop;
    heap = new Heap(vm, site -> true, false);
  }

  /** {@code optimises} is as for the bus of the executions to come. */
  public static void run(Vm vm, MethodInfo main, boolean optimises, BooleanSupplier mustStop) {
    long before = vm.instructions;
    vm.earlyInitialisers().beginSearch(true);
    Prelude bus = new Prelude(vm, optimises, mustStop);
    ThreadState thread = new ThreadState(vm.threadTable().main(), true);
    try {
      bus.heap.reset(new BitSet());
      bus.heap.switchToPrelude(thread.index);
      vm.start(thread, bus, main);
      while (bus.goesOn(new Execution(vm, bus, thread))) {}
      Optional<Map<Location, Object>> memory =
          vm.instructions - before >= LEAST_INSTRUCTIONS && vm.threadTable().count() == 1
              ? bus.heap.changesSeenBy(thread.freeze(), MOST_CELLS)
              : Optional.empty();
      memory.ifPresent(cells -> vm.adoptPrelude(thread, cells));
    } catch (Restart setUpChanged) {
      bus.heap.forgetSetUp();
      run(vm, main, optimises, mustStop);
    } finally {
      bus.heap.forgetSetUp();
      vm.instructions = before;
    }
  }

  /**
   * A thread that has the same numbers at two breaks may be in a cycle, which the search can show.
   */
  private boolean goesOn(Execution run) {
    run.run();
    ThreadState thread = run.thread;
    boolean tookABreak = thread.frontier != ThreadState.NO_FRONTIER;
    thread.frontier = ThreadState.NO_FRONTIER;
    return tookABreak && positions.add(LoopPosition.ofNumbers(thread)) && !mustStop.getAsBoolean();
  }

  @Override
  public Heap heapOf(ThreadState thread) {
    return heap;
  }

  @Override
  public Object access(ThreadState thread, WindowEntry.Access access) {
    Location place = access.location();
    Object found = heap.read(place);
    if (found instanceof Time
        || access.op() == Op.WEAK_CAS
        || access.isBlockedBy(found)
        || (access.operand() instanceof Wait wait && wait.canEndSpuriously())) {
      beforeVariation();
    }
    Object stored = access.stored(found);
    if (stored != null) {
      heap.write(place, stored);
    }
    return access.result(found);
  }

  @Override
  public void beforeVariation() {
    throw new Trap.NeedsValue();
  }

  @Override
  public Object choose(ThreadState thread, WindowEntry.Choice choice) {
    if (!choice.equals(WindowEntry.Choice.OF_BREAK)) {
      beforeVariation();
    }
    thread.frontier = 0;
    return 0;
  }

  @Override
  public boolean optimises() {
    return optimises;
  }

  @Override
  public void barrier(ThreadState thread, WindowEntry barrier) {}

  @Override
  public void mark(ThreadState thread, Stage stage) {}

  @Override
  public Ref allocate(ThreadState thread, Klass type, int length) {
    return heap.allocate(thread, type, length);
  }

  @Override
  public long changes() {
    return 0;
  }
}
