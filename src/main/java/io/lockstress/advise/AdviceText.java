package io.lockstress.advise;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.lockstress.report.BoundText;
import io.lockstress.report.CauseText;
import io.lockstress.report.Phrases;
import io.lockstress.report.TraceText;
import io.lockstress.report.Wording;
import io.lockstress.results.Bound;
import io.lockstress.results.Cause;
import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Search;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Callee;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Strength;
import io.lockstress.rewrite.Variant;
import io.lockstress.rewrite.source.SourceVariant;
import io.lockstress.subject.Subject;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Advice, as the user reads it. */
public final class AdviceText {
  private final Advice advice;
  private final SourceVariant source;
  private final StringBuilder text = new StringBuilder();

  private AdviceText(Advice advice, SourceVariant source) {
    this.advice = advice;
    this.source = source;
  }

  public static String of(
      Subject subject, Advice advice, SourceVariant source, List<Model> models) {
    AdviceText writer = new AdviceText(advice, source);
    writer.write(subject, models);
    return Phrases.printable(writer.text.toString());
  }

  private void write(Subject subject, List<Model> models) {
    Variant variant = advice.variant();
    Finding fault = advice.fault();
    if (fault != null) {
      line(
          subject.id()
              + switch (advice.kind()) {
                case WRONG_ALGORITHM ->
                    ": no ordering helps. It fails under sc too, so the algorithm itself is wrong.";
                case OUT_OF_REACH -> ": no ordering helps.";
                case REPAIRED, WEAKEST, UNFINISHED -> " is broken as written.";
              });
      text.append('\n').append(describe(fault).indent(2));
    }
    Cause stop = advice.stop();
    if (stop != null) {
      line(
          "\nThe search did not finish: "
              + CauseText.of(stop)
              + ". "
              + (variant == null
                  ? "No ordering was verified."
                  : "The best that was verified follows; a weaker one may exist."));
    } else if (advice.kind() == Advice.Kind.REPAIRED) {
      line(
          advice.untriedSize() == 0
              ? "\nThe smallest repair:"
              : "\nEach change is needed, and no repair has fewer than "
                  + advice.untriedSize()
                  + "; the combinations in between were too many to try.");
    } else if (advice.kind() == Advice.Kind.WEAKEST) {
      line(
          subject.id()
              + " is correct as written. It stays so with these orderings, of which none can be"
              + " weakened further:");
    } else if (advice.kind() == Advice.Kind.OUT_OF_REACH) {
      line("It fails with every access volatile, so the cause is in a constructor or in the JDK.");
    }
    if (variant != null) {
      orderings(variant, fault != null);
      advice
          .necessities()
          .forEach(
              (site, faults) ->
                  faults.forEach(
                      (weaker, broken) -> necessity(site, variant.orderOf(site), weaker, broken)));
      untried(variant);
      bounds(models);
    }
  }

  private void necessity(Site site, Strength needed, Strength weaker, Finding broken) {
    line(
        "\n"
            + name(site)
            + (site.operation() == Site.Operation.FENCE
                ? " is needed. Without it:"
                : " must stay " + needed + ". As " + weaker + ":"));
    text.append(describe(broken).indent(2));
  }

  private void orderings(Variant variant, boolean changesOnly) {
    line("");
    for (Site site : advice.sites()) {
      Strength strength = variant.orderOf(site);
      boolean fence = site.operation() == Site.Operation.FENCE;
      String change =
          Stream.of(
                  strength == site.written()
                      ? ""
                      : fence ? "not needed" : site.written() + " -> " + strength,
                  variant.fencedAfter().contains(site) ? "add a full fence after it" : "")
              .filter(part -> !part.isEmpty())
              .collect(joining(", and "));
      if (!change.isEmpty()) {
        line("  " + name(site) + ": " + change);
        if (!fence) {
          line("      " + source.snippets().getOrDefault(site, howToWrite(site, strength)));
        }
      } else if (!changesOnly && strength != Strength.PLAIN) {
        line(
            "  "
                + name(site)
                + ": stays"
                + (fence ? "" : " " + strength)
                + (site.nextBelow(strength).isEmpty() ? " (it has no weaker form)" : ""));
      }
    }
    if (!source.declarations().isEmpty()) {
      line("\n  With these declarations:");
      source.declarations().forEach(declaration -> line("      " + declaration));
    }
  }

  private static String howToWrite(Site site, Strength strength) {
    if (strength == site.written()) {
      return "VarHandle.fullFence();";
    }
    Callee callee = site.callee();
    return "use "
        + callee
            .sibling(strength)
            .or(() -> callee.exchangeInstead(strength))
            .filter(name -> site.route() != Site.Route.FIELD && site.route() != Site.Route.ARRAY)
            .orElseGet(() -> callee.onAHandle(strength).orElseThrow() + " on a VarHandle");
  }

  /** An ordering that the scenarios do not need may be there for a method such as {@code size}. */
  private void untried(Variant variant) {
    Set<String> weakened =
        variant.orders().keySet().stream()
            .filter(site -> !variant.orderOf(site).isAtLeast(site.written()))
            .map(Site::field)
            .collect(toSet());
    List<String> others =
        advice.unrun().stream()
            .filter(site -> weakened.contains(site.field()))
            .filter(site -> site.written() != Strength.PLAIN || site.route() != Site.Route.UNSAFE)
            .map(AdviceText::nameWithMethod)
            .distinct()
            .toList();
    if (!others.isEmpty()) {
      line(
          "\n"
              + "No scenario ran these accesses to the same fields, which may need the orderings as"
              + " written:");
      others.forEach(other -> line("  " + other));
    }
  }

  private void bounds(List<Model> models) {
    line(
        "\nSafety and progress were verified under "
            + models.stream().map(Model::toString).collect(joining(", "))
            + ", within:");
    List<List<Bound>> searches =
        advice.evidence().stream()
            .map(Check::search)
            .filter(Objects::nonNull)
            .map(Search::within)
            .toList();
    searches.stream()
        .map(BoundText::scope)
        .distinct()
        .sorted()
        .forEach(scope -> line("  " + scope));
    BoundText.sentences(searches.stream().flatMap(List::stream).toList()).forEach(this::line);
    line("Fairness was not judged, and code that no scenario runs is left as written.");
    if (!models.contains(Model.JAVA)) {
      line(
          "NOT PORTABLE: this was not checked under java, so a compiler or another CPU may break"
              + " it.");
    }
  }

  private static String describe(Finding finding) {
    Verdict verdict = finding.verdict();
    Trace trace = verdict.trace();
    return verdict.claim()
        + " fails under "
        + finding.check().platform().name()
        + " with "
        + finding.check().threads()
        + " threads: "
        + Wording.detail(verdict)
        + "\n"
        + (trace == null ? "" : String.join("\n", TraceText.lines(trace)));
  }

  /** Code on {@code Unsafe} is mostly in small methods, whose names say more than their lines. */
  private static String name(Site site) {
    return site.line() == 0 || site.route() == Site.Route.UNSAFE
        ? nameWithMethod(site)
        : bareName(site);
  }

  private static String nameWithMethod(Site site) {
    return bareName(site) + " in " + site.methodName();
  }

  private static String bareName(Site site) {
    return site.where() + " " + site.what();
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
