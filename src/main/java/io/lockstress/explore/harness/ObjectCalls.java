package io.lockstress.explore.harness;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.explore.machine.Transition;
import io.lockstress.history.Workload;
import io.lockstress.results.Bound;
import io.lockstress.rewrite.Program;
import java.util.List;
import java.util.Optional;

/** Actors that choose their next call of one object as a step of the search. */
final class ObjectCalls extends Actors {
  private final Workload workload;

  ObjectCalls(Program program, Workload workload) {
    super(program);
    this.workload = workload;
  }

  @Override
  public Sharing.Grain grain() {
    return Sharing.Grain.NEST;
  }

  @Override
  public String nameOf(int thread) {
    return thread == workload.lone() ? "earlier and later calls" : super.nameOf(thread);
  }

  @Override
  public int columns() {
    return super.columns() - 1;
  }

  @Override
  public boolean matters(LocalState local) {
    return waitsFor(local.thread) ? !local.isResting() : super.matters(local);
  }

  /** The sizes of its scenarios say it all. */
  @Override
  public List<Bound> bounds(int rounds, int threads) {
    return List.of();
  }

  @Override
  public boolean canBeSmall() {
    return false;
  }

  @Override
  public boolean mayStartHeavily() {
    return false;
  }

  @Override
  public boolean canBeSampled() {
    return false;
  }

  @Override
  public Optional<String> callOf(Transition transition) {
    return transition.move().choosesCall()
        ? Optional.of(workload.textOf((Integer) transition.found()))
        : Optional.empty();
  }
}
