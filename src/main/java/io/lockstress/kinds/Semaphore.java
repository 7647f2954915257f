package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A counting semaphore. */
final class Semaphore implements Kind {
  private static final List<String> PAIR = List.of("\\(\\).*", "\\(\\).*");

  private final Candidate candidate;
  private final List<List<MethodNode>> spellings;
  private final Gate gate;

  private Semaphore(Candidate candidate, List<List<MethodNode>> spellings, MethodNode constructor) {
    this.candidate = candidate;
    this.spellings = spellings;
    boolean threadsFirst = takesThreadsFirst(candidate, constructor);
    gate =
        new Gate(
            candidate,
            spellings.get(0),
            (threads, permits) ->
                threadsFirst
                    ? candidate.createBy(constructor, threads, permits)
                    : candidate.createBy(constructor, permits, threads));
  }

  static Optional<Kind> of(Candidate candidate) {
    List<List<MethodNode>> spellings =
        candidate.spellings(PAIR, "acquire release", "down up").stream()
            .filter(
                pair ->
                    pair.get(0).name.equals("down")
                        || candidate.isAskedFor()
                        || countsPermits(candidate, pair.get(0)))
            .toList();
    return constructorOf(candidate)
        .filter(any -> !spellings.isEmpty())
        .map(constructor -> new Semaphore(candidate, spellings, constructor));
  }

  private static Optional<MethodNode> constructorOf(Candidate candidate) {
    return candidate.sizedConstructor().or(() -> candidate.constructor(2));
  }

  /** A semaphore can have a lock's very signatures, and then only its words tell them apart. */
  static boolean countsPermits(Candidate candidate, MethodNode acquire) {
    boolean calledSemaphore = candidate.type.name.matches(".*Semaphore[^/$]*");
    MethodNode constructor = constructorOf(candidate).orElse(null);
    return acquire.name.equals("acquire")
        && acquire.desc.startsWith("()")
        && constructor != null
        && IntStream.range(0, Type.getArgumentCount(constructor.desc))
            .filter(index -> !constructor.desc.equals("(II)V") || candidate.entry.capacity() == 0)
            .mapToObj(index -> Candidate.nameOfParameter(constructor, index))
            .anyMatch(
                name -> name.contains("permit") || (calledSemaphore && !name.contains("thread")));
  }

  /**
   * Of two numbers, the names say which is which. Failing that, only an entry puts permits first.
   */
  private static boolean takesThreadsFirst(Candidate candidate, MethodNode constructor) {
    String first = Candidate.nameOfParameter(constructor, 0);
    String second = Candidate.nameOfParameter(constructor, 1);
    return constructor.desc.equals("(II)V")
        && !first.contains("permit")
        && !second.contains("thread")
        && (first.contains("thread")
            || second.contains("permit")
            || candidate.entry.capacity() == 0);
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    List<Scenario> scenarios = new ArrayList<>();
    threadCounts.forEach(threads -> scenarios.addAll(gate.scenarios(threads, 1, Claim.CAPACITY)));
    scenarios.add(
        Scenario.of("permits", 3, Claim.CAPACITY, this::keepingPermits)
            .withCapacity(2)
            .withRounds(1)
            .onlyFor(Claim.PROGRESS));
    scenarios.add(
        Scenario.of("wake-ups", 3, Claim.WAKE_UPS, this::wakingUp).onlyFor(Claim.WAKE_UPS));
    return scenarios;
  }

  /** Three threads share two permits, and both must be there at the end. */
  private Script keepingPermits() {
    Script script = gate.room(3, 2).threads("thread", 3, "visit");
    return Outcomes.ofRoom(script, script.call("acquire", 0), script.call("acquire", 1));
  }

  /** Two threads wait on an empty semaphore, and a third gives each a permit. */
  private Script wakingUp() {
    Script script = gate.room(3, 0).threads("waiter", 2, "acquire");
    return Outcomes.ofRoom(
        script.thread("giver", script.call("release", 2), script.call("release", 2)));
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.CAPACITY, Claim.PROGRESS, Claim.WAKE_UPS);
  }

  @Override
  public List<String> remarks() {
    return candidate.remarksOn(spellings);
  }
}
