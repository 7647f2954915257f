package io.lockstress.stress.fork;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A thread that runs one actor in round after round. jcstress gives each round new threads, which a
 * subject that numbers its threads in a static table takes for ever more participants.
 */
public final class Carrier extends Thread {
  private static final ThreadLocal<Map<String, Carrier>> OF_DRIVER =
      ThreadLocal.withInitial(HashMap::new);

  private final Object handOver = new Object();
  private volatile @Nullable Thread actor;
  private volatile boolean begun;
  private volatile boolean dismissed;

  private Carrier(String name) {
    super(name);
  }

  /** Patched runners call this where they would start an actor's own thread. */
  public static void carry(Thread actor) {
    Carrier carrier = OF_DRIVER.get().computeIfAbsent(actor.getName(), Carrier::started);
    synchronized (carrier.handOver) {
      carrier.begun = false;
      carrier.actor = actor;
      carrier.handOver.notifyAll();
    }
  }

  private static Carrier started(String name) {
    Carrier carrier = new Carrier(name);
    carrier.start();
    return carrier;
  }

  /** Waits up to that long for an actor, carried or not, and returns whether it has ended. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  static boolean awaitEnd(Thread actor, int millis) throws InterruptedException {
    Carrier carrier = OF_DRIVER.get().get(actor.getName());
    if (carrier == null) {
      actor.join(millis);
      return !actor.isAlive();
    }
    synchronized (carrier.handOver) {
      if (carrier.actor != null) {
        carrier.handOver.wait(millis);
      }
      return carrier.actor == null;
    }
  }

  /** Ends this driver's carriers, which must be idle. */
  static void dismissAll() throws InterruptedException {
    for (Carrier carrier : OF_DRIVER.get().values()) {
      synchronized (carrier.handOver) {
        carrier.dismissed = true;
        carrier.handOver.notifyAll();
      }
      carrier.join();
    }
  }

  /** The object whose code a thread is running, or null for a carrier between rounds. */
  static @Nullable Thread workOf(Thread thread) {
    return thread instanceof Carrier carrier ? carrier.actor : thread;
  }

  @Override
  @SuppressWarnings("DoNotCall") // An actor's own thread is never started.
  public void run() {
    for (Thread next = awaitActor(); next != null; next = awaitActor()) {
      next.run();
      synchronized (handOver) {
        actor = null;
        handOver.notifyAll();
      }
    }
  }

  private @Nullable Thread awaitActor() {
    synchronized (handOver) {
      while (actor == null && !dismissed) {
        try {
          handOver.wait();
        } catch (InterruptedException leftBySubject) {
          // A new thread would not be interrupted either.
        }
      }
      begun = true;
      return actor;
    }
  }

  /** One that was woken and has had no processor yet must not look blocked to the watchdog. */
  @Override
  public Thread.State getState() {
    return actor != null && !begun ? Thread.State.RUNNABLE : super.getState();
  }
}
