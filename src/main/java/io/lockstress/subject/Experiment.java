package io.lockstress.subject;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.Check;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Sampling;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.ShellWords;
import io.lockstress.results.Verdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A subject in a scenario and an access mode: the unit that either engine runs. */
public record Experiment(Subject subject, Scenario scenario, Mode mode) {

  /** What a fault would mean where no more than {@code model} allows can happen. */
  public Severity severityOf(Claim claim, Model model) {
    Expectation expected = subject.claims().get(claim);
    if (expected == null) {
      return Severity.UNCLAIMED;
    }
    if (expected.failsWith(scenario.threads(), mode, model)) {
      return Severity.EXPECTED;
    }
    return mode.isWeakened() ? Severity.WEAKENED : Severity.CLAIMED;
  }

  public boolean isProgram() {
    return subject.kind().isProgram();
  }

  /** The claims that this scenario can show to be false by one bad run. */
  public Set<Claim> safetyAndProgress() {
    return EnumSet.of(scenario.onForbidden(), scenario.onHang(), Claim.NO_EXCEPTION);
  }

  /** The claims that the catalog says fail here, often enough to be worth waiting for. */
  public List<Claim> frequentFaults(Model model) {
    return safetyAndProgress().stream()
        .filter(
            claim ->
                severityOf(claim, model) == Severity.EXPECTED
                    && !requireNonNull(subject.claims().get(claim)).rarely())
        .toList();
  }

  /** Whether the catalog leads one to expect some fault here. */
  public boolean isKnownToFail(Model model) {
    return !frequentFaults(model).isEmpty()
        || subject.entry().breaksIn().stream().anyMatch(order -> mode.equals(Mode.of(order)));
  }

  /** A result of this experiment. Unclaimed properties appear only if they were seen to fail. */
  public Check check(
      Platform platform,
      List<Verdict> verdicts,
      List<OutcomeCount> outcomes,
      @Nullable Sampling sampling,
      @Nullable Search search,
      List<String> options) {
    List<Verdict> relevant =
        verdicts.stream()
            .filter(
                verdict -> verdict.severity() != Severity.UNCLAIMED || verdict.evidence().isFault())
            .toList();
    return new Check(
        subject.id(),
        scenario.name(),
        scenario.threads(),
        mode.toString(),
        platform,
        relevant,
        outcomes,
        sampling,
        search,
        command(platform.isModel() ? "explore" : "run", options));
  }

  private String command(String verb, List<String> options) {
    List<String> words = new ArrayList<>(List.of("lockstress", verb));
    words.addAll(subject.target());
    words.addAll(List.of("--mode", mode.toString()));
    if (!subject.hasFixedThreads()) {
      words.addAll(List.of("--threads", String.valueOf(scenario.threads())));
    }
    words.addAll(options);
    return ShellWords.join(words);
  }
}
