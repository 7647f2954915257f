package io.lockstress.explore.reduce;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.vm.Location;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds the cells of shared memory whose values cannot matter: by the threads' futures, each thread
 * overwrites such a cell before it reads it, or never reads it. States that differ only there are
 * twins, and have the same executions step for step. So fairness can be judged on either.
 *
 * <p>Its answers change only in {@link #update}.
 */
public final class DeadVariables {
  private final int count;
  private final ThreadStates threads;
  private final Memories memories;
  private final MayAccessSets mayAccessSets;
  private final Freeze freeze;

  /** What an arbiter outside the search has read, of which the places are always live. */
  private final Set<Location> readAtEnd = new HashSet<>();

  private final BitSet alwaysLive = new BitSet();

  /** For each thread state up to the last update, a bit for each place that is live in it. */
  private long[][] live = {};

  private int words;

  DeadVariables(
      int count,
      ThreadStates threads,
      Memories memories,
      MayAccessSets mayAccessSets,
      Freeze freeze) {
    this.freeze = freeze;
    this.count = count;
    this.threads = threads;
    this.memories = memories;
    this.mayAccessSets = mayAccessSets;
  }

  void noteReadAtEnd(Location cell) {
    readAtEnd.add(cell);
  }

  /** Takes in the futures as they are now, and returns the thread states for which that is news. */
  public BitSet update() {
    freeze.beforeChange();
    mayAccessSets.update();
    int before = alwaysLive.cardinality();
    readAtEnd.stream().filter(memories::knows).map(memories::placeOf).forEach(alwaysLive::set);
    BitSet changed = mayAccessSets.takeLivelier();
    changed.set(before == alwaysLive.cardinality() ? live.length : 0, threads.size());
    live = changed.isEmpty() ? live : Arrays.copyOf(live, threads.size());
    for (int id = changed.nextSetBit(0); id >= 0; id = changed.nextSetBit(id + 1)) {
      BitSet places = mayAccessSets.of(threads.get(id)).livePlaces();
      places.or(alwaysLive);
      live[id] = places.toLongArray();
      words = Math.max(words, live[id].length);
    }
    return changed;
  }

  /** A hash of a state's memory, which its twins share. */
  public int hashOfMemory(int[] state) {
    if (!isKnown(state)) {
      return state[count];
    }
    int hash = 0;
    for (int word = 0; word < words; word++) {
      hash += memories.hashOf(state[count], word, liveIn(state, word));
    }
    return hash;
  }

  /** Whether a state would be its own twin with that memory. */
  public boolean allows(int[] state, int memory) {
    if (memory == state[count] || !isKnown(state)) {
      return memory == state[count];
    }
    for (int word = 0; word < words; word++) {
      if (!memories.agree(state[count], memory, word, liveIn(state, word))) {
        return false;
      }
    }
    return true;
  }

  private boolean isKnown(int[] state) {
    for (int thread = 0; thread < count; thread++) {
      if (state[thread] >= live.length) {
        return false;
      }
    }
    return true;
  }

  private long liveIn(int[] state, int word) {
    long places = 0;
    for (int thread = 0; thread < count; thread++) {
      long[] own = live[state[thread]];
      places |= word < own.length ? own[word] : 0;
    }
    return places;
  }
}
