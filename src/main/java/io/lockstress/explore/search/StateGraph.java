package io.lockstress.explore.search;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.Labels;
import io.lockstress.explore.machine.Local;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.vm.Ending;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * The states of a machine, expanded in order of the fewest reorderings and then the fewest steps
 * that reach them. So the first state found with some property has the best trace. State 0 starts.
 */
public final class StateGraph {
  public static final int NONE = -1;

  /** An edge has 24 bits for its target. */
  public static final int MAX_STATES = 16_000_000;

  private static final int STEP_BITS = 23;
  private static final int MAX_DISTANCE = (1 << 30) - 1;

  private final WindowMachine machine;
  private final StateTable states;
  private final LongHeapPriorityQueue frontier = new LongHeapPriorityQueue();

  private final IntArrayList distance = new IntArrayList();
  private final IntArrayList parent = new IntArrayList();
  private final IntArrayList firstEdge = new IntArrayList();
  private final IntArrayList endEdge = new IntArrayList();
  private final IntArrayList obliged = new IntArrayList();

  /** Each edge is its target, above the byte of its label. */
  private final IntArrayList edges = new IntArrayList();

  private int expanded;

  public StateGraph(WindowMachine machine) {
    this.machine = machine;
    states = new StateTable(machine.threadCount() + 1);
    reach(machine.initialState(), NONE, 0);
  }

  /** Expands the nearest state that is still open, and returns it; or {@link #NONE} at the end. */
  public int expandNext() {
    while (!frontier.isEmpty()) {
      int state = (int) frontier.dequeueLong();
      if (!isExpanded(state)) {
        int base = distance.getInt(state);
        firstEdge.set(state, edges.size());
        int mustMove =
            machine.expand(
                states.get(state),
                (effect, next) -> {
                  int cost =
                      1
                          + (Labels.has(effect.label(), Labels.REORDERED | Labels.SPURIOUS)
                              ? 1 << STEP_BITS
                              : 0);
                  edges.add(
                      reach(next, state, Math.min(MAX_DISTANCE, base + cost)) << Byte.SIZE
                          | effect.label());
                });
        obliged.set(state, mustMove);
        endEdge.set(state, edges.size());
        expanded++;
        return state;
      }
    }
    return NONE;
  }

  private int reach(int[] content, int from, int newDistance) {
    int state = states.numberOf(content);
    if (state == distance.size()) {
      distance.add(Integer.MAX_VALUE);
      parent.add(NONE);
      firstEdge.add(NONE);
      endEdge.add(NONE);
      obliged.add(0);
    }
    if (newDistance < distance.getInt(state)) {
      distance.set(state, newDistance);
      parent.set(state, from);
      frontier.enqueue((long) newDistance << Integer.SIZE | state);
    }
    return state;
  }

  public WindowMachine machine() {
    return machine;
  }

  public int size() {
    return states.size();
  }

  public int expandedCount() {
    return expanded;
  }

  public boolean isExpanded(int state) {
    return firstEdge.getInt(state) != NONE;
  }

  public int[] content(int state) {
    return states.get(state);
  }

  public Local local(int state, int thread) {
    return machine.local(states.part(state, thread));
  }

  public int countThreads(int state, Predicate<Local> wanted) {
    int count = 0;
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      count += wanted.test(local(state, thread)) ? 1 : 0;
    }
    return count;
  }

  /** Whether some thread is unfinished while none is obliged to move. */
  public boolean isStuck(int state) {
    return isExpanded(state)
        && obliged(state) == 0
        && countThreads(state, local -> !local.isResting() && !local.hasEnded(Ending.Kind.RETURNED))
            > 0
        && !isAborted(state);
  }

  /** Whether a thread threw or could not be interpreted, after which others may wait in vain. */
  public boolean isAborted(int state) {
    return countThreads(
            state,
            local -> local.hasEnded(Ending.Kind.THREW) || local.hasEnded(Ending.Kind.UNSUPPORTED))
        > 0;
  }

  int distance(int state) {
    return distance.getInt(state);
  }

  /** A bit for each thread that fairness obliges to move. */
  int obliged(int state) {
    return obliged.getInt(state);
  }

  public int firstEdge(int state) {
    return firstEdge.getInt(state);
  }

  public int endEdge(int state) {
    return endEdge.getInt(state);
  }

  public int target(int edge) {
    return edges.getInt(edge) >>> Byte.SIZE;
  }

  public int label(int edge) {
    return edges.getInt(edge) & 0xFF;
  }

  /** The edges of the best way from the start to a state. */
  public IntList pathTo(int state) {
    IntList path = new IntArrayList();
    for (int at = state; parent.getInt(at) != NONE; at = parent.getInt(at)) {
      int best = NONE;
      for (int edge = firstEdge(parent.getInt(at)); edge < endEdge(parent.getInt(at)); edge++) {
        if (target(edge) == at
            && (best == NONE || Labels.has(label(best), Labels.REORDERED | Labels.SPURIOUS))) {
          best = edge;
        }
      }
      path.add(best);
    }
    Collections.reverse(path);
    return path;
  }

  /** What happens along a path from the start. */
  public List<Effect> effectsAlong(IntList path) {
    List<Effect> effects = new ArrayList<>();
    int state = 0;
    for (int edge : path) {
      List<Effect> all = new ArrayList<>();
      machine.expand(content(state), (effect, next) -> all.add(effect));
      effects.add(all.get(edge - firstEdge(state)));
      state = target(edge);
    }
    return effects;
  }
}
