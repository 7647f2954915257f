package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import io.lockstress.results.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.tree.MethodNode;

/** Chooses the jcstress actors for a subject, from its kind and its claims. */
public final class Scenarios {
  private static final int SMALL_QUEUE = 2;
  private static final int ROOMY_QUEUE = 8;

  private Scenarios() {}

  public static List<Scenario> of(Subject subject, List<Integer> threadCounts) {
    if (subject.shape().kind() == Shape.Kind.TEST) {
      ActorTest test = ActorTest.read(subject.classes(), subject.className());
      int threads = test.actors().size() + (test.isTermination() ? 1 : 0);
      return List.of(
          new Scenario(
              "actors",
              subject.className(),
              threads,
              0,
              Claim.OUTCOMES,
              test.isTermination() ? Claim.OUTCOMES : Claim.PROGRESS));
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (int threads : threadCounts) {
      scenarios.add(main(subject, threads));
      scenarios.addAll(otherPairs(subject, threads));
      int capacity = subject.entry().capacity();
      if (capacity > 1 && threads > capacity) {
        scenarios.add(
            new Scenario(
                "halt",
                sized("Halt", threads),
                threads,
                capacity,
                Claim.CAPACITY,
                Claim.SURVIVES_HALTS));
        scenarios.add(
            new Scenario(
                "fill", sized("Fill", threads), threads, capacity, Claim.CAPACITY, Claim.FILLS));
      }
    }
    if (subject.shape().kind() == Shape.Kind.LOCK) {
      Scenario widest = main(subject, Collections.max(threadCounts));
      scenarios.add(
          new Scenario(
              Scenario.ALONE,
              named("Alone"),
              widest.threads(),
              widest.capacity(),
              widest.onForbidden(),
              Claim.PROGRESS));
      scenarios.add(
          new Scenario("nest", named("Nest$Shallow"), 2, 1, Claim.REENTRANT, Claim.REENTRANT));
      scenarios.add(
          new Scenario(
              Scenario.NEST_DEEP, named("Nest$Deep"), 2, 1, Claim.REENTRANT, Claim.REENTRANT));
    } else if (subject.shape().kind() == Shape.Kind.SEMAPHORE) {
      scenarios.add(
          new Scenario("permits", named("Permits$Kept"), 3, 2, Claim.CAPACITY, Claim.PROGRESS));
      scenarios.add(
          new Scenario("wake-ups", named("Permits$WakeUps"), 3, 0, Claim.WAKE_UPS, Claim.WAKE_UPS));
    }
    Set<Claim> claimed = subject.claims().keySet();
    scenarios.removeIf(
        scenario ->
            !scenario.testClass().equals(main(subject, scenario.threads()).testClass())
                && !claimed.contains(scenario.onHang()));
    return scenarios;
  }

  /** A queue often has a pair of methods that waits beside one that does not. */
  private static List<Scenario> otherPairs(Subject subject, int threads) {
    List<List<MethodNode>> pairs = subject.shape().spellings();
    return IntStream.range(1, subject.shape().kind() == Shape.Kind.QUEUE ? pairs.size() : 1)
        .mapToObj(
            index ->
                main(subject, threads)
                    .through(
                        index,
                        pairs.get(index).get(0).name + " and " + pairs.get(index).get(1).name))
        .toList();
  }

  static List<Claim> usualClaims(Subject subject) {
    return switch (subject.shape().kind()) {
      case TEST -> List.of(Claim.OUTCOMES, Claim.PROGRESS);
      case SEMAPHORE -> List.of(Claim.CAPACITY, Claim.PROGRESS, Claim.WAKE_UPS);
      default -> List.of(main(subject, 2).onForbidden(), Claim.PROGRESS);
    };
  }

  /** Refuses a claim that no scenario of this kind could ever test. */
  static void requireCheckable(Subject subject) {
    List<Scenario> scenarios = of(subject, List.of(Entry.MAX_THREADS));
    for (Claim claim : subject.entry().claims().keySet()) {
      if (claim != Claim.NO_EXCEPTION
          && scenarios.stream()
              .noneMatch(
                  scenario ->
                      claim == scenario.onForbidden()
                          || claim == scenario.onHang()
                          || (claim.isFairness() && scenario.isContention()))) {
        throw new BadInputException(
            "Bad catalog entry "
                + subject.id()
                + ": '"
                + claim
                + "' cannot be claimed of this "
                + Names.of(subject.shape().kind()));
      }
    }
  }

  private static Scenario main(Subject subject, int threads) {
    int capacity = Math.max(1, subject.entry().capacity());
    return switch (subject.shape().kind()) {
      case LOCK, SCOPED_LOCK ->
          generic(
              Scenario.CONTEND,
              "Contend",
              threads,
              capacity,
              capacity > 1 ? Claim.CAPACITY : Claim.EXCLUSION);
      case SEMAPHORE -> generic(Scenario.CONTEND, "Contend", threads, 1, Claim.CAPACITY);
      case QUEUE ->
          generic(
              "transfer",
              "Transfer",
              threads,
              threads == 3 ? ROOMY_QUEUE : SMALL_QUEUE,
              Claim.DELIVERS);
      case COUNTER -> generic("count", "Count", threads, 0, Claim.COUNTS);
      case TIMESTAMPS -> generic("label", "Label", threads, 0, Claim.TOTAL_ORDER);
      case TEST -> throw new IllegalArgumentException("A jcstress test is its own scenario");
    };
  }

  private static Scenario generic(
      String name, String family, int threads, int capacity, Claim onForbidden) {
    return new Scenario(
        name, sized(family, threads), threads, capacity, onForbidden, Claim.PROGRESS);
  }

  private static String sized(String family, int threads) {
    return named(family + "$" + List.of("Two", "Three", "Four").get(threads - 2));
  }

  private static String named(String simpleName) {
    return "io/lockstress/scenarios/" + simpleName;
  }
}
