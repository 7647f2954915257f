package io.lockstress.reproduce;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Recorder;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Finding;
import io.lockstress.results.Machine;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import io.lockstress.results.Platform;
import io.lockstress.results.Sampling;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.rewrite.Program;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Machines;
import io.lockstress.stress.Trial;
import io.lockstress.stress.UsersFlags;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Subject;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sets a stored finding up again on this machine, and says what is not as it was. */
public final class Reproduction {
  /** A results file may come from anywhere, so it cannot pass flags that run commands or agents. */
  private static final Pattern HARMLESS_FLAG =
      Pattern.compile(
          "-X(int|m[snx]\\d+[mg])|-XX:[+-]\\w+|-XX:\\w+(Level|Percentage)=\\d+|-XX:CompileCommand=(quiet|(dontinline|CompileThresholdScaling),[\\w*:,.]+)");

  private final Finding finding;
  private final Experiment experiment;
  private final Recorder recorder;

  public Reproduction(Finding finding, Experiment experiment, Recorder recorder) {
    this.finding = finding;
    this.experiment = experiment;
    this.recorder = recorder;
  }

  /** The finding's scenario and mode, on the subject as it is now. */
  public static Experiment experimentOf(Finding finding, Subject subject) {
    Check check = finding.check();
    int threads = Math.max(2, Math.min(Entry.MAX_THREADS, check.threads()));
    Scenario scenario =
        subject.scenarios(List.of(threads)).stream()
            .filter(candidate -> candidate.name().equals(check.scenario()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        subject.id() + " no longer has the scenario '" + check.scenario() + "'"));
    return new Experiment(subject, scenario, Mode.parse(check.mode()));
  }

  /** Explores again. The search is deterministic, so the same code gives the same trace. */
  public Optional<Finding> replay(Budget budget) {
    Search search = requireNonNull(finding.check().search());
    Request request =
        Request.of(
                Names.parse(Model.class, "model", finding.check().platform().name()),
                search.rounds(),
                budget.left(),
                Request.Goal.EVERY_CLAIM)
            .with(
                Names.parse(
                    Request.Timeouts.class,
                    "kind of timeout",
                    requireNonNullElse(search.timeouts(), "short")))
            .with(search.options())
            .withRaces(
                finding.verdict().claim() != Claim.RACE_FREE
                    ? null
                    : finding.verdict().severity() == Severity.WARNING
                        ? Request.Races.WARN
                        : Request.Races.FAIL);
    return recorded(Explorer.explore(Program.of(experiment, false), request));
  }

  /** Samples with the stored flags, mode and noise until the fault shows. */
  public Optional<Finding> sample(
      Machine then, @Nullable Jvm chosen, UsersFlags trusted, Budget budget) {
    Platform platform = finding.check().platform();
    Sampling stored = requireNonNull(finding.check().sampling());
    Jvm jvm = chosen != null ? chosen : closestJvm(platform.jvm());
    Machine now = Machines.current();
    noteIfDifferent(
        "machine",
        then.architecture() + ", " + then.cpu() + ", " + then.cores() + " cores",
        now.architecture() + ", " + now.cpu() + ", " + now.cores() + " cores");
    noteIfDifferent("JVM", String.valueOf(platform.jvm()), jvm.label());
    stored.flags().stream()
        .filter(flag -> !HARMLESS_FLAG.matcher(flag).matches() && !trusted.all().contains(flag))
        .findFirst()
        .ifPresent(
            flag -> {
              throw new BadInputException(
                  "The stored run has the JVM flag '"
                      + flag
                      + "', which Lockstress never sets, and will not pass on. If you trust it,"
                      + " give the run's -jvmArgs again");
            });
    Trial trial =
        new Trial(
            experiment,
            Variant.of(experiment.subject(), experiment.mode()),
            jvm,
            Jit.parse(String.valueOf(platform.jit())),
            stored.noise());
    trial.useFlags(stored.flags().stream().filter(flag -> !trusted.all().contains(flag)).toList());
    trial.addFlags(trusted);
    Claim claim = finding.verdict().claim();
    try (Forks forks = new Forks()) {
      do {
        recorder.progress().working(finding.topic(), budget.left());
        trial.sample(
            forks,
            Budget.min(Duration.ofSeconds(5), budget.left()),
            fault -> fault.claim() == claim);
      } while (!trial.faultyClaims().contains(claim)
          && !trial.check().isUndecided()
          && !budget.isSpent());
    }
    return recorded(trial.check());
  }

  private Optional<Finding> recorded(Check check) {
    recorder.add(check);
    return Finding.in(List.of(check))
        .filter(again -> again.verdict().claim() == finding.verdict().claim())
        .findFirst();
  }

  /** The same build if it is installed, or else the same feature version, or else the host. */
  public static Jvm closestJvm(@Nullable String label) {
    if (label == null || Jvm.host().label().equals(label)) {
      return Jvm.host();
    }
    UnaryOperator<String> feature = text -> text.replaceFirst("(JDK \\d+).*", "$1");
    return Jvm.installed(passedOver -> {}).stream()
        .filter(jvm -> feature.apply(jvm.label()).equals(feature.apply(label)))
        .min(Comparator.comparing(jvm -> !jvm.label().equals(label)))
        .orElse(Jvm.host());
  }

  private void noteIfDifferent(String what, String then, String now) {
    if (!then.equals(now)) {
      recorder
          .progress()
          .notice("The " + what + " differs: it was " + then + ", and is now " + now + ".");
    }
  }
}
