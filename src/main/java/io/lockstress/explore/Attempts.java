package io.lockstress.explore;

import io.lockstress.explore.machine.Knowledge;
import io.lockstress.explore.machine.Observer;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.Reducing;
import io.lockstress.explore.search.Scout;
import io.lockstress.explore.search.StateGraph;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Restart;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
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

  private static final int INSTRUCTION = 20;

  private final Function<Knowledge, WindowMachine> machines;
  private final BiConsumer<WindowMachine, int[]> finish;
  private final Request request;
  private final Knowledge knowledge;
  private final Scout scout;
  private final LongSupplier instructions;
  private @Nullable WindowMachine last;
  private @Nullable Sampler sampler;
  private long charged;

  /** {@code finish} does all that follows the last state of an execution. */
  Attempts(
      Request request,
      Limits limits,
      LongSupplier instructions,
      Sharing sharing,
      Function<Knowledge, WindowMachine> machines,
      BiConsumer<WindowMachine, int[]> finish) {
    this.request = request;
    this.machines = machines;
    this.finish = finish;
    knowledge = new Knowledge(sharing);

    this.instructions = instructions;
    scout = new Scout(() -> limits.isOutOfTime() || hasNewsFromSamples());
  }

  /** Lets samples run beside the searches to come. */
  void sampleWith(@Nullable Sampler beside) {
    sampler = beside;
  }

  private boolean hasNewsFromSamples() {
    keepSamplesUp();
    return sampler != null && sampler.hasNews();
  }

  /** Is called for each state. It charges that, and the interpreting since the last one. */
  void keepSamplesUp() {
    if (sampler != null) {
      long now = instructions.getAsLong();
      sampler.keepUp(STATE + INSTRUCTION * (now - charged));
      charged = now;
    }
  }

  /** A later run builds on what this one has worked out. */
  <T> T run(Reducing atFirst, @Nullable Observer observer, Function<StateGraph, T> search) {
    WindowMachine machine = last != null ? last : newMachine(observer);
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
        machine = newMachine(observer);
      }
      lost = Math.max(lost, graph == null ? 0 : graph.expandedCount());
    }
  }

  private WindowMachine newMachine(@Nullable Observer observer) {
    last = machines.apply(knowledge);
    last.observe(observer);
    return last;
  }

  private void scout(WindowMachine machine, long lost) {
    scout.walk(machine, (int) Math.max(COSTLY, lost / 10), last -> finish.accept(machine, last));
  }
}
