package io.lockstress.explore.property;

import io.lockstress.explore.harness.Snapshot;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Values;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The waits-for graph of one state: which thread holds the monitor or lock that another wants. */
final class WaitsFor {
  /** A monitor or a lock, and the thread that has it. */
  record Held(Object lock, int holder) {}

  private final World world;
  private final WindowMachine machine;
  private final int[] state;

  WaitsFor(World world, Visit visit) {
    this.world = world;
    machine = visit.machine();
    state = visit.state();
  }

  /**
   * The threads of a cycle in which each waits for ever for the next, or none. Nothing that other
   * threads do can end it. It counts only if the test waits for one of its threads.
   */
  List<Integer> cycle() {
    int waiting = 0;
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      waiting += local(thread).needsALock() ? 1 : 0;
    }
    for (int first = 0; waiting > 1 && first < machine.threadCount(); first++) {
      if (local(first).needsALock() && world.harness().waitsFor(local(first).thread)) {
        List<Integer> path = pathFrom(first);
        if (!path.isEmpty()) {
          return path;
        }
      }
    }
    return List.of();
  }

  /** Empty unless it leads into a cycle. */
  private List<Integer> pathFrom(int first) {
    List<Integer> path = new ArrayList<>();
    for (int thread = first; !path.contains(thread); ) {
      Optional<Held> wanted = local(thread).needsALock() ? wantedBy(thread) : Optional.empty();
      if (wanted.isEmpty() || wanted.get().holder() == thread) {
        return List.of();
      }
      path.add(thread);
      thread = wanted.get().holder();
    }
    return path;
  }

  Optional<Held> wantedBy(int thread) {
    WindowEntry.Access next = local(thread).next();
    if (next == null) {
      return Optional.empty();
    }
    Object base = next.location().base();
    if (next.op() == Op.AWAIT) {
      return held(base, other -> other.thread.hasEntered(base) && !isEntering(other, base));
    } else if (next.operand() instanceof Wait wait && wait.kind() == Wait.Kind.LOCK) {
      return held(
          base,
          other ->
              other.thread.own.get(new Location(base, new Location.Note(other.thread.index)))
                  != null);
    } else if (next.operand() instanceof Wait wait && wait.kind() == Wait.Kind.PARK) {
      Snapshot snapshot = world.snapshot(machine, state);
      Object blocker = snapshot.field(base, "parkBlocker");
      Object owner = snapshot.field(blocker, "exclusiveOwnerThread");
      return owner == Values.NULL
          ? Optional.empty()
          : held(blocker, other -> snapshot.threadAt(other.thread.index).equals(owner));
    }
    return Optional.empty();
  }

  private static boolean isEntering(LocalState local, Object monitor) {
    return local.thread.window.stream()
        .anyMatch(
            entry ->
                entry instanceof WindowEntry.Access access
                    && access.op() == Op.AWAIT
                    && access.location().base().equals(monitor));
  }

  private Optional<Held> held(Object lock, Predicate<LocalState> holds) {
    return IntStream.range(0, machine.threadCount())
        .filter(thread -> holds.test(local(thread)))
        .mapToObj(thread -> new Held(lock, thread))
        .findFirst();
  }

  private LocalState local(int thread) {
    return machine.local(state[thread]);
  }
}
