package io.lockstress.explore;

import static java.util.stream.Collectors.toSet;

import io.lockstress.explore.graph.Reducing;
import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.graph.Witness;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.property.FairCycles;
import io.lockstress.results.Diagram;
import io.lockstress.rewrite.Program;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Stage;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The whole state graph of one round of two threads, where it is small enough to read. */
final class Diagrams {
  static final int MAX_STATES = 64;

  private final World world;
  private final Program program;
  private final StateGraph graph;

  private Diagrams(World world, Program program, StateGraph graph) {
    this.world = world;
    this.program = program;
    this.graph = graph;
  }

  /** It has shortcuts of its own, so that what it withdraws costs the search nothing. */
  static @Nullable Diagram of(World bounded, Program program, Request request) {
    Reductions own = new Reductions(bounded.reductions().allowed()).keepingOrder();
    while (true) {
      try {
        return drawnIn(new World(program, 1, false, bounded.draws(), own), program, request);
      } catch (Reductions.Withdrawn withdrawn) {
        // It begins again without that one.
      }
    }
  }

  private static @Nullable Diagram drawnIn(World world, Program program, Request request) {
    return new Attempts(world, request, new Limits(request.budget()), Stage.OUTSIDE, false)
        .run(
            Reducing.NEVER,
            null,
            graph -> {
              while (graph.size() <= MAX_STATES) {
                if (graph.expandNext() == StateGraph.NONE) {
                  return Optional.of(new Diagrams(world, program, graph).draw());
                }
              }
              return Optional.<Diagram>empty();
            })
        .orElse(null);
  }

  private Diagram draw() {
    Optional<Witness> cycle = FairCycles.livelock(graph);
    Set<Integer> spinning =
        cycle.stream()
            .flatMap(
                witness ->
                    witness
                        .edges()
                        .subList(witness.loopStart(), witness.edges().size())
                        .intStream()
                        .boxed())
            .map(graph::target)
            .collect(toSet());
    List<Diagram.Node> nodes =
        IntStream.range(0, graph.size())
            .mapToObj(
                state ->
                    new Diagram.Node(
                        describe(state),
                        isFinal(state),
                        isUnsafe(state) || spinning.contains(state)))
            .toList();
    IntList trace =
        IntStream.range(0, graph.size())
            .filter(this::isUnsafe)
            .mapToObj(graph::pathTo)
            .min(Comparator.comparingInt(IntList::size))
            .or(() -> cycle.map(Witness::edges))
            .orElse(IntList.of());
    List<Diagram.Edge> edges = new ArrayList<>();
    for (int state = 0; state < graph.size(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        edges.add(
            new Diagram.Edge(
                state,
                graph.target(edge),
                StepFlags.thread(graph.label(edge)),
                trace.contains(edge)));
      }
    }
    return new Diagram(nodes, edges);
  }

  private boolean isFinal(int state) {
    return graph.countThreads(state, local -> local.hasEnded(Ending.Kind.RETURNED))
        == graph.machine().threadCount();
  }

  private boolean isUnsafe(int state) {
    if (graph.isStuck(state)
        || graph.isAborted(state)
        || graph.countThreads(state, local -> local.thread.stage == Stage.INSIDE)
            > program.experiment().scenario().capacity()) {
      return true;
    }
    // The room is left empty here, so a lock scenario's own count of its uses means nothing.
    try {
      return isFinal(state)
          && !program.experiment().scenario().isContention()
          && program
              .test()
              .grading()
              .forbids(world.outcomeOf(graph.machine(), graph.content(state)));
    } catch (World.Unfinished arbiter) {
      return true;
    }
  }

  /** Each thread's next access, and then the shared variables. */
  private List<String> describe(int state) {
    List<String> lines = new ArrayList<>();
    for (int thread = 0; thread < graph.machine().threadCount(); thread++) {
      lines.add("t" + thread + ": " + position(graph.local(state, thread)));
    }
    graph.machine().sharedMemory(graph.content(state)).entrySet().stream()
        .map(
            cell ->
                world.names().of(cell.getKey())
                    + " = "
                    + world.names().value(cell.getValue(), cell.getKey()))
        .sorted()
        .forEach(lines::add);
    return lines;
  }

  private String position(LocalState local) {
    if (local.thread.window.isEmpty()) {
      return local.hasEnded(Ending.Kind.RETURNED) ? "done" : "stuck";
    }
    if (local.thread.window.get(0) instanceof WindowEntry.Access next) {
      String verb = !next.op().writes() ? "read " : next.op().reads() ? "update " : "write ";
      return verb
          + world.names().of(next.location())
          + " @"
          + next.source().replaceFirst(".*:", "");
    }
    return local.thread.stage == Stage.INSIDE ? "INSIDE" : "chooses";
  }
}
