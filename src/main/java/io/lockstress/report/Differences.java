package io.lockstress.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.lockstress.results.Check;
import io.lockstress.results.Evidence;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Platform;
import io.lockstress.results.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Where results that should agree do not. Each difference is one sentence. */
public final class Differences {
  private record Result(Check check, Verdict verdict) {}

  private Differences() {}

  /** Faults that show on some architectures, JVMs, JITs or modes, and not on the others tried. */
  public static List<String> betweenSettings(Results results) {
    List<Result> real =
        results.checks().stream()
            .filter(check -> check.platform().engine() == Platform.Engine.HARDWARE)
            .flatMap(
                check ->
                    check.verdicts().stream()
                        .filter(
                            verdict -> verdict.evidence().isFault() || verdict.evidence().isClean())
                        .map(verdict -> new Result(check, verdict)))
            .toList();
    Function<Result, String> inMode = result -> new Finding(result.check, result.verdict).topic();
    List<String> sentences = new ArrayList<>();
    sentences.addAll(along(real, inMode, result -> result.check.platform().name(), "on"));
    sentences.addAll(
        along(real, inMode, result -> String.valueOf(result.check.platform().jvm()), "on"));
    sentences.addAll(
        along(real, inMode, result -> String.valueOf(result.check.platform().jit()), "under"));
    sentences.addAll(
        along(real, result -> result.check.subject(), result -> result.check.mode(), "with"));
    return sentences;
  }

  private static List<String> along(
      List<Result> results,
      Function<Result, String> topic,
      Function<Result, String> axis,
      String preposition) {
    Map<String, Map<String, Boolean>> fails = new LinkedHashMap<>();
    results.forEach(
        result ->
            fails
                .computeIfAbsent(topic.apply(result), key -> new LinkedHashMap<>())
                .merge(
                    axis.apply(result), result.verdict.evidence().isFault(), Boolean::logicalOr));
    List<String> sentences = new ArrayList<>();
    fails.forEach(
        (what, where) -> {
          if (where.containsValue(true) && where.containsValue(false)) {
            sentences.add(
                what
                    + " fails only "
                    + preposition
                    + " "
                    + keys(where, true)
                    + "; not observed "
                    + preposition
                    + " "
                    + keys(where, false));
          }
        });
    return sentences;
  }

  private static String keys(Map<String, Boolean> map, boolean value) {
    return map.keySet().stream()
        .filter(key -> Boolean.valueOf(value).equals(map.get(key)))
        .collect(joining(", "));
  }

  /** What hardware showed although the model of that CPU calls it impossible. */
  public static List<String> withModels(Results results) {
    Map<String, Check> searches =
        results.checks().stream()
            .filter(check -> check.platform().isModel())
            .collect(
                toMap(
                    check -> experiment(check) + check.platform().name(),
                    check -> check,
                    (one, other) -> one));
    Set<String> sentences = new LinkedHashSet<>();
    for (Check run : results.checks()) {
      Model model = Model.ofArchitecture(run.platform().name()).orElse(null);
      // The two engines choose different calls for an object, so their results cannot be compared.
      Check search =
          run.platform().engine() == Platform.Engine.HARDWARE
                  && results.subject(run.subject()).calls() == null
              ? searches.get(experiment(run) + model)
              : null;
      if (search != null) {
        Check java = searches.get(experiment(run) + Model.JAVA);
        for (String seen : ruledOut(run, search)) {
          String cause =
              java == null
                  ? "Explore under java to see whether a compiler may do that."
                  : ruledOut(run, java).contains(seen)
                      ? "The java model rules it out too, so this is a bug in Lockstress or the"
                          + " JVM."
                      : "The java model does not rule it out, so the compiler is the likely cause.";
          sentences.add(
              run.subject()
                  + " ("
                  + run.mode()
                  + "): "
                  + seen
                  + " was observed on "
                  + run.platform().name()
                  + ", and is impossible under "
                  + model
                  + ". "
                  + cause);
        }
      }
    }
    return List.copyOf(sentences);
  }

  private static List<String> ruledOut(Check run, Check search) {
    if (search.search() == null || search.search().rounds() != 0) {
      return List.of();
    }
    Stream<String> faults =
        run.faults().stream()
            .filter(
                fault ->
                    search
                        .verdict(fault.claim())
                        .filter(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE)
                        .isPresent())
            .map(fault -> "a fault of " + fault.claim());
    boolean complete =
        search.schedules() == 0
            && search.verdicts().stream()
                .anyMatch(verdict -> verdict.evidence() == Evidence.IMPOSSIBLE);
    Stream<String> outcomes =
        run.outcomes().stream()
            .filter(
                outcome ->
                    complete
                        && outcome.grade() != OutcomeCount.Grade.FORBIDDEN
                        && search.outcomes().stream()
                            .noneMatch(possible -> possible.outcome().equals(outcome.outcome())))
            .map(outcome -> "outcome [" + outcome.outcome() + "]");
    return Stream.concat(faults, outcomes).toList();
  }

  private static String experiment(Check check) {
    return String.join(
        "|", check.subject(), check.scenario(), String.valueOf(check.threads()), check.mode(), "");
  }
}
