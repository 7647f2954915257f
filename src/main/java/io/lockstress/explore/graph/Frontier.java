package io.lockstress.explore.graph;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The states that wait to be expanded: the nearest first, and those in the order of arrival. */
final class Frontier {
  /** Some states at one distance, of which the first few have been taken. */
  static final class Batch {
    static final int SIZE = 64;

    final IntArrayList states = new IntArrayList(4);
    int taken;
    @Nullable Listing listing;
  }

  private final Int2ObjectSortedMap<Deque<Batch>> levels = new Int2ObjectRBTreeMap<>();
  private @Nullable Batch first;
  private int firstDistance;

  /** States come in runs of one distance. */
  private Batch latest = new Batch();

  private int latestDistance = -1;

  void add(int state, int distance) {
    if (distance != latestDistance || latest.states.size() == Batch.SIZE) {
      latestDistance = distance;
      Deque<Batch> level = levels.computeIfAbsent(distance, unused -> new ArrayDeque<>(2));
      if (level.isEmpty() || level.getLast().states.size() == Batch.SIZE) {
        level.add(new Batch());
      }
      latest = level.getLast();
      first = distance < firstDistance ? null : first;
    }
    latest.states.add(state);
  }

  boolean isEmpty() {
    return levels.isEmpty();
  }

  /** The batch that has the next state. */
  Batch first() {
    if (first == null) {
      firstDistance = levels.firstIntKey();
      first = levels.get(firstDistance).getFirst();
    }
    return first;
  }

  int take() {
    Batch batch = first();
    int state = batch.states.getInt(batch.taken++);
    if (batch.taken == batch.states.size()) {
      Deque<Batch> level = levels.get(firstDistance);
      level.removeFirst();
      if (level.isEmpty()) {
        levels.remove(firstDistance);
      }
      first = null;
      latestDistance = -1;
    }
    return state;
  }

  /** The first few batches, up to one that is likely to get more states. */
  List<Batch> coming(int most) {
    List<Batch> coming = new ArrayList<>(most);
    int nearest = levels.firstIntKey();
    for (Int2ObjectMap.Entry<Deque<Batch>> level : levels.int2ObjectEntrySet()) {
      for (Batch batch : level.getValue()) {
        if (coming.size() == most
            || (level.getIntKey() > nearest && batch.states.size() < Batch.SIZE)) {
          return coming;
        }
        coming.add(batch);
      }
    }
    return coming;
  }
}
