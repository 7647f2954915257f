package io.lockstress.report;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.lockstress.results.AtomicFiles;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.SubjectInfo;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a command's results go to, which that command has to itself. Nothing already in
 * it is lost, and a file that cannot be written does not stop the command.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String EARLIER = "earlier";
  private static final String INDEX = "index.html";

  /** What a release that kept no ledger may have left beside its results. */
  private static final String UNLISTED =
      "results\\.json|junit\\.xml|summary\\.md|advice\\.txt|advised|diagrams|(index|platform-.*)\\.html";

  /** With less room than this, a disk may refuse even a new folder. */
  private static final long FULL_BYTES = 64 << 10;

  private final Path folder;
  private final Consumer<String> notices;
  private final Set<String> written = new HashSet<>();
  private final Map<String, String> failures = new LinkedHashMap<>();

  /** Null if the disk was too full to make it, and then nothing is written. */
  private @Nullable FolderLedger ledger;

  private @Nullable Path shelf;

  private OutputFolder(Path folder, Consumer<String> notices) {
    this.folder = folder;
    this.notices = notices;
  }

  /**
   * A folder that is there already keeps its results, in a numbered folder under {@code earlier}.
   * The user must see the {@code notices}, which tell of moved files and failed writes.
   */
  public static OutputFolder create(@Nullable Path chosen, Consumer<String> notices) {
    OutputFolder output = open(chosen, notices);
    try {
      output.shelveEarlierRun();
    } catch (IOException e) {
      output.close();
      output.requireFullDisk(e);
    }
    return output;
  }

  /** The folder of a run that is being resumed, whose reports will be replaced. */
  public static OutputFolder existing(Path folder, Consumer<String> notices) {
    OutputFolder output = open(folder, notices);
    output.written.add(ResultsFile.NAME);
    return output;
  }

  private static OutputFolder open(@Nullable Path chosen, Consumer<String> notices) {
    String now =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss"));
    OutputFolder output =
        new OutputFolder(requireNonNullElse(chosen, Path.of("results", now)), notices);
    try {
      if (chosen == null) {
        output = new OutputFolder(createUnused(Path.of("results"), now), notices);
      } else if (!Files.isDirectory(chosen)) {
        Files.createDirectories(chosen);
      }
      output.ledger = FolderLedger.lock(output.folder);
    } catch (IOException e) {
      output.requireFullDisk(e);
    }
    return output;
  }

  /** A full disk still lets a command give its verdict. Any other cause is the user's to mend. */
  private void requireFullDisk(IOException cause) {
    File nearest = folder.toAbsolutePath().toFile();
    while (!nearest.exists() && nearest.getParentFile() != null) {
      nearest = nearest.getParentFile();
    }
    boolean full = nearest.getTotalSpace() > 0 && nearest.getUsableSpace() < FULL_BYTES;
    if (!nearest.isDirectory()
        || !nearest.canWrite()
        || !(full || String.valueOf(cause.getMessage()).contains("No space left"))) {
      throw BadInputException.of("Cannot write to " + folder, cause);
    }
  }

  /** Making a folder is atomic, so commands that start together get one each. */
  private static Path createUnused(Path parent, String name) throws IOException {
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    for (int copy = 1; ; copy++) {
      try {
        return Files.createDirectory(parent.resolve(copy == 1 ? name : name + "-" + copy));
      } catch (FileAlreadyExistsException taken) {
        // The next number is tried.
      }
    }
  }

  private void shelveEarlierRun() throws IOException {
    if (ledger == null) {
      return;
    }
    if (ledger.isNew() && holdsResults()) {
      String[] names = folder.toFile().list((parent, name) -> name.matches(UNLISTED));
      shelveAndTell(Stream.of(requireNonNull(names)).sorted().toList());
    }
    for (String name : ledger.ownFiles()) {
      shelve(name);
    }
    // Whatever becomes of this run, no other's results may pass for its own.
    makeRoomFor(ResultsFile.NAME);
  }

  private boolean holdsResults() {
    try {
      return !ResultsFile.read(resultsFile()).isEmpty();
    } catch (BadInputException notOurs) {
      return false;
    }
  }

  private void shelveAndTell(List<String> names) throws IOException {
    for (String name : names) {
      shelve(name);
    }
    notices.accept(
        "Moved " + String.join(", ", names) + " to " + shelf + ", to make room for this run.");
  }

  private void shelve(String name) throws IOException {
    if (shelf == null) {
      shelf = createUnused(resolve(EARLIER), "run");
    }
    Path target = shelf.resolve(name);
    Files.createDirectories(requireNonNull(target.getParent()));
    Files.move(folder.resolve(name), target);
    // Only a folder that this has emptied can be deleted.
    Path parent = Path.of(name).getParent();
    while (parent != null && folder.resolve(parent).toFile().delete()) {
      parent = parent.getParent();
    }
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

  /** The name has forward slashes. Returns whether the file was written. */
  public boolean write(String name, String content) {
    return write(name, file -> AtomicFiles.write(file, content));
  }

  /** The same, with a writer that replaces the file whole or throws {@link BadInputException}. */
  public boolean write(String name, Consumer<Path> writer) {
    String failure = attempt(name, writer);
    if (failure == null) {
      written.add(name);
      failures.remove(name);
      return true;
    }
    if (failures.isEmpty()) {
      notices.accept(failure + ". The command goes on, and will print what it finds.");
    }
    failures.put(name, failure);
    return false;
  }

  private @Nullable String attempt(String name, Consumer<Path> writer) {
    Path file = resolve(name);
    if (ledger == null) {
      return "Cannot write " + file + ": the disk is full";
    }
    try {
      if (!written.contains(name) && !ledger.isOwn(name)) {
        makeRoomFor(name);
      }
      writer.accept(file);
      return null;
    } catch (IOException e) {
      return BadInputException.of("Cannot write " + file, e).getMessage();
    } catch (BadInputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  private void makeRoomFor(String name) throws IOException {
    String top = name.replaceFirst("/.*", "");
    String inTheWay = Files.isDirectory(resolve(top)) ? name : top;
    if (Files.exists(resolve(inTheWay), NOFOLLOW_LINKS)) {
      shelveAndTell(List.of(inTheWay));
    }
  }

  /** Fills a folder with these files and no others, and returns whether all were written. */
  public boolean writeFolder(String name, Map<String, String> files) {
    // Writing nothing moves aside what is there.
    return write(name, unused -> {})
        && files.entrySet().stream()
            .allMatch(file -> write(name + "/" + file.getKey(), file.getValue()));
  }

  /** Whether the last write of that file succeeded. */
  public boolean has(String name) {
    return written.contains(name) && !failures.containsKey(name);
  }

  /** Why each file that is missing or out of date could not be written. */
  public List<String> failures() {
    return List.copyOf(failures.values());
  }

  /** Writes all that is drawn from the results. */
  public void writeReports(Results results, @Nullable Comparison comparison) {
    write("junit.xml", JunitXml.of(results));
    HtmlReport html = new HtmlReport(results, comparison, folder);
    html.platformPages().forEach((name, page) -> write(name, page));
    for (SubjectInfo subject : results.subjects()) {
      SubjectSection.diagramOf(results.checksOf(subject.id()))
          .ifPresent(
              diagram ->
                  write("diagrams/" + Html.slug(subject.id()) + ".dot", DiagramDot.of(diagram)));
    }
    write(INDEX, html.index());
  }

  /** The page to open, if it could be written. */
  public Optional<Path> report() {
    return has(INDEX) ? Optional.of(resolve(INDEX)) : Optional.empty();
  }

  @Override
  public void close() {
    if (ledger != null) {
      ledger.record(written);
      ledger.close();
      ledger = null;
    }
  }
}
