package io.lockstress.explore;

import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.Naps;
import io.lockstress.explore.search.Schedule;
import io.lockstress.explore.search.ScheduleMinimiser;
import io.lockstress.history.DeadEnds;
import io.lockstress.results.CallHistory;
import io.lockstress.results.Claim;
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
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Turns what the searches of one program find into verdicts, each with its trace. */
final class Faults {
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

  /** Whether long timeouts have begun to end at any moment, so that a new fault is a warning. */
  boolean hurried;

  Faults(World world, Experiment experiment, Request request, @Nullable CallWatch calls) {
    this.world = world;
    this.experiment = experiment;
    this.request = request;
    this.calls = calls;
  }

  /** A race stays, since the names of all that have been met do. */
  void startAgain() {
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
    if (claim != Claim.RACE_FREE) {
      return experiment.severityOf(claim, request.model());
    }
    return request.races() != Request.Races.FAIL
        ? Severity.WARNING
        : experiment.mode().isWeakened() ? Severity.WEAKENED : Severity.CLAIMED;
  }

  /** A program's trace has only what the {@code culprits} need. */
  Verdict add(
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
    if (world.isProgram() && !hurried) {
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
                : claim == Claim.RACE_FREE ? null : historyOf(schedule, true));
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

  boolean wantsWarningOf(Claim claim) {
    return request.goal() != Request.Goal.FIRST_FAULT
        && request.replay() == null
        && !warnings.containsKey(claim);
  }

  void warn(Claim claim, Fault fault, WindowMachine machine, Schedule found) {
    Trace trace = new Narrator(world).tell(machine, minimised(machine, found, thread -> true));
    warnings.put(
        claim, Verdict.possible(claim, Severity.WARNING, fault, trace, historyOf(found, true)));
  }

  /** Null unless Lockstress chose the calls. */
  @Nullable CallHistory historyOf(Schedule schedule, boolean hung) {
    return calls == null ? null : DeadEnds.of(calls.historyOf(schedule), hung);
  }

  private Schedule minimised(WindowMachine machine, Schedule found, IntPredicate culprits) {
    return (world.isProgram() || request.replay() != null) && !isGiven()
        ? ScheduleMinimiser.minimise(machine, found, culprits)
        : found;
  }

  private Fault notingIfAlone(Fault fault, WindowMachine machine, Schedule schedule) {
    List<Integer> movers = schedule.steps().stream().map(Schedule.Step::thread).distinct().toList();
    boolean alone =
        movers.isEmpty()
            || (movers.size() == 1
                && machine.local(schedule.end().getInt(movers.get(0))).hasEnded(Ending.Kind.THREW));
    return fault instanceof Fault.Threw threw && alone && !world.isProgram()
        ? new Fault.Threw(
            threw.thread(),
            threw.exception(),
            false,
            Assumptions.of(experiment.subject(), threw.exception()))
        : fault;
  }
}
