package io.lockstress.stress;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Severity;
import io.lockstress.results.Thrown;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.fork.IterationRequest;
import io.lockstress.stress.fork.Reply;
import io.lockstress.stress.fork.Watchdog;
import io.lockstress.stress.fork.Words;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Assumptions;
import io.lockstress.subject.Experiment;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An experiment on one JVM and JIT, with or without noise, sampled in as many iterations as one
 * likes.
 */
public final class Trial {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final Duration SILENCE = Duration.ofSeconds(2L * Watchdog.MAX_STALL_SECONDS);

  private final Experiment experiment;
  private final Variant variant;
  private final Jvm jvm;
  private final Jit jit;
  private final boolean noise;
  private final Observations seen = new Observations();
  private List<String> flags;
  private UsersFlags usersFlags = UsersFlags.NONE;
  private boolean stale;
  private int iterations;

  public Trial(Experiment experiment, Variant variant, Jvm jvm, Jit jit, boolean noise) {
    this.experiment = experiment;
    this.variant = variant;
    this.jvm = jvm;
    this.jit = jit;
    this.noise = noise;
    this.flags = jit.flags();
  }

  /**
   * The trials that an experiment needs here. Noise finds rare schedules but hides reorderings, so
   * it stands alone only where waiting actors would otherwise keep each other off the cores.
   */
  public static List<Trial> allOf(Experiment experiment, Variant variant, Jvm jvm, Jit jit) {
    int actors = experiment.scenario().actors();
    List<Trial> trials = new ArrayList<>();
    if (actors <= CORES || experiment.scenario().isHandWritten()) {
      trials.add(new Trial(experiment, variant, jvm, jit, false));
    }
    if (trials.isEmpty()
        || ((actors > 1 || experiment.isProgram()) && !experiment.mode().isWeakened())) {
      trials.add(new Trial(experiment, variant, jvm, jit, true));
    }
    return trials;
  }

  public Experiment experiment() {
    return experiment;
  }

  public Jvm jvm() {
    return jvm;
  }

  public Platform platform() {
    return jvm.platform(jit);
  }

  public List<String> flags() {
    return flags;
  }

  public void addFlags(UsersFlags given) {
    usersFlags = given;
    flags = given.around(flags);
  }

  public void useFlags(List<String> stored) {
    flags = stored;
  }

  /** Whether more samples could add nothing but a better rate. */
  public boolean isDecided() {
    return stale || seen.gaveUp() || !seen.faults().isEmpty();
  }

  /** Whether the catalog says that this very setting can show a fault on this kind of CPU. */
  public boolean shouldFail() {
    boolean reorders = !noise && jit.showsWeakModes();
    return !seen.gaveUp()
        && experiment.scenario().dependsOnOrdering()
        && (!expectedFaults().isEmpty()
            || (reorders
                && experiment.isKnownToFail(
                    Model.ofArchitecture(jvm.architecture()).orElse(Model.ARM))));
  }

  /** The claims that should fail here with no reordering at all. */
  public List<Claim> expectedFaults() {
    return experiment.frequentFaults(Model.SC);
  }

  public List<Claim> faultyClaims() {
    return seen.faults().stream().map(Verdict::claim).toList();
  }

  /** Its share of the time: most where a claim is at stake or a reordering can show. */
  public int weight() {
    boolean weakened = experiment.mode().isWeakened();
    if (!experiment.scenario().dependsOnOrdering()
        || (weakened && (noise || !jit.showsWeakModes()))) {
      return 1;
    }
    if (noise) {
      return experiment.isProgram() ? 16 : experiment.scenario().actors() > CORES ? 6 : 2;
    }
    return weakened || !jit.showsWeakModes() ? 6 : 8;
  }

  /** Samples for about that long, or until a fault appears that {@code stopAt} accepts. */
  public void sample(Forks forks, Duration time, Predicate<Verdict> stopAt) {
    ChildJvm fork = null;
    try {
      Program program = Program.toSample(experiment, variant, noise, iterations++);
      fork = forks.take(this);
      DataOutputStream out = new DataOutputStream(fork.input());
      out.write(IterationRequest.SAMPLE);
      request(program, time).write(out);
      out.flush();
      if (listen(fork, program, stopAt)) {
        forks.keep(this, fork);
        fork = null;
      } else {
        forks.replace(this);
      }
    } catch (BadInputException e) {
      giveUp(new Cause.Refused(String.valueOf(e.getMessage())));
    } catch (IOException e) {
      giveUp(
          new Cause.ForkLost(
              false, fork == null ? String.valueOf(e.getMessage()) : fork.lastWords()));
    } finally {
      if (fork != null) {
        fork.close();
      }
    }
  }

  private IterationRequest request(Program program, Duration time) {
    ActorTest test = program.test();
    boolean hangIsViolation =
        severityOf(experiment.scenario().onHang()) == Severity.CLAIMED
            && (!test.isTermination() || test.grading().forbids(ActorTest.STALE));
    boolean whole = experiment.isProgram();
    return new IterationRequest(
        whole ? ProgramPatches.addTo(program, noise) : RunnerPatches.addTo(program),
        program.classes().files().stream().map(Path::toString).toList(),
        (whole ? test.name() : test.runner()).replace('/', '.'),
        whole
            ? IterationRequest.Form.PROGRAM
            : test.isTermination()
                ? IterationRequest.Form.TERMINATION
                : IterationRequest.Form.ACTORS,
        (int) Math.min(Integer.MAX_VALUE, time.toMillis()),
        experiment.scenario().actors() > CORES,
        noise,
        hangIsViolation || (!experiment.subject().builtIn() && !test.isTermination()));
  }

  /** Returns whether the fork can be used again. */
  private boolean listen(ChildJvm fork, Program program, Predicate<Verdict> stopAt)
      throws IOException {
    long start = System.nanoTime();
    boolean stopping = false;
    for (Optional<Reply> next = fork.next(SILENCE); next.isPresent(); next = fork.next(SILENCE)) {
      List<String> words = next.get().words();
      switch (next.get().topic()) {
        case SAMPLES -> count(program, words.get(1), Long.parseLong(words.get(0)), null);
        case HANG -> hang(program, new Fault.Hang(Words.positions(words), null));
        case THROWN -> threw(words.get(0), Words.thrown(words));
        case STALLED ->
            seen.giveUp(
                new Cause.Stalled(
                    Watchdog.MAX_STALL_SECONDS, experiment.isProgram(), Words.positions(words)));
        case UNRUNNABLE -> seen.giveUp(new Cause.Unrunnable(Words.thrown(words)));
        case OWN_ERROR -> seen.giveUp(new Cause.OwnError(Words.thrown(words)));
        case END -> {
          seen.addIteration(Long.parseLong(words.get(0)), Long.parseLong(words.get(1)));
          return Boolean.parseBoolean(words.get(2));
        }
        case IDENTITY, ROW -> throw new IllegalStateException("Not a sampler's reply: " + next);
      }
      if (!stopping && seen.faults().stream().anyMatch(stopAt)) {
        stopping = true;
        fork.input().write(IterationRequest.STOP);
        fork.input().flush();
      }
    }
    seen.addIteration(System.nanoTime() - start, 0);
    giveUp(new Cause.ForkLost(true, fork.lastWords()));
    return false;
  }

  private void giveUp(Cause cause) {
    if (!Thread.currentThread().isInterrupted()) {
      seen.giveUp(cause);
    }
  }

  private void count(Program program, String outcome, long count, @Nullable Fault behind) {
    OutcomeCount graded = program.oracle().grade(outcome, count);
    seen.addSamples(graded);
    if (graded.grade() == OutcomeCount.Grade.FORBIDDEN) {
      Claim claim = experiment.scenario().onForbidden();
      seen.addFault(
          claim,
          severityOf(claim),
          count,
          behind == null ? program.oracle().explain(outcome) : Fault.Outcome.of(graded, behind));
    }
  }

  private void hang(Program program, Fault.Hang hang) {
    if (program.test().isTermination()) {
      stale = true;
      count(program, ActorTest.STALE, 1, hang);
    } else {
      unfinished(experiment.scenario().onHang(), hang);
    }
  }

  private void threw(String thread, Thrown exception) {
    boolean alone = experiment.scenario().actors() == 1;
    unfinished(
        Claim.NO_EXCEPTION,
        new Fault.Threw(
            thread,
            exception,
            false,
            alone ? Assumptions.of(experiment.subject(), exception) : null));
  }

  private void unfinished(Claim claim, Fault fault) {
    seen.addUnfinishedSample();
    seen.addFault(claim, severityOf(claim), 1, fault);
  }

  /** A compiler stands between the source and any CPU, so all that Java allows can happen here. */
  private Severity severityOf(Claim claim) {
    return experiment.severityOf(claim, Model.JAVA);
  }

  /** The result so far. */
  public Check check() {
    Cause.Limit whyNotRun =
        Thread.currentThread().isInterrupted() ? Cause.Limit.INTERRUPT : Cause.Limit.BUDGET;
    List<Verdict> verdicts =
        experiment.safetyAndProgress().stream()
            .map(claim -> seen.verdict(claim, severityOf(claim), whyNotRun))
            .toList();
    return experiment.check(
        platform(),
        verdicts,
        seen.outcomes(),
        seen.sampling(noise, jvm, flags),
        null,
        Stream.concat(
                Stream.of("--jvm", jvm.home().toString(), "--jit", jit.toString()),
                usersFlags.words().stream())
            .toList());
  }
}
