import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** Peterson's lock with release stores and acquire loads, which is not enough. */
public class WeakPeterson {
  private final AtomicIntegerArray flag = new AtomicIntegerArray(2);
  private final AtomicInteger victim = new AtomicInteger();

  public void lock(int me) {
    flag.setRelease(me, 1);
    victim.setRelease(me);
    while (flag.getAcquire(1 - me) == 1 && victim.getAcquire() == me) {}
  }

  public void unlock(int me) {
    flag.setRelease(me, 0);
  }
}
