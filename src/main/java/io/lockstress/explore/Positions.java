package io.lockstress.explore;

import io.lockstress.explore.machine.Local;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.results.Position;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Values;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says where each thread is when none can finish: what it wants, and who holds that. */
final class Positions {
  private final World world;
  private final WindowMachine machine;
  private final int[] state;
  private final Snapshot snapshot;

  Positions(World world, WindowMachine machine, int[] state) {
    this.world = world;
    this.machine = machine;
    this.state = state;
    snapshot = world.snapshot(machine, state);
  }

  List<Position> all() {
    return IntStream.range(0, machine.threadCount())
        .filter(thread -> matters(machine.local(state[thread])))
        .mapToObj(thread -> positionOf(snapshot.nameOf(thread), machine.local(state[thread])))
        .toList();
  }

  private boolean matters(Local local) {
    if (world.isProgram()) {
      return !local.isIdle() && (local.ending() == null || local.hasEnded(Ending.Kind.STUCK));
    }
    return local.thread.index >= world.actorCount()
        ? !local.waitsForItsTurn()
        : !local.isResting() || world.workload() == null;
  }

  private Position positionOf(String name, Local local) {
    Ending ending = local.ending();
    if (local.isResting()) {
      return Position.of(name, Position.State.AWAY, "");
    } else if (ending != null && ending.kind() == Ending.Kind.STUCK) {
      return ending.positionOf(name);
    } else if (ending != null || (local.awaitsExit() && world.isProgram())) {
      return Position.of(name, Position.State.FINISHED, "");
    }
    WindowEntry.Access next = local.next();
    Position.Awaited awaited = next == null ? null : wantedBy(next);
    boolean namesCall =
        world.isProgram() && (awaited == null || awaited.kind() != Position.Awaited.Kind.CLASS);
    return new Position(
        name,
        Position.State.WAITS,
        local.source(),
        namesCall ? local.thread.libraryCall().map(LibraryCalls::nameOf).orElse("") : "",
        List.of(),
        awaited);
  }

  private Position.@Nullable Awaited wantedBy(WindowEntry.Access next) {
    Object lock = next.location().base();
    if (lock instanceof Ref ref
        && ref.type().name().equals(Boundary.GUEST + "Initialisers$State")
        && snapshot.field(ref, "type") instanceof Klass type
        && snapshot.field(ref, "initialiser") instanceof Integer holder
        && holder > 0) {
      return new Position.Awaited(
          Position.Awaited.Kind.CLASS, type.toString(), snapshot.nameOf(holder - 1));
    } else if (next.op() == Op.AWAIT) {
      return heldBy(
          world.names().of(next.location()),
          other -> other.thread.hasEntered(lock) && !isEntering(other, lock));
    } else if (next.operand() instanceof Wait wait && wait.kind() == Wait.Kind.LOCK) {
      return heldBy(
          world.names().ofLock(lock),
          other ->
              other.thread.own.get(new Location(lock, new Location.Note(other.thread.index)))
                  != null);
    } else if (next.operand() instanceof Wait wait && wait.kind() == Wait.Kind.PARK) {
      Object blocker = snapshot.field(lock, "parkBlocker");
      Object owner = snapshot.field(blocker, "exclusiveOwnerThread");
      return owner == Values.NULL
          ? null
          : heldBy(
              world.names().ofLock(blocker),
              other -> snapshot.threadAt(other.thread.index).equals(owner));
    }
    return null;
  }

  private static boolean isEntering(Local local, Object monitor) {
    return local.thread.window.stream()
        .anyMatch(
            entry ->
                entry instanceof WindowEntry.Access access
                    && access.op() == Op.AWAIT
                    && access.location().base().equals(monitor));
  }

  private Position.@Nullable Awaited heldBy(String lock, Predicate<Local> holds) {
    return IntStream.range(0, machine.threadCount())
        .filter(thread -> holds.test(machine.local(state[thread])))
        .mapToObj(
            thread ->
                new Position.Awaited(Position.Awaited.Kind.LOCK, lock, snapshot.nameOf(thread)))
        .findFirst()
        .orElse(null);
  }
}
