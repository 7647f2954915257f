package io.lockstress.stress.fork;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.CounterThread;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.util.Counter;

/**
 * Drives a runner that jcstress generated. All that Lockstress assumes about the internals of
 * jcstress 0.16 is here, and a contract test holds it.
 */
public final class GeneratedRunner {
  /** What follows the runner's name in the class of an actor's thread, before the actor's name. */
  public static final String ACTOR_THREAD = "$JcstressThread_";

  /** The prefix of the method in that class that calls the actor in a loop. */
  public static final String STRIDE_METHOD = "jcstress_stride_";

  /** The runner's method that calls the arbiter and renews the states in a loop. */
  public static final String ARBITER_METHOD = "jcstress_consume_reinit";

  /** What follows the runner's name in the enum of termination mode's outcomes. */
  public static final String TERMINATION_OUTCOME = "$Outcome";

  private static final int JOIN_MILLIS = 5;

  private final Constructor<?> constructor;
  private final IterationRequest request;

  GeneratedRunner(Class<?> runner, IterationRequest request) throws NoSuchMethodException {
    this.constructor = runner.getConstructor(ForkedTestConfig.class);
    this.request = request;
  }

  static boolean isHarness(StackTraceElement frame) {
    return frame.getClassName().matches("org\\.openjdk\\.jcstress\\.(infra|util)\\..*")
        || frame.getClassName().contains("_jcstress");
  }

  /** Samples for about that long, and counts each outcome. An actor's exception is the cause. */
  Map<String, Long> round(int millis, int strideSize, int strideCount)
      throws ReflectiveOperationException, IOException, InterruptedException {
    Runner<?> runner = (Runner<?>) constructor.newInstance(config(millis, strideSize, strideCount));
    Map<String, Long> counts = new HashMap<>();
    if (request.form() == IterationRequest.Form.TERMINATION) {
      TestResult result = runner.run();
      for (String outcome : result.getStateKeys()) {
        counts.put(outcome, result.getCount(outcome));
      }
      return counts;
    }
    List<? extends CounterThread<?>> actors = runner.internalRun();
    for (CounterThread<?> actor : actors) {
      // When one actor throws, the others wait for it for ever.
      for (boolean ended = false; !ended; ) {
        ended = Carrier.awaitEnd(actor, JOIN_MILLIS);
        for (CounterThread<?> any : actors) {
          if (any.throwable() != null) {
            throw new InvocationTargetException(any.throwable());
          }
        }
      }
      add(actor.result(), counts);
    }
    return counts;
  }

  private static <R> void add(Counter<R> counter, Map<String, Long> counts) {
    for (R result : counter.elementSet()) {
      String outcome = String.valueOf(result);
      counts.put(outcome, counts.getOrDefault(outcome, 0L) + counter.count(result));
    }
  }

  /** The configuration has no public constructor but the one that reads its wire format. */
  @SuppressWarnings("EnumOrdinal") // That format holds the ordinal.
  private ForkedTestConfig config(int millis, int strideSize, int strideCount) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(
        (request.crowded() ? SpinLoopStyle.THREAD_YIELD : SpinLoopStyle.THREAD_SPIN_WAIT)
            .ordinal());
    out.writeInt(millis);
    out.writeInt(/* iterations */ 1);
    out.writeUTF(request.runner());
    out.writeInt(/* footprint limit, used only by the sanity check */ 0);
    out.writeInt(strideSize);
    out.writeInt(strideCount);
    out.writeBoolean(/* affinity */ false);
    return new ForkedTestConfig(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }
}
