package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.ExitCode;
import io.lockstress.results.ResultsFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one set of results and reports from stored runs, and compares them with a baseline. */
public final class Merger {
  private final Results results;
  private final List<String> problems;
  private final @Nullable Comparison comparison;

  public Merger(List<Path> folders, @Nullable Path baseline) {
    StoredRuns stored = new StoredRuns(folders);
    StoredRuns before = new StoredRuns(Stream.ofNullable(baseline).toList());
    results = stored.requireSome();
    problems = Stream.concat(stored.problems.stream(), before.problems.stream()).toList();
    comparison = before.runs.isEmpty() ? null : Comparison.of(before.requireSome(), results);
  }

  /** Why some files could not be read. */
  public List<String> problems() {
    return problems;
  }

  public String summary() {
    return problems.stream()
            .map(problem -> "Not read: " + Phrases.printable(problem) + "\n")
            .collect(joining())
        + TextReport.summary(results, comparison);
  }

  public void writeTo(OutputFolder folder) {
    folder.write(ResultsFile.NAME, file -> ResultsFile.write(file, results.runs()));
    // Indented, it is one block of code in Markdown, where a subject's text is never markup.
    folder.write("summary.md", "## Lockstress\n\n" + summary().indent(4));
    folder.writeReports(results, comparison);
  }

  /** With a baseline, only a new violation counts as one. */
  public ExitCode exitCode() {
    ExitCode found =
        comparison == null
            ? results.exitCode()
            : !comparison.newViolations().isEmpty()
                ? ExitCode.VIOLATED
                : results.isIncomplete() ? ExitCode.UNDECIDED : ExitCode.STOOD;
    return found
        .or(problems.isEmpty() ? ExitCode.STOOD : ExitCode.BAD_INPUT)
        .or(results.missingShards().isEmpty() ? ExitCode.STOOD : ExitCode.UNDECIDED);
  }
}
