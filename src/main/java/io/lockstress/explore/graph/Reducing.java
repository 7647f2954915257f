package io.lockstress.explore.graph;

/**
 * When a graph takes up the reductions that a small one does without.
 *
 * @param exactUpTo the states after which one stands for its twins
 * @param everyOrderUpTo the work, in states, after which the graph is outdated. With 0, it never is
 *     for its size, and only accesses that race are interleaved.
 */
public record Reducing(int exactUpTo, int everyOrderUpTo) {
  public static final Reducing NEVER = new Reducing(Integer.MAX_VALUE, Integer.MAX_VALUE);
  public static final Reducing AT_ONCE = new Reducing(0, 0);

  /** With every order, a state is so cheap that looking for its twins pays only much later. */
  public static final Reducing ONCE_LARGE = new Reducing(200_000, 20_000);

  /** A graph with few open states is often near its end, and gets this many times the work. */
  private static final int GRACE = 5;

  private static final int EXPANDED_FOR_EACH_OPEN = 4;

  /** Fairness needs that. */
  public Reducing keepingEveryOrder() {
    return new Reducing(exactUpTo, Integer.MAX_VALUE);
  }

  public boolean onlyRaces() {
    return everyOrderUpTo == 0;
  }

  boolean outdates(long work, int expanded, int open) {
    return !onlyRaces()
        && work >= everyOrderUpTo
        && (open > expanded / EXPANDED_FOR_EACH_OPEN || work >= (long) GRACE * everyOrderUpTo);
  }
}
