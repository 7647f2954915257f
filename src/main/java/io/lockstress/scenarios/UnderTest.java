package io.lockstress.scenarios;

/**
 * The seam between actors and a subject. Actors compile against this class, and every check
 * replaces it with one of the same name whose methods call the subject directly.
 */
@SuppressWarnings("DoNotCallSuggester") // The replacement's methods are called.
public final class UnderTest {
  /** What {@link #take} returns when a queue reports that it is empty. */
  public static final int EMPTY = -1;

  public static int threads() {
    throw unbound();
  }

  /** How many threads may be inside, or how many items fit. */
  public static int capacity() {
    throw unbound();
  }

  /** Whether the subject runs a critical section itself, through {@link #runLocked}. */
  public static boolean isScoped() {
    throw unbound();
  }

  public void acquire(int me) {
    throw unbound();
  }

  public void release(int me) {
    throw unbound();
  }

  public void runLocked(Runnable criticalSection) {
    throw unbound();
  }

  public long next() {
    throw unbound();
  }

  /** Returns false when the queue reports that it is full. */
  public boolean put(int item) {
    throw unbound();
  }

  public int take() {
    throw unbound();
  }

  public void label(int me) {
    throw unbound();
  }

  public boolean precedes(int thread, int other) {
    throw unbound();
  }

  private static IllegalStateException unbound() {
    return new IllegalStateException("This scenario runs only with a subject bound to it");
  }
}
