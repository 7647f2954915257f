package io.lockstress.explore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes seeded programs whose three workers run the same code. Most have something that makes the
 * workers differ after all, late or only in some executions. The exit status sums up the end.
 */
final class CrewProgram {
  private static final List<String> ALIKE =
      List.of(
          "count.incrementAndGet();",
          "seen = count.get();",
          "count.set(seen + 1);",
          "count.compareAndSet(seen, seen + 2);",
          "synchronized (LOCK) { guarded = 2 * guarded + seen + 1; }",
          "plain++;",
          "if (flag) count.addAndGet(3);",
          "flag = true;",
          "gate.acquireUninterruptibly();",
          "gate.release();",
          "if (count.getAndIncrement() == 1) gate.acquireUninterruptibly();",
          "if (count.getAndIncrement() == 1) while (!flag) {}",
          "if (count.getAndIncrement() == 2 && flag) throw new IllegalStateException();",
          "count.addAndGet(amount);");

  private static final List<String> UNLIKE =
      List.of(
          "results[id] = count.incrementAndGet();",
          "last = id;",
          "if (count.getAndIncrement() == 0 && id == 2) flag = true;",
          "if (count.getAndIncrement() == 2) last = id;",
          "if (count.incrementAndGet() == 1 && id == 1) gate.acquireUninterruptibly();",
          "if (count.getAndIncrement() == 0) mark = 1;",
          "if (count.getAndIncrement() == 0 && crew[0].isAlive()) plain += 5;",
          "if (count.getAndIncrement() == 0) waitFor(crew[2]);",
          "if (count.getAndIncrement() == 0) crew[1].amount = 7;");

  private static final List<String> OF_MAIN =
      List.of(
          "gate.release();",
          "flag = true;",
          "early = count.get();",
          "crew[2].amount = 4;",
          "early = crew[1].isAlive() ? 1 : 2;",
          "early = crew[2].mark + results[1];",
          "early = crew[1].mark;");

  private CrewProgram() {}

  static String members(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<String> work = new ArrayList<>(List.of(any(ALIKE, random), any(ALIKE, random)));
    if (random.nextInt(5) < 2) {
      work.set(random.nextInt(2), any(UNLIKE, random));
    }
    List<String> main = new ArrayList<>(shuffled("crew[%d].start();", random));
    main.addAll(shuffled("waitFor(crew[%d]);", random).subList(0, random.nextInt(4) == 0 ? 2 : 3));
    for (int extra = random.nextInt(3); extra > 0; extra--) {
      main.add(2 + random.nextInt(main.size() - 1), any(OF_MAIN, random));
    }
    return members(
        random.nextInt(3),
        String.join(" ", work),
        random.nextInt(4) == 0 ? 2 : 1,
        String.join(" ", main));
  }

  static String members(int permits, String work, int lastAmount, String main) {
    return """
    static final Object LOCK = new Object();
    static final AtomicInteger count = new AtomicInteger();
    static final Semaphore gate = new Semaphore(%d);
    static final int[] results = new int[3];
    static final Worker[] crew = new Worker[3];
    static volatile boolean flag;
    static volatile int last;
    static int guarded, plain;
    static void waitFor(Thread thread) {
      try { thread.join(); } catch (InterruptedException e) { throw new Error(e); }
    }
    static class Worker extends Thread {
      final int id;
      int amount, mark;
      Worker(int id, int amount) { this.id = id; this.amount = amount; }
      public void run() { int seen = 0; %s }
    }
    public static void main(String[] arguments) {
      for (int id = 0; id < 3; id++) crew[id] = new Worker(id, id == 2 ? %d : 1);
      int early = 0;
      %s
      System.exit(1 + 31 * (31 * (31 * (31 * (31 * early + count.get()) + guarded) + plain) + last) + 7 * results[0]);
    }
    """
        .formatted(permits, work, lastAmount, main);
  }

  private static String any(List<String> statements, Random random) {
    return statements.get(random.nextInt(statements.size()));
  }

  private static List<String> shuffled(String statement, Random random) {
    List<String> statements =
        IntStream.range(0, 3)
            .mapToObj(statement::formatted)
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(statements, random);
    return statements;
  }
}
