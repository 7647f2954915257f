package io.lockstress.reproduce;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Progress;
import io.lockstress.machinecode.Disassembler;
import io.lockstress.machinecode.InstructionSet;
import io.lockstress.report.Phrases;
import io.lockstress.reproduce.Marks.Mark;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Finding;
import io.lockstress.results.Model;
import io.lockstress.results.Platform;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Mode;
import io.lockstress.subject.Order;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The instructions that C2 makes of a finding's accesses, beside those of another mode. */
public final class Assembly {
  private static final String NONE = "(no instruction)";
  private static final String COLD = "(not compiled)";
  private static final int MOST_NAMED = 8;

  private final Subject subject;
  private final Marks marks;
  private final Map<Mode, AccessCode> columns = new LinkedHashMap<>();

  public Assembly(
      Finding finding,
      Experiment experiment,
      @Nullable Mode against,
      Jvm jvm,
      Budget budget,
      Progress progress) {
    subject = experiment.subject();
    marks = new Marks(subject);
    boolean stressed = Jit.C2_STRESS.toString().equals(finding.check().platform().jit());
    Compiling compiling =
        new Compiling(
            jvm,
            stressed ? Jit.C2_STRESS : Jit.C2,
            Disassembler.of(InstructionSet.of(jvm.architecture())),
            marks.compilerFlags());
    List<Mode> modes =
        Stream.concat(
                Stream.of(experiment.mode()),
                Optional.ofNullable(against).or(() -> contrastTo(experiment.mode())).stream())
            .distinct()
            .toList();
    for (Mode mode : modes) {
      progress.working("compiling " + mode, budget.left());
      Budget share = budget.share(1.0 / (modes.size() - columns.size()));
      columns.put(
          mode,
          new AccessCode(
              marks,
              compiling.codeOf(new Experiment(marks.subject, experiment.scenario(), mode), share)));
    }
  }

  /** There is none for a subject whose accesses are all inside the JDK. */
  private Optional<Mode> contrastTo(Mode mode) {
    return Stream.of(Mode.VOLATILE, Mode.of(Order.PLAIN))
        .filter(other -> !Variant.of(subject, other).equals(Variant.of(subject, mode)))
        .findFirst();
  }

  public boolean isEmpty() {
    return compiled().isEmpty();
  }

  /** The positions of the marks that some mode has code for. */
  private List<Integer> compiled() {
    return IntStream.range(0, marks.all.size())
        .boxed()
        .filter(
            position -> columns.values().stream().anyMatch(code -> code.at(position).isPresent()))
        .toList();
  }

  public String text() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of(""), columns.keySet().stream().map(Mode::toString)).toList());
    String heading = "";
    for (int position : compiled()) {
      Mark mark = marks.all.get(position);
      if (!headingOf(mark).equals(heading)) {
        heading = headingOf(mark);
        rows.add(List.of(heading));
      }
      addRows(rows, mark, position);
    }
    List<String> cold =
        IntStream.range(0, marks.all.size())
            .boxed()
            .filter(Predicate.not(compiled()::contains))
            .map(marks.all::get)
            .map(this::whereIs)
            .distinct()
            .toList();
    return aligned(rows)
        + "\n"
        + "Each access was compiled between two calls. Without them, C2 can also move or merge"
        + " neighbours.\n"
        + (cold.isEmpty()
            ? ""
            : "Accesses that ran too rarely to be compiled are left out: "
                + (cold.size() > MOST_NAMED
                    ? "they are on " + cold.size() + " lines"
                    : String.join(", ", cold))
                + ".\n");
  }

  private void addRows(List<List<String>> rows, Mark mark, int position) {
    List<List<String>> cells = new ArrayList<>(List.of(List.of("  " + mark.what())));
    columns
        .values()
        .forEach(
            code ->
                cells.add(
                    code.at(position)
                        .map(cell -> cell.isEmpty() ? List.of(NONE) : cell)
                        .orElse(List.of(COLD))));
    for (int line = 0; line < cells.stream().mapToInt(List::size).max().orElse(0); line++) {
      int wanted = line;
      rows.add(cells.stream().map(cell -> wanted < cell.size() ? cell.get(wanted) : "").toList());
    }
  }

  /** A row of one cell spans the columns. */
  private static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.stream()
        .filter(row -> row.size() > 1)
        .forEach(
            row ->
                Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (String cell : row) {
        cells.add(cell + " ".repeat(Math.max(0, widths[cells.size()] - cell.length())));
      }
      text.append(String.join(" | ", cells).stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private String headingOf(Mark mark) {
    String path = mark.owner().substring(0, mark.owner().lastIndexOf('/') + 1) + fileOf(mark);
    return whereIs(mark)
        + "  "
        + subject
            .sources()
            .getOrDefault(path, "")
            .lines()
            .skip(Math.max(0, mark.line() - 1))
            .findFirst()
            .map(String::strip)
            .orElse("in " + mark.method());
  }

  private String whereIs(Mark mark) {
    return fileOf(mark) + (mark.line() == 0 ? "" : ":" + mark.line());
  }

  private String fileOf(Mark mark) {
    return requireNonNullElse(subject.classes().get(mark.owner()).sourceFile, mark.owner());
  }

  /** Prints the listing, with the JVM that it is from. */
  public static ExitCode show(
      Finding finding,
      Experiment experiment,
      @Nullable Mode other,
      Jvm chosen,
      Budget budget,
      Progress progress) {
    Assembly assembly = new Assembly(finding, experiment, other, chosen, budget, progress);
    if (assembly.isEmpty()) {
      progress.notice(
          "C2 compiled no access of "
              + experiment.subject().id()
              + " within the budget. Code that soon hangs or throws may never get hot.");
      return ExitCode.UNDECIDED;
    }
    progress.notice(
        "This is C2's code for "
            + chosen.architecture()
            + ", from "
            + chosen.label()
            + "."
            + (chosen.emulator() == null
                ? ""
                : " That JVM is emulated, which shows its code and is no evidence of how"
                    + " hardware behaves.")
            + (Platform.of(Model.ARM).equals(finding.check().platform())
                    && !chosen.architecture().equals("aarch64")
                ? " For ARM's code, give --jvm an ARM JDK; scripts/arm-jdk sets one up."
                : "")
            + "\n\n"
            + Phrases.printable(assembly.text()));
    return ExitCode.STOOD;
  }
}
