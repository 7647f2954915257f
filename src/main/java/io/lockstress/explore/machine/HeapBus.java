package io.lockstress.explore.machine;

import io.lockstress.vm.Heap;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Stage;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry.Access;
import org.jspecify.annotations.Nullable;

/**
 * The bus of a sample. While a thread's window is empty, an access takes effect on the heap at
 * once, unless the machine stops the thread before it. All else goes as it does in a search.
 */
final class HeapBus extends WindowBus {
  private final HeapMachine machine;
  private final Heap heap;
  private final Alternatives alternatives;

  HeapBus(Vm vm, Knowledge knowledge, Settings settings, HeapMachine machine, Heap heap) {
    super(vm, knowledge, settings);
    this.machine = machine;
    this.heap = heap;
    alternatives = new Alternatives(this, settings);
  }

  Alternatives alternatives() {
    return alternatives;
  }

  @Override
  public @Nullable Heap heapOf(ThreadState thread) {
    return thread.window.isEmpty() ? heap : null;
  }

  @Override
  public Object access(ThreadState thread, Access access) {
    if (!thread.window.isEmpty()) {
      return super.access(thread, access);
    }
    Location place = access.location();
    boolean shared = heap.isShared(place, access.op());
    Object found = heap.read(place);
    // A private access can still end the reuse of reads.
    if (shared
        ? !machine.takesAtOnce(access, found)
        : optimises() && !access.ordering().equals(Ordering.PLAIN)) {
      return super.access(thread, access);
    }
    Object stored = access.stored(found);
    if (stored != null) {
      heap.write(place, stored);
    }
    if (shared && optimises()) {
      alternatives.updateReusable(thread, access, found);
    }
    return access.op() == Op.STORE ? Values.NOTHING : access.result(found);
  }

  @Override
  public @Nullable Object loadAtOnce(ThreadState thread, Location cell) {
    return !thread.window.isEmpty()
        ? super.loadAtOnce(thread, cell)
        : heap.isShared(cell, Op.LOAD) ? null : heap.read(cell);
  }

  @Override
  public boolean storeAtOnce(ThreadState thread, Location cell, Object value) {
    if (!thread.window.isEmpty()) {
      return super.storeAtOnce(thread, cell, value);
    } else if (heap.isShared(cell, Op.STORE)) {
      return false;
    }
    heap.write(cell, value);
    return true;
  }

  @Override
  public void mark(ThreadState thread, Stage stage) {
    super.mark(thread, stage);
    if (stage == Stage.INSIDE) {
      machine.stopSoon();
    }
  }

  @Override
  public Ref allocate(ThreadState thread, Klass type, int length) {
    return heap.allocate(thread, type, length);
  }

  @Override
  boolean isShared(Location place, Op op, int thread) {
    return heap.isShared(place, op);
  }

  @Override
  Object underlying(Location cell) {
    return heap.read(cell);
  }

  @Override
  void writePrivately(ThreadState thread, Location cell, Object value) {
    if (thread.window.isEmpty()) {
      thread.own.drainTo(heap::write);
      heap.write(cell, value);
    } else {
      super.writePrivately(thread, cell, value);
    }
  }
}
