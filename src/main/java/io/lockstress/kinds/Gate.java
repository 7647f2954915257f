package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.GuardedRoom;
import io.lockstress.scenarios.TriedRoom;
import io.lockstress.subject.Code;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** The scenarios that locks and semaphores share, since both guard a room by a pair of methods. */
final class Gate {
  /** Builds the subject for so many threads, of which so many fit. */
  interface Builder {
    Code create(int threads, int capacity);
  }

  private final Candidate candidate;
  private final List<MethodNode> pair;
  private final Builder builder;

  Gate(Candidate candidate, List<MethodNode> pair, Builder builder) {
    this.candidate = candidate;
    this.pair = pair;
    this.builder = builder;
  }

  /** A script with no threads yet. */
  Script room(int threads, int capacity) {
    return room(GuardedRoom.class, threads, capacity);
  }

  Script room(Class<? extends GuardedRoom> fixture, int threads, int capacity) {
    return candidate
        .script(fixture, threads, capacity, Scenario.roundsFor(threads))
        .first(builder.create(threads, capacity))
        .bind("acquire", candidate.call(pair.get(0), Script.FIRST))
        .bind("release", candidate.call(pair.get(1), Script.FIRST));
  }

  /** Contention for so many places, and what an entry can claim if it gives a capacity. */
  List<Scenario> scenarios(int threads, int places, Claim onForbidden) {
    List<Scenario> scenarios = new ArrayList<>();
    scenarios.add(Outcomes.contention(threads, places, onForbidden, () -> room(threads, places)));
    waysToTry()
        .forEach(
            (name, attempt) ->
                scenarios.add(
                    Scenario.of(name, threads, onForbidden, () -> trying(attempt, threads, places))
                        .withCapacity(places)
                        .withRounds(Scenario.roundsFor(threads))));
    int capacity = candidate.entry.capacity();
    if (capacity > 1 && threads > capacity) {
      scenarios.add(
          Scenario.of("halt", threads, Claim.CAPACITY, () -> halting(threads, capacity))
              .withCapacity(capacity)
              .withRounds(1)
              .onlyFor(Claim.SURVIVES_HALTS));
      scenarios.add(
          Scenario.of("fill", threads, Claim.CAPACITY, () -> filling(threads, capacity))
              .withCapacity(capacity)
              .onlyFor(Claim.FILLS));
    }
    return scenarios;
  }

  /**
   * The calls that may give up, by the name of their scenario. One that only throws is no such
   * call.
   */
  private Map<String, Code> waysToTry() {
    String name = "try" + StringUtils.capitalize(pair.get(0).name);
    Type unit = Type.getType(TimeUnit.class);
    Map<String, Code> ways = new LinkedHashMap<>();
    candidate
        .find(name, pair.get(0).desc.startsWith("(I") ? "\\(I\\)Z" : "\\(\\)Z")
        .filter(Gate::canReturn)
        .ifPresent(method -> ways.put("try", candidate.call(method, Script.FIRST)));
    candidate
        .find(name, Pattern.quote("(J" + unit + ")Z"))
        .filter(Gate::canReturn)
        .ifPresent(
            method ->
                ways.put(
                    "try for a time",
                    candidate.call(method, 1, new Code.Constant(unit, "MILLISECONDS", unit))));
    return ways;
  }

  private static boolean canReturn(MethodNode method) {
    return Stream.of(method.instructions.toArray())
        .anyMatch(each -> each.getOpcode() == Opcodes.IRETURN);
  }

  private Script trying(Code attempt, int threads, int capacity) {
    return Outcomes.ofRoom(
        room(TriedRoom.class, threads, capacity)
            .bind("tryAcquire", attempt)
            .threads("thread", threads, "visit"));
  }

  /** One thread fewer than fit halts inside, and the others must still get through. */
  private Script halting(int threads, int capacity) {
    Script script = room(threads, capacity);
    for (int me = 0; me < threads; me++) {
      script.thread("thread" + me, script.call(me < capacity - 1 ? "acquire" : "visit", me));
    }
    return Outcomes.ofRoom(script);
  }

  /** As many threads as fit enter and stay, so the test ends only if all are inside at once. */
  private Script filling(int threads, int capacity) {
    Script script = room(threads, capacity).threads("thread", capacity, "acquire");
    IntStream.range(capacity, threads).forEach(idle -> script.thread("thread" + idle));
    return Outcomes.ofRoom(script);
  }
}
