package io.lockstress.explore.reduce;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.machine.Transition;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the started threads into classes, each of which is in {@link Bisimulation} with its leader.
 */
final class SymmetryClasses {
  /** A thread that is like none of so many leaders leads a class of its own. */
  private static final int MOST_TRIES = 8;

  private final ThreadStates threads;
  private final Memories memories;
  private final Freeze freeze;

  /** Each thread's state just after its start, once that is known. */
  private final @Nullable LocalState[] beginnings;

  private final @Nullable Bisimulation[] following;
  private final int[] tries;
  private final List<Integer> leaders = new ArrayList<>();
  private final Int2IntMap lastStored = new Int2IntOpenHashMap();
  private final Int2IntMap guesses = new Int2IntOpenHashMap();
  private int stepsSeen;
  private int followers;
  private int changes;

  SymmetryClasses(int count, ThreadStates threads, Memories memories, Freeze freeze) {
    this.threads = threads;
    this.memories = memories;
    this.freeze = freeze;
    beginnings = new LocalState[count];
    following = new Bisimulation[count];
    tries = new int[count];
  }

  /** Takes in the steps that have been worked out since the last call. Nothing else changes it. */
  void catchUp() {
    List<ThreadStates.Step> steps = threads.steps();
    if (stepsSeen == steps.size()) {
      return;
    }
    freeze.beforeChange();
    changes += followers > 0 ? 1 : 0;
    for (int noted = stepsSeen; stepsSeen < steps.size(); stepsSeen++) {
      for (; noted < steps.size(); noted++) {
        noteStores(steps.get(noted));
      }
      takeIn(steps.get(stepsSeen));
    }
  }

  private void noteStores(ThreadStates.Step step) {
    for (Transition transition : step.transitions()) {
      if (transition.stored() != null) {
        lastStored.put(step.move().place, transition.storedId());
      }
    }
  }

  private void takeIn(ThreadStates.Step step) {
    int thread = step.move().thread.index;
    if (beginnings[thread] == null) {
      if (step.move().isStart() && step.transitions().size() == 1) {
        beginnings[thread] = step.transitions().get(0).next();
        findLeader(thread);
      }
      return;
    }
    for (int follower = 0; follower < following.length && followers > 0; follower++) {
      Bisimulation bisimulation = following[follower];
      if (bisimulation != null
          && (follower == thread || bisimulation.leader == thread)
          && !bisimulation.mirror(step.move(), step.found())) {
        following[follower] = null;
        followers--;
        findLeader(follower);
      }
    }
  }

  private void findLeader(int thread) {
    while (tries[thread] < Math.min(MOST_TRIES, leaders.size())) {
      int leader = leaders.get(tries[thread]++);
      Bisimulation bisimulation = new Bisimulation(leader, threads, this::likelyValue);
      if (bisimulation.begin(
          requireNonNull(beginnings[leader]), requireNonNull(beginnings[thread]))) {
        following[thread] = bisimulation;
        followers++;
        changes++;
        return;
      }
    }
    leaders.add(thread);
  }

  /**
   * It is only a guess, which {@link Symmetry} checks in each state. It never changes, so that all
   * followers of a leader are held to the same steps.
   */
  private int likelyValue(int place) {
    return guesses.computeIfAbsent(
        place, (int unused) -> lastStored.getOrDefault(place, memories.read(0, place)));
  }

  boolean hasFollowers() {
    return followers > 0;
  }

  /** It is another number once any answer may have changed. */
  int version() {
    return changes;
  }

  /** Null for a leader. */
  @Nullable Bisimulation bisimulationOf(int thread) {
    return following[thread];
  }

  /** The same for the like states of one class's threads, or null if that is not known. */
  @Nullable LocalState roleOf(LocalState local) {
    Bisimulation bisimulation = following[local.thread.index];
    return bisimulation == null ? local : bisimulation.counterpartOf(local);
  }
}
