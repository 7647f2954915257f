/** Six like workers add to a counter twice each, under one lock. */
public class Crew {
  static final Object LOCK = new Object();
  static int count;

  public static void main(String[] arguments) throws InterruptedException {
    Thread[] crew = new Thread[6];
    for (int id = 0; id < crew.length; id++) {
      crew[id] = new Thread(() -> { for (int turn = 0; turn < 2; turn++) synchronized (LOCK) { count++; } });
      crew[id].start();
    }
    for (Thread one : crew) one.join();
    assert count == 12;
  }
}
