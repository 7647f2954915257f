import java.util.concurrent.atomic.AtomicBoolean;

/** The simplest correct lock. */
public class SpinLock {
  private final AtomicBoolean held = new AtomicBoolean();

  public void lock() {
    while (!held.compareAndSet(false, true)) {}
  }

  public void unlock() {
    held.set(false);
  }
}
