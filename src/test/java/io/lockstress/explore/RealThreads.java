package io.lockstress.explore;

import io.lockstress.rewrite.Program;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.objectweb.asm.tree.MethodNode;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * Runs a test on this JVM. Each sample has new threads, which jcstress's do not: a permit or an
 * interrupt that one sample leaves behind must not reach the next.
 */
final class RealThreads {
  private final Program program;
  private final Class<?> test;
  private final Random random = new Random(1);

  RealThreads(Program program) throws ClassNotFoundException {
    this.program = program;
    test =
        new ClassLoader(getClass().getClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] code =
                program
                    .classes()
                    .bytes(name.replace('.', '/'))
                    .orElseThrow(ClassNotFoundException::new);
            return defineClass(name, code, 0, code.length);
          }
        }.loadClass(program.test().name().replace('/', '.'));
  }

  /** Stops at the first sample that has not ended after {@code patience}, which is a hang. */
  Set<String> sample(int samples, Duration policy)
      throws ReflectiveOperationException, InterruptedException {
    Set<String> seen = new TreeSet<>();
    for (int sample = 0; sample < samples && !seen.contains(Behaviours.HANG); sample++) {
      seen.add(once(policy));
    }
    return seen;
  }

  private String once(Duration policy) throws ReflectiveOperationException, InterruptedException {
    Object state = test.getConstructor().newInstance();
    AtomicInteger absent = new AtomicInteger(program.test().actors().size());
    List<Thread> threads = new ArrayList<>();
    for (MethodNode actor : program.test().actors()) {
      Method method = test.getMethod(actor.name);
      int delay = random.nextInt(1 << random.nextInt(19));
      Thread thread = new Thread(() -> act(method, state, absent, delay));
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    for (Thread thread : threads) {
      thread.join(policy.toMillis());
      if (thread.isAlive()) {
        threads.forEach(LockSupport::unpark);
        threads.forEach(Thread::interrupt);
        return Behaviours.HANG;
      }
    }
    L_Result result = new L_Result();
    test.getMethod("end", L_Result.class).invoke(state, result);
    return result.toString();
  }

  @SuppressWarnings("ThreadPriorityCheck") // There may be more actors than cores.
  private static void act(Method actor, Object state, AtomicInteger absent, int delayNanos) {
    absent.decrementAndGet();
    while (absent.get() > 0) {
      Thread.yield();
    }
    long start = System.nanoTime();
    while (System.nanoTime() - start < delayNanos) {
      Thread.onSpinWait();
    }
    try {
      actor.invoke(state);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }
}
