package io.lockstress.vm;

import java.util.ArrayList;
import java.util.List;

/**
 * Numbers the threads: first the actors, then main, and then those that the program starts. A
 * started thread is known by its starter and by how many that has started before it, so it has the
 * same number in every interleaving.
 */
public final class Roster {
  public static final int MAX_THREADS = 15;

  private record Start(int starter, int ordinal) {}

  private final int actors;
  private final List<Start> starts = new ArrayList<>();
  private boolean grown;

  Roster(int actors) {
    this.actors = actors;
  }

  public int actors() {
    return actors;
  }

  public int main() {
    return actors;
  }

  public int size() {
    return actors + 1 + starts.size();
  }

  /** The starter is a thread, or {@link Ref#SET_UP}. */
  public int numberOf(int starter, int ordinal) {
    Start start = new Start(starter, ordinal);
    if (!starts.contains(start)) {
      if (size() == MAX_THREADS) {
        throw new Halt.Unsupported("it needs more than the limit of " + MAX_THREADS + " threads");
      }
      starts.add(start);
      grown = true;
    }
    return actors + 1 + starts.indexOf(start);
  }

  /** Whether a thread has been added since this was last asked. A search must then begin again. */
  public boolean takeGrowth() {
    boolean was = grown;
    grown = false;
    return was;
  }
}
