package io.lockstress.explore.graph;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.reduce.DeadVariables;
import io.lockstress.explore.reduce.StubbornSets;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the reductions of a graph that rest on futures, and finds the states that must be expanded
 * again.
 */
final class Reducer {
  /** It stops looking for sets if, after so many states, hardly any has had one. */
  private static final int PROBATION = 4_000;

  private static final int HARDLY_ANY = 50;

  /** Single moves cost more to look for, so one state in so many must have one. */
  private static final int FEW = 5;

  private static final int FULL_FOR_GOOD = -1;

  private final StateGraph graph;
  private final @Nullable StubbornSets sets;
  private final @Nullable EquivalentStates twins;
  private final int exactUpTo;

  /** Only for the states that are reduced, or were. */
  private final Int2IntMap choices = new Int2IntOpenHashMap();

  private boolean worthwhile = true;
  private int nextLookAtSingleMoves;
  private int singleMoves;

  Reducer(StateGraph graph, StateTable table, int exactUpTo) {
    this.exactUpTo = exactUpTo;
    this.graph = graph;
    sets = graph.machine().stubbornSets();
    DeadVariables dead = graph.machine().deadVariables();
    twins = dead == null ? null : new EquivalentStates(table, dead);
    if (sets != null) {
      sets.update(0);
    }
  }

  /** A state keeps its first thread, so that what has been searched from it stays of use. */
  int choose(int state, int[] content) {
    int earlier = choices.get(state);
    if (sets == null || earlier == FULL_FOR_GOOD) {
      return StubbornSets.ALL;
    } else if (earlier != StubbornSets.ALL) {
      return sets.renew(content, earlier);
    }
    return graph.isExpanded(state) ? StubbornSets.ALL : chooseFirst(content);
  }

  /** For a state that has never been expanded. It changes nothing. */
  int chooseFirst(int[] content) {
    return sets == null || !worthwhile ? StubbornSets.ALL : sets.choose(content);
  }

  /** Comes before each state. It returns whether choices that were made ahead are out of date. */
  boolean catchUp() {
    return sets != null && worthwhile && sets.catchUp();
  }

  /** Comes now and then. It is not judged at each state, so that choices can be made ahead. */
  private void judgeWorth() {
    worthwhile &=
        graph.expandedCount() < PROBATION || choices.size() > graph.expandedCount() / HARDLY_ANY;
    if (sets != null
        && graph.expandedCount() >= PROBATION
        && singleMoves < graph.expandedCount() / FEW) {
      sets.stopSeekingSingleMoves();
    }
  }

  void note(int state, int choice) {
    if (choice != StubbornSets.ALL) {
      choices.put(state, choice);
      singleMoves += requireNonNull(sets).isSingleMove(choice) ? 1 : 0;
    } else if (choices.get(state) > 0) {
      choices.put(state, FULL_FOR_GOOD);
    }
  }

  void noteEdgeToTwin(int from, int twin, int memory) {
    requireNonNull(twins).noteEdge(from, twin, memory);
  }

  /** Whether it lacks some edges. */
  boolean isReduced(int state) {
    return !choices.isEmpty() && choices.get(state) > 0;
  }

  /**
   * The states whose reductions no longer hold, now that futures have grown. Single moves are
   * costly to check and seldom wrong, so until the search is {@code atItsEnd} that is done rarely.
   */
  IntList outgrown(boolean atItsEnd) {
    judgeWorth();
    IntList states = new IntArrayList();
    if (sets != null && (worthwhile || !choices.isEmpty())) {
      boolean ofSets = sets.update(graph.size());
      boolean ofMoves =
          (atItsEnd || graph.size() >= nextLookAtSingleMoves) && sets.doubtsSingleMoves();
      if (ofMoves) {
        nextLookAtSingleMoves = 3 * graph.size();
      }
      for (int state : ofSets || ofMoves ? withSets() : new int[0]) {
        int choice = choices.get(state);
        if ((sets.isSingleMove(choice) ? ofMoves : ofSets)
            && sets.renew(graph.content(state), choice) != choice) {
          states.add(state);
        }
      }
    }
    if (twins != null && graph.expandedCount() >= exactUpTo) {
      states.addAll(twins.refile());
    }
    return states;
  }

  /**
   * The states with a stubborn set that lie on a cycle. Each is expanded in full, so that no thread
   * is put off for ever and a fair cycle has all its states.
   */
  IntList onCycles() {
    IntList states = new IntArrayList();
    if (choices.isEmpty()) {
      return states;
    }
    ThreadLoops loops = new ThreadLoops(graph);
    int[] suspects = IntStream.of(withSets()).filter(loops::mayBeOnCycle).toArray();
    if (suspects.length == 0) {
      return states;
    }
    Components components =
        new Components(
            new Region(
                graph, Scans.matching(graph.size(), loops::mayBeOnCycle)::get, label -> true));
    components.forEach((component, members) -> {});
    for (int state : suspects) {
      boolean onCycle = false;
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (components.of(graph.target(edge)) == components.of(state)) {
          graph.machine().freeze().beforeChange();
          graph.local(state, StepFlags.thread(graph.label(edge))).noteSpin();
          onCycle = true;
        }
      }
      if (onCycle) {
        choices.put(state, FULL_FOR_GOOD);
        states.add(state);
      }
    }
    return states;
  }

  private int[] withSets() {
    BitSet states = new BitSet();
    Int2IntMaps.fastForEach(
        choices, entry -> states.set(entry.getIntKey(), entry.getIntValue() > 0));
    return states.stream().toArray();
  }
}
