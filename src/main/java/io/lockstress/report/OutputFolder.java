package io.lockstress.report;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.AtomicFiles;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.SubjectInfo;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder that a command's results go to. Nothing already in it is lost. */
public final class OutputFolder {
  private static final String EARLIER = "earlier";
  private static final Pattern OURS =
      Pattern.compile(
          "results\\.json|junit\\.xml|summary\\.md|advice\\.txt|advised|diagrams|(index|platform-.*)\\.html");

  private final Path folder;

  private OutputFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * A folder that is there already keeps its results, in a numbered folder under {@code earlier}.
   */
  public static OutputFolder create(@Nullable Path chosen) {
    Path folder =
        chosen != null
            ? chosen
            : unused(
                Path.of("results"),
                LocalDateTime.now(ZoneId.systemDefault())
                    .format(DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss")));
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createFile(folder.resolve(".probe-" + ProcessHandle.current().pid())));
      File[] stored =
          requireNonNull(folder.toFile().listFiles(file -> OURS.matcher(file.getName()).matches()));
      if (stored.length > 0) {
        Path shelf = Files.createDirectories(unused(folder.resolve(EARLIER), "run"));
        for (File file : stored) {
          Files.move(file.toPath(), shelf.resolve(file.getName()));
        }
      }
    } catch (IOException e) {
      throw BadInputException.of("Cannot write to " + folder, e);
    }
    return new OutputFolder(folder);
  }

  /** The folder of a run that is being resumed. */
  public static OutputFolder existing(Path folder) {
    return new OutputFolder(folder);
  }

  private static Path unused(Path parent, String name) {
    Path candidate = parent.resolve(name);
    for (int copy = 2; Files.exists(candidate); copy++) {
      candidate = parent.resolve(name + "-" + copy);
    }
    return candidate;
  }

  /**
   * The results files that a path stands for: itself, its own, or else those in folders below it.
   */
  public static List<Path> resultsIn(Path path) {
    if (Files.isRegularFile(path)) {
      return List.of(path);
    }
    if (Files.exists(path.resolve(ResultsFile.NAME))) {
      return List.of(path.resolve(ResultsFile.NAME));
    }
    File[] below =
        path.toFile().listFiles(file -> file.isDirectory() && !Files.isSymbolicLink(file.toPath()));
    return below == null
        ? List.of()
        : Stream.of(below).sorted().flatMap(child -> resultsIn(child.toPath()).stream()).toList();
  }

  public Path resolve(String name) {
    return folder.resolve(name).toAbsolutePath().normalize();
  }

  public Path resultsFile() {
    return resolve(ResultsFile.NAME);
  }

  /** Writes all that is drawn from the results, and returns the page to open. */
  public Path writeReports(Results results, @Nullable Comparison comparison) {
    AtomicFiles.write(resolve("junit.xml"), JunitXml.of(results));
    HtmlReport html = new HtmlReport(results, comparison, folder);
    html.platformPages().forEach((name, page) -> AtomicFiles.write(resolve(name), page));
    for (SubjectInfo subject : results.subjects()) {
      SubjectSection.diagramOf(results.checksOf(subject.id()))
          .ifPresent(
              diagram ->
                  AtomicFiles.write(
                      resolve("diagrams").resolve(Html.slug(subject.id()) + ".dot"),
                      DiagramDot.of(diagram)));
    }
    AtomicFiles.write(resolve("index.html"), html.index());
    return resolve("index.html");
  }
}
