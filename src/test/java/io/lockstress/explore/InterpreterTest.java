package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Model;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpreterTest {
  private static final String MEMBERS =
      """
      enum Colour { RED, GREEN }
      interface Shape { default int sides() { return 0; } }
      static class Square implements Shape { public int sides() { return 4; } }
      record Pair(int left, long right) {}
      volatile int number; volatile long wide; volatile Object thing; static int counter;
      static final AtomicIntegerFieldUpdater<Case> INT = AtomicIntegerFieldUpdater.newUpdater(Case.class, "number");
      static final AtomicLongFieldUpdater<Case> LONG = AtomicLongFieldUpdater.newUpdater(Case.class, "wide");
      static final AtomicReferenceFieldUpdater<Case, Object> REF = AtomicReferenceFieldUpdater.newUpdater(Case.class, Object.class, "thing");
      int thrower() { try { return 1 / number; } catch (ArithmeticException e) { return -1; } finally { counter++; } }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "r.r1 = (-7 >> 1) + number + \" \" + (number - 7 >>> 28) + \" \" + (wide + 1 << 40) + \" \""
            + " + (byte) (number + 200); # -4 15 1099511627776 -56",
        "double d = number + 0.5; r.r1 = (float) (d * 3) + \" \" + (int) -d + (d < Double.NaN) +"
            + " Math.max(wide, 2); # 1.5 0false2",
        "long[][] grid = new long[2][3]; grid[1][2] += 5; r.r1 = grid[1][2]++ + grid[1].clone()[2];"
            + " # 11",
        "r.r1 = switch (Colour.values()[number + 1]) { case RED -> \"r\"; case GREEN -> \"g\"; } +"
            + " Colour.RED; # gRED",
        "Shape s = number == 0 ? new Square() : new Shape() {}; r.r1 = s.sides() + new Shape()"
            + " {}.sides() + new Pair(1, 2).right(); # 6",
        "r.r1 = thrower() + \" \" + counter; # -1 1",
        "int base = number + 2; Function<Integer, Integer> f = v -> v * base; Supplier<Square> g ="
            + " Square::new; r.r1 = f.andThen(f).apply(g.get().sides()); # 16",
        "ThreadLocal<int[]> t = ThreadLocal.withInitial(() -> new int[1]); t.get()[0]++; r.r1 ="
            + " t.get()[0] + \" \" + new ThreadLocal<String>().get(); # 1 null",
        "Map<String, Integer> m = new HashMap<>(); m.put(\"a\", 1); Deque<Integer> q = new"
            + " ArrayDeque<>(new LinkedList<>(List.of(3, 4))); r.r1 = m.get(\"a\") + q.poll(); # 4",
        "Queue<Integer> q = new ConcurrentLinkedQueue<>(); q.offer(2); r.r1 = q.poll() + \" \" +"
            + " q.poll(); # 2 null",
        "INT.incrementAndGet(this); LONG.addAndGet(this, 2); REF.compareAndSet(this, null, \"x\");"
            + " r.r1 = \"\" + number + wide + thing; # 12x",
        "AtomicLongArray a = new AtomicLongArray(2); a.updateAndGet(1, v -> v + 3); r.r1 = a.get(1)"
            + " + new AtomicStampedReference<>(null, 4).getStamp(); # 7",
        "Map<Thread, Integer> m = new ConcurrentHashMap<>(); m.put(Thread.currentThread(), 5); r.r1"
            + " = m.remove(Thread.currentThread()) + m.size(); # 5",
        "try { notify(); } catch (IllegalMonitorStateException e) { r.r1 = \"refused\"; } # refused"
      })
  void computesAsJavaDoes(String body, String result) {
    Check check =
        Fixtures.explore(
            Fixtures.subject(
                Fixtures.test(
                    folder,
                    "Case",
                    "-",
                    MEMBERS + "@Actor public void only(L_Result r) { " + body + " }")),
            Model.ARM);
    assertThat(Fixtures.outcomes(check)).as("%s", check.verdicts()).containsExactly(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "synchronized (this) { while (!done) wait(); } # synchronized (this) { done = true;"
            + " notify(); } # false",
        "synchronized (this) { wait(); } # synchronized (this) { notify(); } # true",
        "waiter = Thread.currentThread(); while (!flag) LockSupport.park(); # flag = true;"
            + " LockSupport.unpark(waiter); # false",
        "waiter = Thread.currentThread(); while (!flag) LockSupport.park(); #"
            + " LockSupport.unpark(waiter); flag = true; # true",
        "lock.lock(); while (!done) ready.await(); lock.unlock(); # lock.lock(); done = true;"
            + " ready.signal(); lock.unlock(); # false",
        "synchronized (this) { synchronized (lock) {} } # synchronized (lock) { synchronized (this)"
            + " {} } # true",
        "while (!flag) {} # done = true; # true"
      })
  void findsAHangExactlyWhereThereIsOne(String left, String right, boolean hangs) {
    String members =
        "boolean done; volatile boolean flag; volatile Thread waiter; final Lock lock = new"
            + " ReentrantLock(); final Condition ready = lock.newCondition();@Actor public void"
            + " left(I_Result r) { try { "
            + left
            + " } catch (Exception e) { r.r1 = 1; } } @Actor public void right() { "
            + right
            + " }";
    Check check =
        Fixtures.explore(Fixtures.subject(Fixtures.test(folder, "Case", "1", members)), Model.TSO);
    assertThat(check.verdict(Claim.PROGRESS).orElseThrow().evidence())
        .as("%s", check.verdicts())
        .isEqualTo(hangs ? Evidence.POSSIBLE : Evidence.IMPOSSIBLE);
    assertThat(check.verdict(Claim.OUTCOMES).orElseThrow().evidence().isFault()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "new java.util.Scanner(System.in).next(); # real I/O",
        "Thread.activeCount(); # which threads",
        "for (long i = 0; i >= 0; i++) {} # budget",
        "Object[] list = null; while (true) list = new Object[] {list}; # objects",
        "lock(); # nest deeper",
        "while (count.incrementAndGet() != 0) {} # budget"
      })
  void whatCannotBeDecidedIsInconclusive(String body, String cause) {
    Path file =
        Fixtures.classWith(
            folder,
            "Odd",
            "final AtomicInteger count = new AtomicInteger(); public void lock() { "
                + body
                + " } public void unlock() {}");
    assertThat(
            Cli.run(
                    "explore",
                    file,
                    "--model",
                    "sc",
                    "--threads",
                    2,
                    "--budget",
                    cause.equals("budget") ? "2s" : "1m",
                    "--out",
                    folder.resolve("out"))
                .exits(3)
                .out())
        .contains("inconclusive", cause);
  }

  @ParameterizedTest
  @CsvSource({"'', java, 1", "'', arm, 0", "volatile, java, 0"})
  void terminationTestsGoStaleOnlyWhereAReadCanBeReused(String modifier, String model, int code) {
    Path file =
        Fixtures.source(
            folder,
            "Stop",
            "@JCStressTest(org.openjdk.jcstress.annotations.Mode.Termination) @State @Outcome(id ="
                + " \"TERMINATED\", expect = Expect.ACCEPTABLE) public class Stop { "
                + modifier
                + " boolean stop; @Actor public void spin() { while (!stop) {} } @Signal public"
                + " void signal() { stop = true; } }");
    Cli.run("explore", file, "--model", model, "--out", folder.resolve("out")).exits(code);
  }
}
