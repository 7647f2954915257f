/** Two threads count a hit each, and one of the hits can be lost. */
public class LostHit {
  private static volatile int hits;

  public static void main(String[] arguments) throws InterruptedException {
    Thread helper = new Thread(() -> hits++, "helper");
    helper.start();
    hits++;
    helper.join();
    assert hits == 2 : "counted " + hits;
  }
}
