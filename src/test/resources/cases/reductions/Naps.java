/** Three threads sleep briefly between their turns. */
public class Naps {
  static int count;

  public static void main(String[] arguments) {
    Runnable work = () -> {
      try {
        for (int turn = 0; turn < 2; turn++) {
          Thread.sleep(10);
          synchronized (Naps.class) { count++; }
        }
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    };
    new Thread(work).start();
    new Thread(work).start();
    work.run();
  }
}
