package io.lockstress.explore.property;

import io.lockstress.explore.graph.Components;
import io.lockstress.explore.graph.Region;
import io.lockstress.explore.graph.StateGraph;
import io.lockstress.explore.graph.Witness;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Time;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Tells a livelock that a random back-off ends with probability 1 from one that no draw helps. The
 * explorer lets a pause last any time, so it finds both.
 */
public final class BackOffs {
  private final StateGraph graph;
  private final Components components;

  /** The components from which an execution can end, or that lead past what has been searched. */
  private final BitSet canEnd = new BitSet();

  private final BitSet backingOff = new BitSet();

  private BackOffs(StateGraph graph) {
    this.graph = graph;
    components = new Components(new Region(graph, state -> true, BackOffs::isCertain));
    components.forEach(this::judge);
  }

  /**
   * The states in which a thread draws a number in a loop that other timing would end. A livelock
   * that avoids them all is a real one.
   */
  public static IntPredicate in(StateGraph graph) {
    return new BackOffs(graph).backingOff::get;
  }

  /** Whether a thread draws a number in the part that repeats. */
  public static boolean drawsIn(StateGraph graph, Witness cycle) {
    return cycle
        .edges()
        .subList(cycle.loopStart(), cycle.edges().size())
        .intStream()
        .anyMatch(edge -> graph.countThreads(graph.target(edge), LocalState::isDrawing) > 0);
  }

  private static boolean isCertain(int label) {
    return !StepFlags.has(label, StepFlags.SPURIOUS);
  }

  private void judge(int component, IntList states) {
    // A thread that only looks on, while others loop, changes nothing by its timing.
    BitSet takesPart = new BitSet();
    for (int state : states) {
      canEnd.set(component, canEnd.get(component) || !graph.awaitsProgress(state));
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (isCertain(graph.label(edge))) {
          int thread = StepFlags.thread(graph.label(edge));
          int next = components.of(graph.target(edge));
          if (next < 0 || canEnd.get(next)) {
            canEnd.set(component);
          }
          if (next != component || writes(graph.local(state, thread))) {
            takesPart.set(thread);
          }
        }
      }
    }
    if (canEnd.get(component)) {
      for (int state : states) {
        backingOff.set(
            state, takesPart.stream().anyMatch(thread -> graph.local(state, thread).isDrawing()));
      }
    }
  }

  private static boolean writes(LocalState local) {
    WindowEntry.Access next = local.next();
    return next != null
        && next.op().writes()
        && !next.op().blocks()
        && next.location().key() != FieldInfo.MONITOR
        && !next.location().equals(Time.PLACE);
  }
}
