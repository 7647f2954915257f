package io.lockstress.explore;

import io.lockstress.rewrite.Program;
import io.lockstress.subject.Subject;
import io.lockstress.subject.Usage;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A whole program, drawn from a seed. Its exit status has a digit for each statement of each
 * thread.
 */
record DrawnProgram(int seed, String members, Program program) {
  /** In a statement, r is its result, ME the thread's number, and # is 0 or 1. */
  private static final List<String> VOLATILES =
      List.of(
          "v# = ME;",
          "r = v#;",
          "r = v#; v# = r + 1;",
          "r = atomic#.getAndIncrement();",
          "while (v# == 0) Thread.onSpinWait();",
          "v0 = 1; v1 = 1;");

  private static final List<String> PLAIN =
      List.of(
          "p# = ME;",
          "r = p#;",
          "p0 = 1; v0 = 1;",
          "r = v0 == 1 ? 1 + p0 : 0;",
          "r = p1 + 2 * p0;",
          "p0 = 1; p1 = 1;",
          "atomic#.setRelease(1);",
          "r = atomic#.getAcquire();",
          "box = new int[] {ME};",
          "int[] seen = box; r = seen == null ? 0 : 1 + seen[0];");

  private static final List<String> LOCKS =
      List.of(
          "lock0.lock(); r = p0++; lock0.unlock();",
          "lock1.lock(); r = p1++; lock1.unlock();",
          "lock0.lock(); lock1.lock(); r = p0 + p1; lock1.unlock(); lock0.unlock();",
          "lock1.lock(); lock0.lock(); lock0.unlock(); lock1.unlock();",
          "if (lock#.tryLock()) { r = 1; lock#.unlock(); }",
          "while (!lock#.tryLock()) {} lock#.unlock();",
          "r = v#;",
          "v# = 1;");

  private static final List<String> WAITS =
      List.of(
          "synchronized (monitor) { if (p0 == 0) monitor.wait(); r = p0; }",
          "synchronized (monitor) { p0 = ME; monitor.notify(); }",
          "synchronized (monitor) { p0 = ME; monitor.notifyAll(); }",
          "latch.countDown();",
          "latch.await(); r = v0;",
          "r = latch.await(5, TimeUnit.SECONDS) ? 1 : 2;",
          "v0 = 1;",
          "Thread.sleep(1);");

  /** A future's cancellation is an interrupt that comes from the JDK's own code. */
  private static final List<String> CANCELS =
      List.of(
          "tasks[ME % 2].cancel(true);",
          "tasks[ME % 2].cancel(true);",
          "lock0.lockInterruptibly(); r = p0++; lock0.unlock();",
          "lock0.lock(); tasks[ME % 2].cancel(true); lock0.unlock();",
          "lock0.lock(); try { if (p0 == 0) ready.await(); r = 1; } finally { lock0.unlock(); }",
          "lock0.lock(); if (p0 == 0) ready.awaitUninterruptibly(); lock0.unlock();",
          "lock0.lock(); p0 = 1; ready.signal(); lock0.unlock();",
          "if (lock0.tryLock(1, TimeUnit.MILLISECONDS)) { r = 1; lock0.unlock(); }",
          "latch.await();",
          "latch.countDown();",
          "permits.acquire();",
          "permits.release();");

  private static final List<List<String>> THEMES = List.of(VOLATILES, PLAIN, LOCKS, WAITS, CANCELS);

  private static final String FIELDS =
      """
      static volatile int v0, v1;
      static int p0, p1;
      static int[] box;
      static final AtomicInteger atomic0 = new AtomicInteger(), atomic1 = new AtomicInteger();
      static final ReentrantLock lock0 = new ReentrantLock(), lock1 = new ReentrantLock();
      static final Condition ready = lock0.newCondition();
      static final CountDownLatch latch = new CountDownLatch(1);
      static final Semaphore permits = new Semaphore(0);
      static final Object monitor = new Object();
      static final int[] logs = new int[4];
      static final FutureTask<?>[] tasks = {new FutureTask<>(() -> one1(), 0), new FutureTask<>(() -> one2(), 0)};
      public static void main(String[] words) throws Exception {
        Thread[] threads = {THREADS};
        for (Thread thread : threads) thread.start();
        for (Thread thread : threads) thread.join();
        System.exit(logs[1] + 100 * logs[2] + 10_000 * logs[3]);
      }
      """;

  static List<DrawnProgram> draw(Path folder, int firstSeed, int count) {
    return draw(
        folder,
        firstSeed,
        count,
        seed -> members(THEMES.get(seed % THEMES.size()), new Random(seed * 0x9E3779B97F4A7C15L)));
  }

  static List<DrawnProgram> draw(
      Path folder, int firstSeed, int count, IntFunction<String> writer) {
    List<String> sources = new ArrayList<>();
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      sources.add(writer.apply(seed));
      Fixtures.classWith(folder, String.format("Drawn%09d", seed), sources.get(seed - firstSeed));
    }
    List<Subject> subjects =
        new Targets(List.of(), false, new Usage(Usage.PROGRAM, List.of(), List.of(), ""))
            .resolve(folder.toString());
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                new DrawnProgram(
                    firstSeed + index,
                    sources.get(index),
                    Program.of(Fixtures.experiment(subjects.get(index), "as-written", 2), false)))
        .toList();
  }

  private static String members(List<String> theme, Random random) {
    boolean cancels = theme.equals(CANCELS);
    StringBuilder members =
        new StringBuilder(
            FIELDS.replace(
                "THREADS",
                cancels
                    ? "new Thread(tasks[0]), new Thread(tasks[1])"
                    : "new Thread(() -> one1()), new Thread(() -> one2()), new Thread(() ->"
                        + " one3())"));
    for (int me = 1; me <= (cancels ? 2 : 3); me++) {
      members.append("static void one").append(me).append("() { int r, log = 0;");
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        String statement =
            theme
                .get(random.nextInt(theme.size()))
                .replace("#", "" + random.nextInt(2))
                .replace("ME", "" + me);
        members
            .append("\n r = 0; try { ")
            .append(statement)
            .append(" } catch (Exception e) { r = 9; } log = 10 * log + r;");
      }
      members.append("\n logs[").append(me).append("] = log; }\n");
    }
    return members.toString();
  }

  @Override
  public String toString() {
    return "seed "
        + seed
        + ":\n"
        + members.substring(Math.max(0, members.indexOf("static void one1")));
  }
}
