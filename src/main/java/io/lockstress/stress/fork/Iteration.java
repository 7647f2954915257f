package io.lockstress.stress.fork;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Samples one request in short rounds, and reports each as it ends. Batches start at one sample and
 * grow while they stay quick, so that a slow subject still reports and still stops on time.
 */
final class Iteration implements Runnable {
  private static final int MAX_ROUND_MILLIS = 200;
  private static final long QUICK_BATCH_NANOS = 10_000_000;
  private static final long SLOW_BATCH_NANOS = 60_000_000;
  private static final int MAX_BATCH = 10_240;
  private static final int STRIDE = 256;

  /** Actors meet only between strides, and pauses soon drive them apart. */
  private static final int NOISY_STRIDE = 4;

  final IterationRequest request;
  private final AtomicInteger rounds = new AtomicInteger();
  private volatile boolean stopped;
  private volatile boolean fromActor;
  private volatile String culprit = "";
  private volatile long startNanos;
  private volatile @Nullable Throwable failure;

  Iteration(IterationRequest request) {
    this.request = request;
  }

  @Override
  public void run() {
    try {
      if (request.form() == IterationRequest.Form.PROGRAM) {
        sampleProgram();
      } else {
        sampleActors();
      }
    } catch (InvocationTargetException e) {
      fromActor = true;
      culprit = requireNonNullElse(e.getMessage(), "");
      failure = e.getCause();
    } catch (Throwable e) {
      failure = e;
    }
  }

  private void sampleProgram()
      throws ReflectiveOperationException, IOException, InterruptedException {
    startNanos = System.nanoTime();
    Launch launch;
    do {
      launch = new Launch(request);
      Reply.send(Reply.Topic.SAMPLES, 1, launch.run());
      rounds.incrementAndGet();
    } while (!isOver() && launch.hasLeftTheForkFit());
  }

  private void sampleActors()
      throws ReflectiveOperationException, IOException, InterruptedException {
    ClassLoader loader = new ProgramLoader(request);
    Thread.currentThread().setContextClassLoader(loader);
    GeneratedRunner runner = new GeneratedRunner(loader.loadClass(request.runner()), request);
    startNanos = System.nanoTime();
    int batch = 1;
    do {
      // No program ends here, so hooks would only pile up.
      ShutdownHooks.reset();
      batch = round(runner, batch);
    } while (!isOver());
    Carrier.dismissAll();
  }

  /** Returns the size of the next round's batches. */
  private int round(GeneratedRunner runner, int batch)
      throws ReflectiveOperationException, IOException, InterruptedException {
    long spent = elapsedNanos() / 1_000_000;
    int millis =
        (int)
            Math.max(1, Math.min(Math.min(MAX_ROUND_MILLIS, spent / 2), request.millis() - spent));
    int stride = Math.min(batch, request.noise() ? NOISY_STRIDE : STRIDE);
    long before = System.nanoTime();
    long samples = 0;
    for (Map.Entry<String, Long> outcome :
        runner.round(millis, stride, batch / stride).entrySet()) {
      Reply.send(Reply.Topic.SAMPLES, outcome.getValue(), outcome.getKey());
      samples += outcome.getValue();
    }
    rounds.incrementAndGet();

    long batchNanos = (System.nanoTime() - before) * batch / Math.max(1, samples);
    Runtime heap = Runtime.getRuntime();
    if (batchNanos < QUICK_BATCH_NANOS
        && heap.totalMemory() - heap.freeMemory() < heap.maxMemory() / 6) {
      return Math.min(MAX_BATCH, batch * 4);
    }
    return batchNanos > SLOW_BATCH_NANOS ? Math.max(1, batch / 2) : batch;
  }

  void stop() {
    stopped = true;
  }

  boolean isOver() {
    return stopped || elapsedNanos() >= request.millis() * 1_000_000L;
  }

  long elapsedNanos() {
    return startNanos == 0 ? 0 : System.nanoTime() - startNanos;
  }

  int rounds() {
    return rounds.get();
  }

  /** Whether the failure came from no actor, and from none of a subject's or a test's code. */
  boolean failedItself() {
    Throwable thrown = failure;
    return thrown != null
        && !fromActor
        && thrown.getCause() == null
        && Stacks.subjectFrames(thrown.getStackTrace()).isEmpty();
  }

  /** In a program, the name of the thread that threw. */
  String culprit() {
    return culprit;
  }

  @Nullable Throwable failure() {
    return failure;
  }
}
