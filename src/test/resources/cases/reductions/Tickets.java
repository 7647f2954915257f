import java.util.concurrent.atomic.AtomicInteger;

/** Two threads note the tickets that they draw, and nobody reads the notes. */
public class Tickets {
  static final AtomicInteger NEXT = new AtomicInteger();

  public static void main(String[] arguments) {
    Runnable work = () -> {
      Integer[] notes = new Integer[5];
      for (int turn = 0; turn < notes.length; turn++) notes[turn] = NEXT.getAndIncrement();
    };
    new Thread(work).start();
    work.run();
  }
}
