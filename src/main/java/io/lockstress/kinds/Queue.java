package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.Conveyor;
import io.lockstress.scenarios.Seen;
import io.lockstress.subject.Code;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * A first-in, first-out queue. It often has a pair of methods that waits beside one that does not.
 */
record Queue(Candidate candidate, List<List<MethodNode>> pairs) implements Kind {
  private static final String ITEM = "(I|J|Ljava/lang/(Object|Number|Integer|Long);)";

  private record Traffic(
      int producers, int itemsEach, int consumers, int takenEach, int capacity) {}

  /** For 2, 3 and 4 threads. */
  private static final List<Traffic> TRAFFIC =
      List.of(
          // More items than fit, so the queue runs full, runs empty and wraps round.
          new Traffic(1, 4, 1, 4, 2),
          // Two producers race. Most items stay in the queue, so that a loss is counted.
          new Traffic(2, 2, 1, 1, 8),
          new Traffic(2, 2, 2, 2, 2));

  static Optional<Kind> of(Candidate candidate) {
    List<List<MethodNode>> pairs =
        candidate.spellings(
            List.of("\\(" + ITEM + "\\)[VZ]", "\\(\\)" + ITEM),
            "enq deq",
            "offer poll",
            "put take",
            "enqueue dequeue");
    return candidate
        .sizedConstructor()
        .filter(any -> !pairs.isEmpty())
        .map(any -> new Queue(candidate, pairs));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    List<Scenario> scenarios = new ArrayList<>();
    for (int threads : threadCounts) {
      for (List<MethodNode> pair : pairs) {
        String by =
            pair.equals(pairs.get(0)) ? "" : " by " + pair.get(0).name + " and " + pair.get(1).name;
        scenarios.add(
            Scenario.of("transfer" + by, threads, Claim.DELIVERS, () -> transfer(pair, threads)));
      }
    }
    return scenarios;
  }

  private Script transfer(List<MethodNode> pair, int threads) {
    Traffic traffic = TRAFFIC.get(threads - 2);
    QueueHabits habits =
        QueueHabits.of(
            candidate.classes,
            pair,
            traffic.capacity,
            capacity -> conveyor(pair, threads, capacity));
    Script script = conveyor(pair, threads, habits.capacity());
    script
        .first(script.call("expect", habits.full(), habits.empty(), habits.nothing()))
        .threads("producer", traffic.producers, "produce")
        .threads("consumer", traffic.consumers, "consume");
    return Outcomes.inspected(
        script,
        List.of(script.call("inspect", traffic.consumers)),
        Seen.ITEM_LOST,
        Seen.ITEM_REPEATED,
        Seen.ITEM_STALE,
        Seen.ITEM_UNFINISHED,
        Seen.OUT_OF_ORDER);
  }

  private Script conveyor(List<MethodNode> pair, int threads, int capacity) {
    Traffic traffic = TRAFFIC.get(threads - 2);
    Script script =
        candidate.script(Conveyor.class, traffic.producers, traffic.itemsEach, traffic.takenEach);
    Code put = candidate.call(pair.get(0), Script.FIRST);
    Code take = candidate.call(pair.get(1));
    return script
        .first(candidate.create(capacity, threads))
        .bind("enqueue", put.type().equals(Type.VOID_TYPE) ? Code.block(put, true) : put)
        .bind(
            "dequeue", take.type().getSort() == Type.OBJECT ? script.call("numberOf", take) : take);
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.DELIVERS, Claim.PROGRESS);
  }

  @Override
  public List<Integer> usualThreads() {
    return List.of(2, 3, 4);
  }

  @Override
  public boolean mayBeForOnePair() {
    return true;
  }
}
