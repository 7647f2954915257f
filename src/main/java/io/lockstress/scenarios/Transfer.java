package io.lockstress.scenarios;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Producers and consumers share a queue. */
public final class Transfer {
  private Transfer() {}

  /** More items than fit, so the queue runs full, runs empty and wraps round. */
  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Two {
    private final Conveyor conveyor = new Conveyor(1, 4, 4);

    @Actor
    public void producer0() {
      conveyor.produce(0);
    }

    @Actor
    public void consumer0() {
      conveyor.consume(0);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = conveyor.inspect(1);
    }
  }

  /** Two producers race on a roomy queue. Most items stay in it, so that a loss is counted. */
  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Three {
    private final Conveyor conveyor = new Conveyor(2, 2, 1);

    @Actor
    public void producer0() {
      conveyor.produce(0);
    }

    @Actor
    public void producer1() {
      conveyor.produce(1);
    }

    @Actor
    public void consumer0() {
      conveyor.consume(0);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = conveyor.inspect(1);
    }
  }

  /** Two producers and two consumers on a queue that runs full. */
  @JCStressTest
  @JCStressMeta(Seen.Grading.class)
  @State
  public static class Four {
    private final Conveyor conveyor = new Conveyor(2, 2, 2);

    @Actor
    public void producer0() {
      conveyor.produce(0);
    }

    @Actor
    public void producer1() {
      conveyor.produce(1);
    }

    @Actor
    public void consumer0() {
      conveyor.consume(0);
    }

    @Actor
    public void consumer1() {
      conveyor.consume(1);
    }

    @Arbiter
    public void inspect(L_Result r) {
      r.r1 = conveyor.inspect(2);
    }
  }
}
