package io.lockstress.explore;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.harness.CallWatch;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.property.Findings;
import io.lockstress.explore.property.Visit;
import io.lockstress.explore.trace.Naps;
import io.lockstress.explore.trace.Narrator;
import io.lockstress.explore.trace.ScheduleMinimiser;
import io.lockstress.results.CallHistory;
import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Encounter;
import io.lockstress.results.Fault;
import io.lockstress.results.Severity;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import io.lockstress.subject.Assumptions;
import io.lockstress.subject.Experiment;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Reduction;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns what the searches of one program find into verdicts, each with its trace. */
final class Faults implements Findings {
  /** A string longer than this is of no use to a person. */
  private static final int LONGEST_REPLAY = 2_000;

  private final World world;
  private final Experiment experiment;
  private final Request request;
  private final @Nullable CallWatch calls;
  private final Map<Claim, Verdict> current = new EnumMap<>(Claim.class);

  /** Those of earlier attempts too, which stand if this one is cut off before it meets them. */
  private final Map<Claim, Verdict> ever = new EnumMap<>(Claim.class);

  /** These end no search, and give way to a fault of the same claim. */
  private final Map<Claim, Verdict> warnings = new EnumMap<>(Claim.class);

  /** The claims of which a fault has shown only after an invention. */
  private final Map<Claim, Cause> doubts = new EnumMap<>(Claim.class);

  private Consumer<Verdict> onFault = fault -> {};
  private Consumer<Cause> onObstacle = cause -> {};

  /** Whether an exception has cut some execution short. */
  boolean threw;

  /** Whether long timeouts have begun to end at any moment, so that a new fault is a warning. */
  boolean hurried;

  Faults(World world, Request request, @Nullable CallWatch calls) {
    this.world = world;
    experiment = world.program().experiment();
    this.request = request;
    this.calls = calls;
  }

  /** A race stays, since the names of all that have been met do. */
  void startAgain(Consumer<Verdict> faults, Consumer<Cause> obstacles) {
    onFault = faults;
    onObstacle = obstacles;
    doubts.clear();
    threw = false;
    current.keySet().removeIf(claim -> claim != Claim.RACE_FREE);
    warnings.clear();
    hurried = false;
  }

  boolean has(Claim claim) {
    return current.containsKey(claim);
  }

  Optional<Verdict> of(Claim claim, boolean ofAnyAttempt) {
    return Optional.ofNullable(
        (ofAnyAttempt ? ever : current).getOrDefault(claim, warnings.get(claim)));
  }

  boolean needALongTimeout() {
    return current.values().stream()
        .anyMatch(
            verdict ->
                verdict.fault() instanceof Fault.Unlikely && verdict.claim() != Claim.RACE_FREE);
  }

  boolean meetGoal() {
    return current.values().stream().anyMatch(request.goal()::isMetBy);
  }

  Severity severityOf(Claim claim) {
    return request.severityOf(claim, experiment);
  }

  Optional<Cause> doubtAbout(Claim claim) {
    return Optional.ofNullable(doubts.get(claim));
  }

  @Override
  public void obstacle(Cause cause) {
    onObstacle.accept(cause);
  }

  @Override
  public boolean fault(Claim claim, Supplier<Fault> fault, Visit visit, IntPredicate culprits) {
    threw |= claim == Claim.NO_EXCEPTION && !hurried;
    Optional<Encounter> invention = world.inventionIn(visit.machine(), visit.state());
    if (invention.isPresent()) {
      Cause doubt =
          doubts.computeIfAbsent(claim, absent -> new Cause.Invented(invention.get(), fault.get()));
      // A race cuts no execution short, so the other claims can still be judged.
      if (claim != Claim.RACE_FREE) {
        obstacle(doubt);
      }
    } else if (!has(claim)) {
      onFault.accept(add(claim, fault.get(), visit.machine(), visit.way().get(), culprits));
    }
    return invention.isEmpty();
  }

  private Verdict add(
      Claim claim, Fault fault, WindowMachine machine, Schedule found, IntPredicate culprits) {
    Severity severity =
        hurried && severityOf(claim) == Severity.CLAIMED ? Severity.WARNING : severityOf(claim);
    Schedule schedule = minimised(machine, found, culprits);
    if (!hurried
        && claim != Claim.RACE_FREE
        && request.timeouts() != Request.Timeouts.ANY
        && !isGiven()
        && Naps.addUp(schedule)) {
      world.reductions().withdraw(Reduction.TIMELESS_NAPS);
    }
    Trace trace = new Narrator(world).tell(machine, schedule);
    if (world.harness().isUsers() && !hurried) {
      String replay = Replay.of(request.model(), world, machine, schedule).text();
      trace = replay.length() > LONGEST_REPLAY ? trace : trace.withReplay(replay);
    }
    Verdict verdict =
        Verdict.possible(
            claim,
            severity,
            hurried
                ? new Fault.Unlikely(Fault.Need.LONG_TIMEOUT, fault)
                : notingIfAlone(fault, machine, schedule),
            trace,
            fault instanceof Fault.Unexplained results
                ? results.history()
                : claim == Claim.RACE_FREE ? null : historyOf(schedule));
    current.put(claim, verdict);
    ever.put(claim, verdict);
    return verdict;
  }

  /** Takes over one that a sample has shown. */
  void adopt(Verdict fault) {
    Verdict first = current.get(fault.claim());
    if (first == null
        || (first.severity() == Severity.WARNING && fault.severity() != Severity.WARNING)) {
      current.put(fault.claim(), fault);
      ever.put(fault.claim(), fault);
    }
  }

  /** Whether the user has given the execution, which is then shown as it is. */
  private boolean isGiven() {
    Replay replay = request.replay();
    return replay != null && !replay.isFresh();
  }

  @Override
  public boolean wantsWarningOf(Claim claim) {
    return request.goal() != Request.Goal.FIRST_FAULT
        && request.replay() == null
        && !warnings.containsKey(claim);
  }

  @Override
  public void warn(Claim claim, Supplier<Fault> fault, Visit visit) {
    WindowMachine machine = visit.machine();
    if (wantsWarningOf(claim) && world.inventionIn(machine, visit.state()).isEmpty()) {
      Schedule found = visit.way().get();
      Trace trace = new Narrator(world).tell(machine, minimised(machine, found, thread -> true));
      warnings.put(
          claim, Verdict.possible(claim, Severity.WARNING, fault.get(), trace, historyOf(found)));
    }
  }

  /** Null unless Lockstress chose the calls. */
  private @Nullable CallHistory historyOf(Schedule schedule) {
    return calls == null ? null : calls.historyOf(schedule, true);
  }

  private Schedule minimised(WindowMachine machine, Schedule found, IntPredicate culprits) {
    return (world.harness().isUsers() || request.replay() != null) && !isGiven()
        ? ScheduleMinimiser.minimise(machine, found, culprits)
        : found;
  }

  private Fault notingIfAlone(Fault fault, WindowMachine machine, Schedule schedule) {
    List<Integer> movers = schedule.steps().stream().map(Schedule.Step::thread).distinct().toList();
    boolean alone =
        movers.isEmpty()
            || (movers.size() == 1
                && machine.local(schedule.end().getInt(movers.get(0))).hasEnded(Ending.Kind.THREW));
    return fault instanceof Fault.Threw threw && alone && !world.harness().isUsers()
        ? new Fault.Threw(
            threw.thread(),
            threw.exception(),
            false,
            Assumptions.of(experiment.subject(), threw.exception()))
        : fault;
  }
}
