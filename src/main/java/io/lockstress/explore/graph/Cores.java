package io.lockstress.explore.graph;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Lends a search the cores that no other search of this JVM is using. */
public final class Cores {
  private static final int ALL = Runtime.getRuntime().availableProcessors();

  /** The search itself adds the states, and could not keep up with more. */
  private static final int MOST_HELPERS = 7;

  /** Waking a core costs the search more than this, so a helper waits that long for work. */
  private static final long PATIENCE_NANOS = 200_000;

  private static final AtomicInteger SEARCHES = new AtomicInteger();

  private final Queue<Listing> offered = new ConcurrentLinkedQueue<>();
  private final AtomicInteger helpers = new AtomicInteger();

  Cores() {}

  /** Counts this thread's core as taken while it searches. */
  public static <T> T occupyOne(Supplier<T> search) {
    SEARCHES.incrementAndGet();
    try {
      return search.get();
    } finally {
      SEARCHES.decrementAndGet();
    }
  }

  /** How many cores a search may use beside its own. */
  public static int spare() {
    return Math.min(MOST_HELPERS, ALL / Math.max(1, SEARCHES.get()) - 1);
  }

  void offer(Listing listing) {
    offered.add(listing);
    if (helpers.get() < spare()) {
      helpers.incrementAndGet();
      ForkJoinPool.commonPool().execute(this::help);
    }
  }

  void withdrawAll() {
    offered.clear();
  }

  /** Fills the next listing that nobody has claimed, and returns whether there was one. */
  boolean fillOne(Lister lister) {
    Listing listing = offered.poll();
    while (listing != null && !listing.claim()) {
      listing = offered.poll();
    }
    if (listing != null) {
      lister.fill(listing);
    }
    return listing != null;
  }

  private void help() {
    try {
      Lister lister = new Lister();
      for (long since = System.nanoTime(); System.nanoTime() - since < PATIENCE_NANOS; ) {
        if (helpers.get() > spare()) {
          return;
        } else if (fillOne(lister)) {
          since = System.nanoTime();
        } else {
          Thread.onSpinWait();
        }
      }
    } catch (OutOfMemoryError full) {
      // The search lists those states itself, and says so if it runs out too.
    } finally {
      helpers.decrementAndGet();
    }
  }
}
