package io.lockstress.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.lockstress.report.Phrases;
import io.lockstress.results.Claim;
import io.lockstress.results.ExitCode;
import io.lockstress.subject.Subject;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "list",
    description = "Show the catalog, or some targets: families, ids and claims.",
    footer = {"", "Example:", "  lockstress list spin-locks"})
final class ListCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;
  @Mixin TargetOptions targets = new TargetOptions();

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    targets.subjects(false).stream()
        .collect(groupingBy(subject -> subject.entry().family(), LinkedHashMap::new, toList()))
        .forEach(
            (family, members) -> {
              out.println(Phrases.printable(family));
              for (Subject subject : members) {
                String claims =
                    subject.claims().entrySet().stream()
                        .filter(
                            claim ->
                                claim.getKey() != Claim.NO_EXCEPTION || claim.getValue().fails())
                        .map(
                            claim ->
                                claim.getKey()
                                    + (claim.getValue().fails()
                                        ? " (" + claim.getValue() + ")"
                                        : ""))
                        .collect(joining(", "));
                out.println(
                    Phrases.printable(
                        String.format(
                            "  %-31s %s%s",
                            subject.id(),
                            subject.entry().title().isEmpty() ? "" : subject.entry().title() + ": ",
                            claims)));
              }
            });
    return ExitCode.STOOD.code();
  }
}
