package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.Seen;
import io.lockstress.subject.Code;
import io.lockstress.subject.ListedOutcomes;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Ends the scripts whose fixtures report what they have {@link Seen}. */
final class Outcomes {
  private Outcomes() {}

  /** Gives the fixture's {@code inspect} the last word. It can show only these faults. */
  static Script inspected(Script script, List<Code> lastCalls, Seen... faults) {
    Seen[] outcomes = Stream.concat(Stream.of(Seen.OK), Stream.of(faults)).toArray(Seen[]::new);
    return script.last(new Code.Block(lastCalls), ListedOutcomes.of(outcomes, Seen::meaning));
  }

  static Script inspected(Script script, Seen... faults) {
    return inspected(script, List.of(script.call("inspect")), faults);
  }

  /** The same for a room, with calls that come first and must not hang. */
  static Script ofRoom(Script script, Code... before) {
    return inspected(
        script,
        Stream.concat(Stream.of(before), Stream.of(script.call("inspect"))).toList(),
        Seen.TWO_INSIDE,
        Seen.LOST_UPDATE,
        Seen.OVER_CAPACITY);
  }

  /** Threads compete for the room of a script that has no threads yet. */
  static Scenario contention(int threads, int capacity, Claim onForbidden, Supplier<Script> room) {
    return Scenario.of(
            "contend",
            threads,
            onForbidden,
            () -> ofRoom(room.get().threads("thread", threads, "visit")))
        .withCapacity(capacity)
        .withRounds(Scenario.roundsFor(threads))
        .with(Scenario.Trait.CONTENTION);
  }
}
