import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A correct program that has too many states for any search. */
public class WordCounts {
  public static void main(String[] arguments) throws InterruptedException {
    Map<String, Integer> counts = new ConcurrentHashMap<>();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (int task = 0; task < 20; task++) {
      String word = task % 2 == 0 ? "even" : "odd";
      pool.execute(() -> counts.merge(word, 1, Integer::sum));
    }
    pool.shutdown();
    assert pool.awaitTermination(1, TimeUnit.MINUTES);
    assert counts.get("even") == 10 && counts.get("odd") == 10;
  }
}
