import io.lockstress.algorithms.registers.Filter;
import io.lockstress.algorithms.registers.LeafFirstPetersonTree;
import io.lockstress.api.Lockstress;
import io.lockstress.results.Model;
import java.util.function.IntConsumer;
import org.jetbrains.lincheck.Lincheck;

/** Prints one tool's verdict on one lock with three threads, and the milliseconds from its call. */
public class Verdict {
  private static final int THREADS = 3;

  public static void main(String[] arguments) {
    boolean tree = arguments[1].equals("tree");
    long start = System.nanoTime();
    boolean broken = arguments[0].equals("lincheck") ? lincheck(tree) : lockstress(tree);
    System.out.println((broken ? "broken " : "holds ") + (System.nanoTime() - start) / 1_000_000);
    System.exit(0);
  }

  /** Lincheck's model is sequential consistency, so that is what is asked of Lockstress. */
  private static boolean lockstress(boolean tree) {
    var findings =
        Lockstress.of(tree ? LeafFirstPetersonTree.class : Filter.class)
            .threads(THREADS)
            .rounds(1)
            .explore(Model.SC);
    if (!findings.isConclusive()) {
      throw new IllegalStateException(findings.toString());
    }
    return !findings.faults().isEmpty();
  }

  private static boolean lincheck(boolean tree) {
    try {
      Lincheck.runConcurrentTest(
          () -> {
            if (tree) {
              LeafFirstPetersonTree lock = new LeafFirstPetersonTree(THREADS);
              contend(lock::lock, lock::unlock);
            } else {
              Filter lock = new Filter(THREADS);
              contend(lock::lock, lock::unlock);
            }
          });
      return false;
    } catch (AssertionError fault) {
      return true;
    }
  }

  private static void contend(IntConsumer lock, IntConsumer unlock) {
    int[] counter = new int[1];
    Thread[] threads = new Thread[THREADS];
    for (int index = 0; index < THREADS; index++) {
      int me = index;
      threads[me] =
          new Thread(
              () -> {
                lock.accept(me);
                counter[0]++;
                unlock.accept(me);
              });
      threads[me].start();
    }
    for (Thread thread : threads) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
    if (counter[0] != THREADS) {
      throw new AssertionError("An update was lost");
    }
  }
}
