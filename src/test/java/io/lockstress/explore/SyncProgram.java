package io.lockstress.explore;

import static java.util.stream.Collectors.joining;

import io.lockstress.rewrite.Program;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A small test, drawn from a seed, whose threads block and wake each other. Its outcome has a digit
 * for each statement of each thread, and the order in which they were inside locks.
 */
record SyncProgram(int seed, String members, Program program) {
  /** In a statement, r is its result, ME the thread's number, and OTHER another's thread. */
  private static final List<String> MONITORS =
      List.of(
          "synchronized (this) { ENTER }",
          "synchronized (this) { wait(1); ENTER r = flag ? 1 : 0; }",
          "synchronized (this) { if (!flag) wait(); ENTER }",
          "synchronized (this) { while (!flag) wait(); ENTER notify(); }",
          "synchronized (this) { flag = true; notify(); ENTER }",
          "synchronized (this) { flag = true; notify(); }",
          "synchronized (this) { flag = true; notifyAll(); }");

  private static final List<String> LOCKS =
      List.of(
          "lock.lock(); HELD { ENTER }",
          "lock.lockInterruptibly(); HELD { ENTER }",
          "if (lock.tryLock()) HELD { ENTER r = 1; }",
          "if (lock.tryLock(200, MICROS)) HELD { ENTER r = 1; }",
          "lock.lock(); lock.lock(); r = lock.getHoldCount(); lock.unlock(); HELD { ENTER }",
          "r = lock.isLocked() ? 1 : 0;",
          "lock.lock(); HELD { if (!flag) ready.await(); ENTER }",
          "lock.lock(); HELD { if (!flag) ready.awaitUninterruptibly(); ENTER ready.signal(); }",
          "lock.lock(); HELD { r = ready.await(200, MICROS) ? 1 : 0; ENTER }",
          "lock.lock(); HELD { r = ready.awaitNanos(200_000) > 0 ? 1 : 0; }",
          "lock.lock(); HELD { flag = true; ready.signal(); ENTER }",
          "lock.lock(); HELD { flag = true; ready.signalAll(); }");

  private static final List<String> PARKING =
      List.of(
          "LockSupport.parkNanos(200_000); r = flag ? 1 : 0;",
          "if (!flag) LockSupport.park(); r = flag ? 1 : 0;",
          "LockSupport.unpark(OTHER);",
          "flag = true; LockSupport.unpark(OTHER);",
          "long t = System.nanoTime(); Thread.sleep(1); r = System.nanoTime() - t >= 1e6 ? 1 : 0;",
          "long t = System.nanoTime(); r = count.get(); r += System.nanoTime() - t > 500 ? 1 : 0;");

  private static final List<String> SEMAPHORES =
      List.of(
          "permits.acquire(); r = count.incrementAndGet(); permits.release();",
          "permits.acquireUninterruptibly(); r = count.get();",
          "permits.release();",
          "r = permits.tryAcquire() ? 1 : 0;",
          "r = permits.tryAcquire(200, MICROS) ? 1 : 0;",
          "r = permits.tryAcquire(2, 200, MICROS) ? 1 : 0;",
          "r = permits.availablePermits();");

  private static final List<String> GATES =
      List.of(
          "latch.countDown();",
          "latch.await(); r = count.get();",
          "r = latch.await(200, MICROS) ? 1 : 0;",
          "r = future.complete(ME) ? 1 : 0;",
          "r = future.get(200, MICROS);",
          "r = 1 + barrier.await(200, MICROS);");

  private static final List<String> READERS =
      List.of(
          "shared.writeLock().lock(); ENTER shared.writeLock().unlock();",
          "if (shared.writeLock().tryLock(200, MICROS)) { r = 1; ENTER shared.writeLock().unlock();"
              + " }",
          "shared.readLock().lock(); r = order % 4; shared.readLock().unlock();",
          "long s = stamped.writeLock(); r = count.incrementAndGet(); stamped.unlockWrite(s);",
          "long s = stamped.tryOptimisticRead(); r = count.get(); r = stamped.validate(s) ? r :"
              + " 5;");

  private static final List<String> QUEUES =
      List.of(
          "queue.put(ME);",
          "r = queue.take();",
          "r = queue.offer(ME, 200, MICROS) ? 1 : 0;",
          "r = Objects.requireNonNullElse(queue.poll(200, MICROS), 0);",
          "r = queue.offer(ME) ? 1 : 0;");

  private static final List<String> RECORDS =
      List.of(
          "notes[ME] = \"at \" + System.nanoTime() + count.get();",
          "notes[ME] = flag ? \"up\" : null; r = count.get() == 1 && notes[ME] != null ? 1 : 0;",
          "r = count.get() == 1 && notes[1] != null ? 1 : 0;",
          "r = spell(count.incrementAndGet(), width).length();",
          "r = spell(1, width).length() + spell(1, width).length();",
          "r = spell(2, new int[] {count.get()}).length();",
          "r = spellAndWiden(width).length() + spellAndWiden(width).length();",
          "width[0] = ME;",
          "box = new int[] {ME}; flag = true;",
          "int[] seen = box; r = seen == null ? 0 : ++seen[0];");

  private static final List<String> ANYWHERE =
      List.of(
          "r = count.incrementAndGet();",
          "r = count.compareAndSet(0, ME) ? 1 : 0;",
          "Thread t = OTHER; if (t != null) t.interrupt();",
          "Thread t = OTHER; if (t != null) t.interrupt();",
          "r = Thread.interrupted() ? 1 : 0;",
          "r = lock.hasQueuedThreads() ? 1 : 0;",
          "Thread.sleep(1);");

  private static final List<List<String>> THEMES =
      List.of(
          MONITORS,
          MONITORS,
          LOCKS,
          LOCKS,
          LOCKS,
          PARKING,
          SEMAPHORES,
          GATES,
          READERS,
          QUEUES,
          RECORDS,
          RECORDS);

  private static final String FIELDS =
      """
      static final TimeUnit MICROS = TimeUnit.MICROSECONDS;
      final ReentrantLock lock = new ReentrantLock(FAIR);
      final Condition ready = lock.newCondition();
      final Semaphore permits = new Semaphore(1, FAIR);
      final ReentrantReadWriteLock shared = new ReentrantReadWriteLock(FAIR);
      final StampedLock stamped = new StampedLock();
      final CountDownLatch latch = new CountDownLatch(1);
      final CyclicBarrier barrier = new CyclicBarrier(2);
      final CompletableFuture<Integer> future = new CompletableFuture<>();
      final BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1, FAIR);
      final AtomicInteger count = new AtomicInteger();
      final int[] logs = new int[4];
      volatile boolean flag;
      volatile Thread thread1, thread2, thread3;
      int order;
      int[] box;
      final int[] width = {1};
      final String[] notes = new String[4];
      static String spell(int n, int[] width) {
        byte[] slowly = new byte[1];
        for (int i = 0; i < 60; i++) slowly[0]++;
        return "x".repeat((n + width[0]) % 4);
      }
      static String spellAndWiden(int[] width) { return spell(width[0]++, width); }
      @Arbiter public void end(L_Result r) { r.r1 = Arrays.toString(logs) + " " + order; }
      """;

  /** The programs of these seeds, compiled together. */
  static List<SyncProgram> draw(Path folder, int firstSeed, int count) {
    List<String> sources = new ArrayList<>();
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      sources.add(members(new Random(seed * 0x9E3779B97F4A7C15L)));
      Fixtures.test(folder, String.format("Sync%09d", seed), "-", sources.get(seed - firstSeed));
    }
    List<SyncProgram> programs = new ArrayList<>();
    new Targets(List.of(), false)
        .resolve(folder.toString())
        .forEach(
            subject ->
                programs.add(
                    new SyncProgram(
                        firstSeed + programs.size(),
                        sources.get(programs.size()),
                        Program.of(Fixtures.experiment(subject, "as-written", 2), false))));
    return programs;
  }

  private static String members(Random random) {
    int threads = random.nextInt(3) == 0 ? 3 : 2;
    List<String> theme = THEMES.get(random.nextInt(THEMES.size()));
    return FIELDS.replace("FAIR", String.valueOf(random.nextInt(4) == 0))
        + IntStream.rangeClosed(1, threads)
            .mapToObj(me -> actor(random, theme, me, threads))
            .collect(joining("\n"));
  }

  private static String actor(Random random, List<String> theme, int me, int threads) {
    StringBuilder body = new StringBuilder("thread" + me + " = Thread.currentThread();");
    for (int left = 1 + random.nextInt(threads == 2 ? 3 : 2); left > 0; left--) {
      List<String> kind = random.nextInt(6) == 0 ? ANYWHERE : theme;
      String statement =
          kind.get(random.nextInt(kind.size()))
              .replaceFirst("HELD (.*)", "try $1 finally { lock.unlock(); }")
              .replace("ENTER", "order = 4 * order + ME;")
              .replace("OTHER", "thread" + (1 + (me + random.nextInt(threads - 1)) % threads));
      body.append("\n  r = 0; try { ")
          .append(statement)
          .append(" } catch (Exception e) { r = e instanceof InterruptedException ? 8 : 9; }")
          .append(" logs[ME] = 10 * logs[ME] + r;");
    }
    return ("@Actor public void actorME() { int r; " + body + " }")
        .replaceAll("(?<![A-Z])ME\\b", String.valueOf(me));
  }

  @Override
  public String toString() {
    return "seed " + seed + ":\n" + members.substring(members.indexOf("@Actor"));
  }
}
