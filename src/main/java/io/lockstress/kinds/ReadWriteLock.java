package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.scenarios.OptimistsRoom;
import io.lockstress.scenarios.ReadersRoom;
import io.lockstress.scenarios.Seen;
import io.lockstress.subject.Code;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A lock for one writer, or for any number of readers. */
record ReadWriteLock(Candidate candidate, List<Code> steps) implements Kind {
  /** The operations of the room, for which {@code steps} has the code. */
  private static final List<String> OPERATIONS =
      List.of("lockRead", "unlockRead", "lockWrite", "unlockWrite");

  private static final String TAKE =
      "(?i)(lock|acquire|start|begin|enter)(%1$s)(lock|ing)?|(%1$s)(lock|acquire|enter|start|begin)";
  private static final String GIVE =
      "(?i)(unlock|release|end|stop|done|finish|exit|leave)(%1$s)(lock|ing)?|(%1$s)(unlock|release|exit|leave|end|done)";
  private static final String READ = "read|reader|shared|r";
  private static final String WRITE = "write|writer|exclusive|w|";
  private static final Code STAMP = new Code.Parameter(1, Type.LONG_TYPE);

  static Optional<Kind> of(Candidate candidate) {
    List<Code> steps =
        Stream.of(READ, WRITE).flatMap(side -> stepsOf(candidate, side).stream()).toList();
    return candidate
        .sizedConstructor()
        .filter(any -> steps.size() == OPERATIONS.size())
        .map(any -> new ReadWriteLock(candidate, steps));
  }

  /** How to take one side and to give it back, or nothing if there is no way. */
  private static List<Code> stepsOf(Candidate candidate, String side) {
    MethodNode take = candidate.find(TAKE.formatted(side), "\\(I?\\).*").orElse(null);
    if (take == null) {
      return List.of();
    }
    Code taking = candidate.call(take, Script.FIRST);
    boolean stamped = taking.type().equals(Type.LONG_TYPE);
    return candidate
        .find(GIVE.formatted(side), stamped ? "\\(J\\).*" : "\\(I?\\).*")
        .map(
            give ->
                stamped
                    ? List.of(taking, candidate.call(give, STAMP))
                    : List.of(Code.block(taking, 0), candidate.call(give, Script.FIRST)))
        .orElseGet(() -> stepsOfView(candidate, taking));
  }

  /** The side is an object of its own, as in the JDK's interface. */
  private static List<Code> stepsOfView(Candidate candidate, Code getter) {
    if (getter.type().getSort() != Type.OBJECT) {
      return List.of();
    }
    Candidate view =
        new Candidate(candidate.classes, getter.type().getInternalName(), candidate.entry);
    return view.spellings(Lock.PAIR, "lock unlock", "acquire release").stream()
        .findFirst()
        .map(
            pair ->
                List.of(
                    Code.block(
                        new Code.Call(getter, view.type, pair.get(0), List.of(Script.FIRST)), 0),
                    new Code.Call(getter, view.type, pair.get(1), List.of(Script.FIRST))))
        .orElse(List.of());
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    List<Scenario> scenarios = new ArrayList<>();
    for (int threads : threadCounts) {
      scenarios.add(visits("one writer", threads, () -> room(ReadersRoom.class, threads, 1)));
      if (threads > 2) {
        scenarios.add(visits("two writers", threads, () -> room(ReadersRoom.class, threads, 2)));
      }
      optimism()
          .ifPresent(
              binding ->
                  scenarios.add(
                      visits(
                          "optimistic reads",
                          threads,
                          () -> binding.apply(room(OptimistsRoom.class, threads, 1)))));
    }
    scenarios.add(
        Scenario.of(
                "share",
                2,
                Claim.EXCLUSION,
                () ->
                    Outcomes.ofRoom(room(ReadersRoom.class, 2, 0).threads("reader", 2, "lockRead")))
            .onlyFor(Claim.FILLS));
    return scenarios;
  }

  private Optional<UnaryOperator<Script>> optimism() {
    return candidate
        .spellings(List.of("\\(\\)J", "\\(J\\)Z"), "tryOptimisticRead validate")
        .stream()
        .findFirst()
        .map(
            pair ->
                script ->
                    script
                        .bind("tryOptimisticRead", candidate.call(pair.get(0)))
                        .bind(
                            "validate",
                            candidate.call(pair.get(1), new Code.Parameter(0, Type.LONG_TYPE))));
  }

  private static Scenario visits(String name, int threads, Supplier<Script> room) {
    return Scenario.of(
            name,
            threads,
            Claim.EXCLUSION,
            () ->
                Outcomes.inspected(
                    room.get().threads("thread", threads, "visit"),
                    Seen.TWO_INSIDE,
                    Seen.LOST_UPDATE,
                    Seen.READ_WHILE_WRITTEN))
        .withRounds(Scenario.roundsFor(threads));
  }

  private Script room(Class<? extends ReadersRoom> fixture, int threads, int writers) {
    Script script =
        candidate
            .script(fixture, threads, writers, Scenario.roundsFor(threads))
            .first(candidate.create(threads, 1));
    IntStream.range(0, steps.size())
        .forEach(index -> script.bind(OPERATIONS.get(index), steps.get(index)));
    return script;
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.EXCLUSION, Claim.PROGRESS);
  }
}
