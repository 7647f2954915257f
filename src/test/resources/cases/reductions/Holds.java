import java.util.concurrent.locks.ReentrantLock;

/** A loop takes a lock again and again. */
public class Holds {
  static volatile boolean done;

  public static void main(String[] arguments) {
    ReentrantLock lock = new ReentrantLock();
    new Thread(() -> done = true).start();
    while (!done) lock.lock();
  }
}
