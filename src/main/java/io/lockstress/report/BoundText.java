package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Bound;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The words for what a pass is limited to. */
public final class BoundText {
  private BoundText() {}

  /** The scope, and then the sentences. */
  public static String of(List<Bound> bounds) {
    return sampled(bounds).map(sampled -> sampled + " of ").orElse("")
        + wholeScope(bounds)
        + afterScope(bounds);
  }

  /** Such as "1,000 schedules with seed 0", if a pass rests on those. */
  static Optional<String> sampled(List<Bound> bounds) {
    return bounds.stream()
        .filter(Bound.Sampled.class::isInstance)
        .map(Bound.Sampled.class::cast)
        .map(
            some ->
                Phrases.plural(some.schedules(), "schedule")
                    + " with seed "
                    + some.seed()
                    + (some.unfinished() == 0
                        ? ""
                        : " (%,d more did not end)".formatted(some.unfinished())))
        .findFirst();
  }

  /** Bounds that are only text are all scope. */
  static String wholeScope(List<Bound> bounds) {
    return bounds.size() == 1 && bounds.get(0) instanceof Bound.Worded worded
        ? worded.text()
        : scope(bounds);
  }

  static String afterScope(List<Bound> bounds) {
    List<String> sentences = sentences(bounds);
    return sentences.isEmpty() ? "" : ". " + String.join(" ", sentences);
  }

  /** What was run, to follow "within": such as "2 threads, 2 rounds each". */
  public static String scope(List<Bound> bounds) {
    return bounds.stream()
        .map(BoundText::scope)
        .filter(words -> !words.isEmpty())
        .collect(joining(", "));
  }

  private static String scope(Bound bound) {
    if (bound instanceof Bound.Threads threads) {
      return Phrases.plural(threads.count(), "thread")
          + (threads.startMore() ? " and those that they start" : "");
    } else if (bound instanceof Bound.WholeProgram program) {
      return "the whole program, with " + Phrases.plural(program.threads(), "thread");
    } else if (bound instanceof Bound.Rounds rounds) {
      return rounds.count() == 0
          ? "each actor once"
          : Phrases.plural(rounds.count(), "round") + " each";
    } else if (bound instanceof Bound.Calls calls) {
      return Stream.concat(
              Stream.of("any " + calls.any() + " calls")
                  .filter(any -> calls.any() > 2 || calls.larger().isEmpty()),
              calls.larger().stream().map(BoundText::scenarios))
          .collect(joining(" or "));
    }
    return bound instanceof Bound.Worded worded ? worded.brief() : "";
  }

  private static String scenarios(Bound.Scenarios some) {
    return "%s calls (up to %s concurrent, %s later)"
        .formatted(
            some.calls(),
            some.together(),
            some.later() == 0 ? "none" : String.valueOf(some.later()));
  }

  /** One for each other bound. A window that was never reached limits nothing, and gets none. */
  public static List<String> sentences(List<Bound> bounds) {
    return bounds.stream()
        .map(BoundText::sentence)
        .filter(words -> !words.isEmpty())
        .distinct()
        .toList();
  }

  private static String sentence(Bound bound) {
    if (bound instanceof Bound.EndlessRounds) {
      return "Fairness was judged for any number of rounds.";
    } else if (bound instanceof Bound.Window window && window.reached()) {
      return "Accesses were reordered only within a window of " + window.size() + ".";
    } else if (bound instanceof Bound.RunAhead ahead) {
      return "No access was moved ahead of more than "
          + ahead.guesses()
          + " undecided branches, of the load of a reference that it needs, or of a long copy.";
    } else if (bound instanceof Bound.AnsweredBySc) {
      return "The search under sc gave the answer, since the code has no data race and uses only"
          + " volatile accesses and locks.";
    } else if (bound instanceof Bound.Met met) {
      String source = met.encounter().source();
      return "Unlike on a JVM, "
          + DifferenceText.of(met.encounter().difference())
          + (source.isEmpty() ? "." : " (see " + source + ").");
    }
    return "";
  }
}
