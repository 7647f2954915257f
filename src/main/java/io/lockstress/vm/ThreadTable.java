package io.lockstress.vm;

import io.lockstress.vm.ThreadState.Activation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the threads: first the actors, then main, and then those that the program starts. A
 * started thread is known by its starter and by how many that has started before it, so it has the
 * same number in every interleaving.
 */
public final class ThreadTable {
  public static final int MAX_THREADS = 250;

  /** Past this many, room is made for twice as many, since each growth starts the search again. */
  private static final int FEW = 12;

  /** Threads can start each other without end. */
  private static final int MOST_EARLIER_CALLS = 200;

  private record Start(int starter, int ordinal) {}

  private final int actors;
  private final List<Start> starts = new ArrayList<>();

  /** Where each thread was last seen to be started. It is only for messages. */
  private final Map<Integer, List<Activation>> startedAt = new HashMap<>();

  private int size;
  private boolean grown;

  ThreadTable(int actors) {
    this.actors = actors;
    size = actors + 1;
  }

  public int actors() {
    return actors;
  }

  public int main() {
    return actors;
  }

  /** How many threads a search has room for. Some may never be started. */
  public int size() {
    return size;
  }

  public boolean hasRoomFor(int starter, int ordinal) {
    return count() < MAX_THREADS || starts.contains(new Start(starter, ordinal));
  }

  /** The starter is a thread, or {@link Ref#SET_UP}. */
  public int numberOf(int starter, int ordinal) {
    Start start = new Start(starter, ordinal);
    if (!starts.contains(start)) {
      if (actors + 1 + starts.size() == size) {
        grow();
      }
      starts.add(start);
    }
    return actors + 1 + starts.indexOf(start);
  }

  public void noteStart(int thread, ThreadState starter) {
    List<Activation> calls = starter.stack();
    startOf(starter.index).stream().limit(MOST_EARLIER_CALLS).forEach(calls::add);
    startedAt.put(thread, calls);
  }

  /** The calls that led to a thread's start, the innermost first, and on through its starters. */
  List<Activation> startOf(int thread) {
    return startedAt.getOrDefault(thread, List.of());
  }

  private void grow() {
    if (size == MAX_THREADS) {
      throw new Trap.Unsupported(
          "it needs more than the limit of "
              + MAX_THREADS
              + " threads"
              + (actors == 0 ? " at a time" : ""));
    }
    size = size < FEW ? size + 1 : Math.min(MAX_THREADS, 2 * size);
    grown = true;
  }

  /** Who starts each of the started threads, in the order of their numbers. */
  public List<Integer> starters() {
    return starts.stream().map(Start::starter).toList();
  }

  /** Gives out the numbers as another table did. */
  public void adopt(List<Integer> starters) {
    for (int index = 0; index < starters.size(); index++) {
      int starter = starters.get(index);
      numberOf(starter, Collections.frequency(starters.subList(0, index), starter));
    }
  }

  /** How many threads have a number. */
  public int count() {
    return actors + 1 + starts.size();
  }

  /** A sample numbers its threads as they start, and has room for all. */
  public void beginSample() {
    while (!starts.isEmpty() && starts.get(starts.size() - 1).starter != Ref.SET_UP) {
      starts.remove(starts.size() - 1);
    }
    size = MAX_THREADS;
  }

  /** Whether it has grown since this was last asked. A search must then begin again. */
  public boolean takeGrowth() {
    boolean was = grown;
    grown = false;
    return was;
  }
}
