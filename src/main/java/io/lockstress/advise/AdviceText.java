package io.lockstress.advise;

import static java.util.stream.Collectors.joining;

import io.lockstress.report.TraceText;
import io.lockstress.report.Words;
import io.lockstress.results.Check;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import io.lockstress.results.Trace;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Variant;
import io.lockstress.rewrite.source.SourceVariant;
import io.lockstress.subject.Order;
import io.lockstress.subject.Subject;
import java.util.List;
import java.util.Objects;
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
    return Words.printable(writer.text.toString());
  }

  private void write(Subject subject, List<Model> models) {
    Variant variant = advice.variant();
    Finding fault = advice.fault();
    if (fault != null) {
      line(
          subject.id()
              + (advice.kind() == Advice.Kind.NO_ORDERING_HELPS
                  ? ": no ordering helps."
                      + (advice.remark().isEmpty()
                          ? " It fails under sc too, so the algorithm itself is wrong."
                          : "")
                  : " is broken as written."));
      text.append('\n').append(describe(fault).indent(2));
    }
    if (advice.kind() == Advice.Kind.UNFINISHED) {
      line(
          "\nThe search did not finish: "
              + advice.remark()
              + ". "
              + (variant == null
                  ? "No ordering was verified."
                  : "The best that was verified follows; a weaker one may exist."));
    } else if (advice.kind() == Advice.Kind.REPAIRED) {
      line("\n" + (advice.remark().isEmpty() ? "The smallest repair:" : advice.remark()));
    } else if (advice.kind() == Advice.Kind.WEAKEST) {
      line(
          subject.id()
              + " is correct as written. It stays so with these orderings, of which none can be"
              + " weakened further:");
    } else if (!advice.remark().isEmpty()) {
      line(advice.remark());
    }
    if (variant != null) {
      orderings(variant, fault != null);
      advice
          .necessities()
          .forEach(
              (site, broken) ->
                  text.append("\n")
                      .append(name(site))
                      .append(" must stay ")
                      .append(orderName(site, variant.orderOf(site)))
                      .append(". One step weaker:\n")
                      .append(describe(broken).indent(2)));
      bounds(models);
    }
  }

  private void orderings(Variant variant, boolean changesOnly) {
    line("");
    for (Site site : advice.sites()) {
      Order order = variant.orderOf(site);
      String change =
          Stream.of(
                  order == site.written()
                      ? ""
                      : orderName(site, site.written()) + " -> " + orderName(site, order),
                  variant.fencedAfter().contains(site) ? "add a full fence after it" : "")
              .filter(part -> !part.isEmpty())
              .collect(joining(", and "));
      if (!change.isEmpty()) {
        line("  " + name(site) + ": " + change);
        line(
            "      "
                + source
                    .snippets()
                    .getOrDefault(
                        site,
                        order == site.written()
                            ? "VarHandle.fullFence();"
                            : "use "
                                + site.methodFor(order, "its update")
                                + (site.route() == Site.Route.ATOMIC ? "" : " on a VarHandle")));
      } else if (!changesOnly && order != Order.PLAIN) {
        line(
            "  "
                + name(site)
                + ": stays "
                + orderName(site, order)
                + (site.operation() == Site.Operation.UPDATE ? " (updates are not weakened)" : ""));
      }
    }
    if (!source.declarations().isEmpty()) {
      line("\n  With these declarations:");
      source.declarations().forEach(declaration -> line("      " + declaration));
    }
  }

  private void bounds(List<Model> models) {
    line(
        "\nSafety and progress were verified under "
            + models.stream().map(Model::toString).collect(joining(", "))
            + ", within:");
    advice.evidence().stream()
        .map(Check::search)
        .filter(Objects::nonNull)
        .map(search -> search.bounds().replace(" (never reached)", "").replace(" (reached)", ""))
        .distinct()
        .sorted()
        .forEach(bounds -> line("  " + bounds));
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
        + verdict.detail()
        + "\n"
        + (trace == null ? "" : String.join("\n", TraceText.lines(trace)));
  }

  private static String name(Site site) {
    return site.where() + " " + Names.of(site.operation()) + " of " + site.field();
  }

  private static String orderName(Site site, Order order) {
    return order != Order.ACQ_REL || site.operation() == Site.Operation.UPDATE
        ? order.toString()
        : site.operation() == Site.Operation.LOAD ? "acquire" : "release";
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
