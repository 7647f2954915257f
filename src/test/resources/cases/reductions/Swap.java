import java.util.concurrent.Exchanger;

/** Two threads swap once. */
public class Swap {
  public static void main(String[] arguments) throws InterruptedException {
    Exchanger<String> place = new Exchanger<>();
    new Thread(() -> { try { place.exchange("b"); } catch (InterruptedException e) { throw new AssertionError(e); } }).start();
    assert place.exchange("a").equals("b");
  }
}
