import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** A lock that counts its spins, to back off. */
public class NappingLock {
  final AtomicBoolean held = new AtomicBoolean();

  public void lock() {
    for (int spins = 0; held.getAndSet(true); spins++) LockSupport.parkNanos(1L << Math.min(spins, 10));
  }

  public void unlock() { held.set(false); }
}
