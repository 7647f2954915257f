package io.lockstress.explore.property;

import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.graph.Witness;
import io.lockstress.explore.harness.CallWatch;
import io.lockstress.explore.harness.World;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import io.lockstress.results.Position;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** No thread that the test waits for is stuck, in a deadlock, or in a livelock. */
public final class Progress implements Property {
  private final World world;
  private final Claim claim;
  private final Outcomes outcomes;
  private final Findings findings;
  private final @Nullable CallWatch calls;

  /** An object's calls and a test of termination have rules of their own for who may wait. */
  private final boolean seeksDeadlocks;

  private boolean hung;

  Progress(World world, Outcomes outcomes, Findings findings, @Nullable CallWatch calls) {
    this.world = world;
    this.outcomes = outcomes;
    this.findings = findings;
    this.calls = calls;
    claim = world.program().experiment().scenario().onHang();
    seeksDeadlocks = calls == null && !world.program().test().isTermination();
  }

  @Override
  public void inspect(Visit visit) {
    if (visit.machine().isStuck(visit.state())) {
      hang(visit, List.of());
    } else {
      lookForDeadlock(visit);
    }
  }

  @Override
  public void moved(Visit visit, int thread) {
    if (visit.local(thread).needsALock() && !visit.machine().isStuck(visit.state())) {
      lookForDeadlock(visit);
    }
  }

  /** Threads that wait for each other hang, although a timer or a busy thread goes on for ever. */
  private void lookForDeadlock(Visit visit) {
    List<Integer> cycle = hung || !seeksDeadlocks ? List.of() : new WaitsFor(world, visit).cycle();
    if (!cycle.isEmpty() && visit.machine().awaitsProgress(part -> visit.state()[part])) {
      hung =
          findings.fault(
              claim,
              () -> new Fault.Hang(new Positions(world, visit).of(cycle::contains), null),
              visit,
              cycle::contains);
    }
  }

  /** Returns whether these states have a fair cycle without progress. */
  public boolean lookForLivelock(StateGraph graph, IntPredicate states) {
    Optional<Witness> any = FairCycles.livelock(graph, states);
    any.ifPresent(
        cycle ->
            (BackOffs.drawsIn(graph, cycle)
                    ? FairCycles.livelock(graph, states.and(BackOffs.in(graph).negate()))
                    : any)
                .ifPresentOrElse(
                    real -> livelock(Visit.toEndOf(real.scheduleIn(graph), graph.machine())),
                    () -> unlikely(Visit.toEndOf(cycle.scheduleIn(graph), graph.machine()))));
    return any.isPresent();
  }

  /** The way to this state ends in a loop. */
  public void livelock(Visit visit) {
    hang(visit, List.of());
  }

  /** A random back-off ends this livelock sooner or later. */
  private void unlikely(Visit visit) {
    findings.warn(
        claim,
        () -> new Fault.Unlikely(Fault.Need.ENDLESS_BAD_LUCK, hangAt(visit, List.of())),
        visit);
  }

  void hang(Visit visit, List<Position> more) {
    hung =
        hung
            || outcomes.add(
                outcomes.grader.ofHang(() -> hangAt(visit, more)), visit, thread -> true);
  }

  private Fault hangAt(Visit visit, List<Position> more) {
    return new Fault.Hang(
        Stream.concat(new Positions(world, visit).all().stream(), more.stream()).toList(),
        calls == null ? null : calls.historyOf(visit.way().get(), true));
  }

  public boolean hasSeenAHang() {
    return hung;
  }
}
