package io.lockstress.explore.search;

import io.lockstress.explore.machine.Patience;
import io.lockstress.explore.machine.WindowMachine;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Lists the steps of the states that a search will expand next, on every core. The search still
 * takes them one by one and in its own order, so its graph is the same on any number of cores.
 */
final class Lookahead {
  /** Is told a step, with the number of its target if the graph had that, or else the content. */
  interface Edges {
    void toKnown(int label, int target);

    void toTwin(int label, int twin, int memory);

    void toContent(int label, int[] content, int hash);
  }

  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int CHUNK = 64;
  private static final int MOST_STATES = 32 * CHUNK * Math.min(CORES, 8);

  /**
   * A state of a hundred threads has many long successors, so a chunk stops at this many numbers.
   */
  private static final int FULL_CHUNK = 1 << 16;

  /** Waking another core costs more than so few states do. */
  private static final int FEWEST_STATES = 2 * CHUNK;

  /**
   * In a chunk, each step is a label and a target. After a state's steps come this and its choice.
   */
  private static final int END = -1;

  private static final int MISSED = -2;

  private final StateGraph graph;
  private final StateTable table;
  private final Reducer reducer;
  private final int[] content;
  private final List<IntArrayList> chunks = new ArrayList<>();
  private int[] states = {};
  private int[] starts = {};
  private int next;
  private int racesThen;
  private int hits;
  private int pause;
  private int nextPause = FEWEST_STATES;

  Lookahead(StateGraph graph, StateTable table, Reducer reducer, int width) {
    this.reducer = reducer;
    this.graph = graph;
    this.table = table;
    content = new int[width];
  }

  /** Comes before each state is taken from the frontier. */
  void keepAheadOf(Frontier frontier, boolean hurried) {
    if (next < states.length || --pause > 0 || CORES == 1) {
      return;
    }
    // Where most states need something new from the interpreter, trying first is a loss.
    boolean paid = 2 * hits >= states.length;
    nextPause = paid ? FEWEST_STATES : Math.min(2 * nextPause, 16 * MOST_STATES);
    IntList coming = frontier.peek(MOST_STATES);
    if (!paid || coming.size() < FEWEST_STATES) {
      pause = paid ? coming.size() : nextPause + states.length;
      forget();
      return;
    }
    prepare(coming.toIntArray(), hurried);
  }

  private void prepare(int[] coming, boolean hurried) {
    forget();
    states = coming;
    starts = new int[coming.length];
    racesThen = graph.machine().racesFound();
    int count = (coming.length + CHUNK - 1) / CHUNK;
    while (chunks.size() < count) {
      chunks.add(new IntArrayList());
    }
    graph.machine().whileFrozen(count, chunk -> list(chunk, hurried));
  }

  private void list(int chunk, boolean hurried) {
    // A list of its own keeps the cores from writing to one cache line.
    IntArrayList steps = IntArrayList.wrap(chunks.get(chunk).elements(), 0);
    WindowMachine.Steps note =
        (label, target) -> {
          int hash = table.hashOf(target);
          int known = table.find(target, hash);
          steps.add(label);
          steps.add(known);
          if (known == StateGraph.NONE) {
            steps.add(hash);
            steps.addElements(steps.size(), target);
          } else {
            int memory = graph.machine().memoryOf(target);
            steps.add(table.memoryOf(known) == memory ? -1 : memory);
          }
        };
    for (int index = chunk * CHUNK; index < Math.min(states.length, (chunk + 1) * CHUNK); index++) {
      int start = steps.size();
      Patience patience = new Patience(0, hurried);
      int choice =
          graph.isExpanded(states[index]) || start > FULL_CHUNK
              ? MISSED
              : graph
                  .machine()
                  .tryToExpand(table.get(states[index]), patience, reducer::chooseFirst, note);
      steps.add(END);
      steps.add(choice);
      starts[index] = choice >= 0 && !patience.hasMetTime() ? start : MISSED;
    }
    chunks.set(chunk, steps);
  }

  /**
   * Comes after each state is taken, and returns what {@link #replay} needs, or a negative number.
   */
  int placeOf(int state) {
    if (next == states.length || states[next] != state) {
      return MISSED;
    }
    boolean fresh = racesThen == graph.machine().racesFound() && starts[next] != MISSED;
    hits += fresh || graph.isExpanded(state) ? 1 : 0;
    next++;
    return fresh ? next - 1 : MISSED;
  }

  /** Returns which threads were chosen to move. */
  int replay(int place, Edges edges) {
    int[] steps = chunks.get(place / CHUNK).elements();
    int at = starts[place];
    while (steps[at] != END) {
      int label = steps[at++];
      int target = steps[at++];
      int more = steps[at++];
      if (target == StateGraph.NONE) {
        System.arraycopy(steps, at, content, 0, content.length);
        at += content.length;
        edges.toContent(label, content, more);
      } else if (more < 0) {
        edges.toKnown(label, target);
      } else {
        edges.toTwin(label, target, more);
      }
    }
    return steps[at + 1];
  }

  void forget() {
    states = IntArrays.EMPTY_ARRAY;
    next = 0;
    hits = 0;
  }
}
