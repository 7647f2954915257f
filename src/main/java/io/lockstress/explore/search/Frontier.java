package io.lockstress.explore.search;

import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** The states that wait to be expanded: the nearest first, and among those the lowest number. */
final class Frontier {
  /** The states at one distance, of which those before {@code next} have been taken. */
  private static final class Level {
    final IntArrayList states = new IntArrayList(4);
    int next;
    boolean sorted = true;
  }

  private final Int2ObjectSortedMap<Level> levels = new Int2ObjectRBTreeMap<>();
  private @Nullable Level nearest;
  private int nearestDistance;

  /** States come in runs of one distance. */
  private Level latest = new Level();

  private int latestDistance = -1;

  void add(int state, int distance) {
    if (distance != latestDistance) {
      latestDistance = distance;
      latest = levels.computeIfAbsent(distance, unused -> new Level());
      nearest = nearest != null && distance < nearestDistance ? null : nearest;
    }
    latest.sorted &= latest.states.isEmpty() || latest.states.topInt() <= state;
    latest.states.add(state);
  }

  boolean isEmpty() {
    return levels.isEmpty();
  }

  int take() {
    Level level = nearest();
    int state = level.states.getInt(level.next++);
    if (level.next == level.states.size()) {
      levels.remove(nearestDistance);
      nearest = null;
      latestDistance = -1;
    }
    return state;
  }

  /** The next few states at the least distance, which stay here. */
  IntList peek(int most) {
    Level level = nearest();
    return level.states.subList(level.next, Math.min(level.states.size(), level.next + most));
  }

  private Level nearest() {
    if (nearest == null) {
      nearestDistance = levels.firstIntKey();
      nearest = levels.get(nearestDistance);
    }
    if (!nearest.sorted) {
      IntArrays.unstableSort(nearest.states.elements(), nearest.next, nearest.states.size());
      nearest.sorted = true;
    }
    return nearest;
  }
}
