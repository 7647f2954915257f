package io.lockstress.explore.property;

import io.lockstress.explore.harness.Snapshot;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.results.Position;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ref;
import io.lockstress.vm.WindowEntry;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says where each thread is when none can finish: what it wants, and who holds that. */
final class Positions {
  private final World world;
  private final Visit visit;
  private final Snapshot snapshot;

  Positions(World world, Visit visit) {
    this.world = world;
    this.visit = visit;
    snapshot = world.snapshot(visit.machine(), visit.state());
  }

  List<Position> all() {
    return of(thread -> world.harness().matters(visit.local(thread)));
  }

  List<Position> of(IntPredicate threads) {
    return IntStream.range(0, visit.threads())
        .filter(threads)
        .mapToObj(thread -> positionOf(snapshot.nameOf(thread), visit.local(thread)))
        .toList();
  }

  private Position positionOf(String name, LocalState local) {
    Ending ending = local.ending();
    if (local.isResting()) {
      return Position.of(name, Position.State.AWAY, "");
    } else if (ending != null && ending.kind() == Ending.Kind.STUCK) {
      return ending.positionOf(name);
    } else if (ending != null || local.awaitsExit()) {
      return Position.of(name, Position.State.FINISHED, "");
    }
    WindowEntry.Access next = local.next();
    Position.Awaited awaited = next == null ? null : wantedBy(local.thread.index, next);
    boolean namesCall =
        world.harness().isUsers()
            && (awaited == null || awaited.kind() != Position.Awaited.Kind.CLASS);
    return new Position(
        name,
        Position.State.WAITS,
        local.source(),
        namesCall ? local.thread.libraryCall().map(MethodInfo::shortName).orElse("") : "",
        List.of(),
        awaited);
  }

  private Position.@Nullable Awaited wantedBy(int thread, WindowEntry.Access next) {
    Object lock = next.location().base();
    if (lock instanceof Ref ref
        && ref.type().name().equals(Boundary.GUEST + "Initialisers$State")
        && snapshot.field(ref, "type") instanceof Klass type
        && snapshot.field(ref, "initialiser") instanceof Integer holder
        && holder > 0) {
      return new Position.Awaited(
          Position.Awaited.Kind.CLASS, type.toString(), snapshot.nameOf(holder - 1));
    }
    return new WaitsFor(world, visit)
        .wantedBy(thread)
        .map(
            held ->
                new Position.Awaited(
                    Position.Awaited.Kind.LOCK,
                    next.op() == Op.AWAIT
                        ? world.names().of(next.location())
                        : world.names().ofLock(held.lock()),
                    snapshot.nameOf(held.holder())))
        .orElse(null);
  }
}
