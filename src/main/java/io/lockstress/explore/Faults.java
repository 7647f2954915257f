package io.lockstress.explore;

import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.Schedule;
import io.lockstress.explore.search.Tidier;
import io.lockstress.history.History;
import io.lockstress.history.HistoryText;
import io.lockstress.results.Claim;
import io.lockstress.results.Evidence;
import io.lockstress.results.Severity;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import io.lockstress.subject.Assumptions;
import io.lockstress.subject.Experiment;
import io.lockstress.vm.Ending;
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
    hurried = false;
  }

  boolean has(Claim claim) {
    return current.containsKey(claim);
  }

  Optional<Verdict> of(Claim claim, boolean ofAnyAttempt) {
    return Optional.ofNullable((ofAnyAttempt ? ever : current).get(claim));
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
      Claim claim, String detail, WindowMachine machine, Schedule found, IntPredicate culprits) {
    Severity severity =
        hurried && severityOf(claim) == Severity.CLAIMED ? Severity.WARNING : severityOf(claim);
    Schedule schedule =
        world.isProgram() && request.replay() == null
            ? Tidier.tidy(machine, found, culprits)
            : found;
    History history = calls == null || claim == Claim.RACE_FREE ? null : calls.historyOf(schedule);
    String words =
        history == null
            ? detail
            : claim == experiment.scenario().onForbidden()
                ? HistoryText.ofResults(history)
                : detail + "\n" + HistoryText.ofHang(history);
    Trace trace = new Narrator(world).tell(machine, schedule);
    if (world.isProgram() && !hurried) {
      String replay = Replay.of(request.model(), world, machine, schedule).text();
      trace = replay.length() > LONGEST_REPLAY ? trace : trace.withReplay(replay);
    }
    Verdict verdict =
        new Verdict(
            claim,
            Evidence.POSSIBLE,
            severity,
            0,
            words + remarksOn(claim, detail, machine, schedule),
            trace,
            history == null ? null : history.plan());
    current.put(claim, verdict);
    ever.put(claim, verdict);
    return verdict;
  }

  private String remarksOn(Claim claim, String detail, WindowMachine machine, Schedule schedule) {
    if (hurried) {
      return "\n"
          + "This needs a timeout of a second or more to end while another thread could"
          + " still run. --timeouts any makes it a violation.";
    }
    List<Integer> movers = schedule.steps().stream().map(Schedule.Step::thread).distinct().toList();
    boolean alone =
        movers.isEmpty()
            || (movers.size() == 1
                && machine.local(schedule.end().getInt(movers.get(0))).hasEnded(Ending.Kind.THREW));
    return claim == Claim.NO_EXCEPTION && alone && !world.isProgram()
        ? Assumptions.whenAlone(experiment.subject(), detail)
        : "";
  }
}
