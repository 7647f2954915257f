package io.lockstress.kinds;

import io.lockstress.results.Claim;
import io.lockstress.subject.Code;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.tree.MethodNode;

/** A lock for one thread, or for as many as its entry's capacity. */
final class Lock implements Kind {
  static final List<String> PAIR = List.of("\\(I?\\).*", "\\(I?\\).*");

  /** More levels than a byte can count. */
  private static final int DEEP = 258;

  private final Candidate candidate;
  private final List<List<MethodNode>> spellings;
  private final Gate gate;
  private final int capacity;

  private Lock(Candidate candidate, List<List<MethodNode>> spellings) {
    this.candidate = candidate;
    this.spellings = spellings;
    gate = new Gate(candidate, spellings.get(0), (threads, fit) -> candidate.create(threads, fit));
    capacity = Math.max(1, candidate.entry.capacity());
  }

  static Optional<Kind> of(Candidate candidate) {
    List<List<MethodNode>> spellings = candidate.spellings(PAIR, "lock unlock", "acquire release");
    return spellings.isEmpty()
            || candidate.sizedConstructor().isEmpty()
            || (!candidate.isAskedFor()
                && Semaphore.countsPermits(candidate, spellings.get(0).get(0)))
        ? Optional.empty()
        : Optional.of(new Lock(candidate, spellings));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    Claim safety = usualClaims().get(0);
    List<Scenario> scenarios = new ArrayList<>();
    threadCounts.forEach(threads -> scenarios.addAll(gate.scenarios(threads, capacity, safety)));
    int most = Collections.max(threadCounts);
    scenarios.add(
        Scenario.of("alone", most, safety, () -> alone(most))
            .withCapacity(capacity)
            .with(Scenario.Trait.SOLITARY)
            .onlyFor(Claim.PROGRESS));
    scenarios.add(Scenario.of("nest", 2, Claim.REENTRANT, this::nesting).onlyFor(Claim.REENTRANT));
    scenarios.add(
        Scenario.of("nest-deep", 2, Claim.REENTRANT, this::nestingDeeply)
            .with(Scenario.Trait.BLIND_TO_ORDERING)
            .onlyFor(Claim.REENTRANT));
    return scenarios;
  }

  /** The first and the last thread each use, twice, a lock that nobody else comes to. */
  private Script alone(int threads) {
    Script script = gate.room(threads, capacity);
    Code asFirst = script.call("visitNested", 0, 1);
    Code asLast = script.call("visitNested", threads - 1, 1);
    return Outcomes.ofRoom(
        script.thread(
            "thread0", asFirst, asFirst, candidate.create(threads, capacity), asLast, asLast));
  }

  /** Two levels, twice, so that a lock that changes shape is also used afterwards. */
  private Script nesting() {
    Script script = gate.room(2, 1);
    for (int me = 0; me < 2; me++) {
      script.thread(
          "thread" + me, script.call("visitNested", me, 2), script.call("visitNested", me, 2));
    }
    return Outcomes.ofRoom(script);
  }

  private Script nestingDeeply() {
    Script script = gate.room(2, 1);
    return Outcomes.ofRoom(
        script
            .thread("thread0", script.call("visitNested", 0, DEEP))
            .thread("thread1", script.call("visitNested", 1, 2)));
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(capacity > 1 ? Claim.CAPACITY : Claim.EXCLUSION, Claim.PROGRESS);
  }

  /** A lock that takes an index but is never told a thread count is a two-thread lock. */
  @Override
  public List<Integer> usualThreads() {
    boolean forTwo =
        candidate.sizedConstructor().orElseThrow().desc.equals("()V")
            && spellings.get(0).get(0).desc.startsWith("(I");
    return forTwo ? List.of(2) : List.of(2, 3);
  }

  @Override
  public List<String> remarks() {
    return candidate.remarksOn(spellings);
  }
}
