package io.lockstress.explore;

import io.lockstress.explore.graph.Reducing;
import io.lockstress.explore.graph.Scout;
import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.Knowledge;
import io.lockstress.explore.machine.Observer;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.explore.reduce.ReducedMachine;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Stage;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search, again from its start each time that it learns more about memory. A search begins
 * with every order of the shared accesses. If it grows large, it goes on with the reductions that
 * cost more restarts.
 */
final class Attempts {
  /** Scouting is worth its cost once an attempt of so many states has been lost. */
  private static final int COSTLY = 2_000;

  /** A program with more is scouted at once, since symmetry needs to know each thread's steps. */
  private static final int FEW_THREADS = 4;

  /** What a state and an instruction cost a search, in instructions of a sample. */
  private static final int STATE = 1_000;

  static final int INSTRUCTION = 20;

  private final World world;
  private final Settings settings;
  private final Request request;
  private final Knowledge knowledge;
  private final Scout scout;

  private @Nullable ReducedMachine last;
  private @Nullable Sampler sampler;
  private long charged;

  Attempts(World world, Request request, Limits limits, Stage pausesAt, boolean endless) {
    this.world = world;
    this.request = request;
    settings = request.settings(pausesAt, endless, world::endsDoorway);

    Replay replay = request.replay();
    if (replay != null) {
      world.adopt(replay.starters(), replay.salt());
    }
    knowledge =
        new Knowledge(
            new Sharing(
                request.takes(Reduction.THREAD_LOCAL_DATA),
                world.draws().areSampled() ? Sharing.Grain.NONE : world.harness().grain(),
                replay == null ? Set.of() : replay.sharedNames()));
    BooleanSupplier mustStop = () -> limits.isOutOfTime() || hasNewsFromSamples();
    scout = new Scout(mustStop);
    world.duringLongSteps(mustStop);
  }

  /** Lets samples run beside the searches to come. */
  void sampleWith(@Nullable Sampler beside) {
    sampler = beside;
  }

  private boolean hasNewsFromSamples() {
    keepSamplesUp(false);
    return sampler != null && sampler.hasNews();
  }

  /** Is called for each state. It charges that, and the interpreting since the last one. */
  void keepSamplesUp(boolean isNearItsEnd) {
    // A state has a step for each thread, which is checked against each of the others.
    long crowd = Math.max(1, world.threadTable().count() / FEW_THREADS);
    charge(STATE * crowd * crowd, isNearItsEnd);
  }

  private void charge(long work, boolean isNearItsEnd) {
    if (sampler != null) {
      long now = world.instructions();
      sampler.keepUp(work + INSTRUCTION * (now - charged), isNearItsEnd);
      charged = now;
    }
  }

  /** A later run builds on what this one has worked out. */
  <T> T run(Reducing atFirst, @Nullable Observer observer, Function<StateGraph, T> search) {
    ReducedMachine machine = last != null ? last : newMachine(observer);
    machine.observe(observer);
    Reducing reducing = atFirst;
    long lost = 0;
    while (true) {
      StateGraph graph = null;
      try {
        if (reducing.onlyRaces()
            && (lost >= COSTLY || (sampler != null && machine.threadCount() > FEW_THREADS))) {
          scout(machine, lost);
        }
        if (reducing.onlyRaces()
            && request.takes(Reduction.WRITE_ONLY_DATA)
            && (lost >= COSTLY || observer != null || request.isSearchOnly())
            && knowledge.unread.forgetMore()) {
          machine = newMachine(observer);
        }
        graph = new StateGraph(machine, request.timeouts() == Request.Timeouts.ANY, reducing);
        return search.apply(graph);
      } catch (StateGraph.Outdated outdated) {
        lost = Math.max(lost, reducing.everyOrderUpTo());
        reducing = Reducing.AT_ONCE;
      } catch (Restart restart) {
        // With a library, a search can start again for seconds before it has one state.
        charge(0, false);
        machine = newMachine(observer);
      } catch (Reductions.Withdrawn withdrawn) {
        charge(0, false);
        throw withdrawn;
      }
      lost = Math.max(lost, graph == null ? 0 : graph.expandedCount());
    }
  }

  private ReducedMachine newMachine(@Nullable Observer observer) {
    last = world.searchMachine(settings, knowledge);
    last.observe(observer);
    return last;
  }

  private void scout(ReducedMachine machine, long lost) {
    scout.walk(
        machine, (int) Math.max(COSTLY, lost / 10), last -> world.rehearseArbiter(machine, last));
  }
}
