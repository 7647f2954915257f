package io.lockstress.cli;

import io.lockstress.kinds.Kinds;
import io.lockstress.subject.Usage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say how a class is to be called. */
final class UsageOptions {
  @Option(
      names = "--as",
      paramLabel = "KIND",
      completionCandidates = KindNames.class,
      description = "Test a class as this kind, whatever its shape: ${COMPLETION-CANDIDATES}.")
  String kind = "";

  @Option(
      names = "--methods",
      paramLabel = "A,B",
      description =
          "Check just these methods, for linearizability. With --as program, run this one method as"
              + " a JUnit test.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--single-caller",
      paramLabel = "A,B",
      description = "Only one thread calls these methods. Repeat it for those of another thread.")
  List<String> singleCallers = new ArrayList<>();

  @Option(
      names = "--spec",
      paramLabel = "CLASS",
      description = "The class whose results it must have. Default: the class itself, run alone.")
  String specification = "";

  Usage usage() {
    return new Usage(
        kind,
        Usage.names(String.join(",", methods)),
        singleCallers.stream().map(Usage::names).toList(),
        specification);
  }

  /** What help and shell completion offer. */
  static final class KindNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Kinds.names().iterator();
    }
  }
}
