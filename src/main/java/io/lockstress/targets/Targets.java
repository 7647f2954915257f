package io.lockstress.targets;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;

import io.lockstress.kinds.Kinds;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Omission;
import io.lockstress.results.TextFiles;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Catalog;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Entry;
import io.lockstress.subject.EntryParser;
import io.lockstress.subject.Resources;
import io.lockstress.subject.Subject;
import io.lockstress.subject.Usage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Turns the targets of a command line into subjects. */
public final class Targets {
  public static final Pattern EVERY_NAME = Pattern.compile("");

  private final Libraries libraries;
  private final Pattern filter;
  private final boolean withRunners;
  private final Usage usage;
  private final Omissions omissions = new Omissions();

  /** Pass {@code withRunners} if the subjects will be sampled, and not only explored. */
  public Targets(List<Path> classpath, boolean withRunners) {
    this(classpath, withRunners, Usage.UNSAID);
  }

  /** The usage applies to each class and source file. */
  public Targets(List<Path> classpath, boolean withRunners, Usage usage) {
    this(classpath, withRunners, usage, EVERY_NAME);
  }

  /** Only subjects are taken in whose id or class name {@code filter} finds a match. */
  public Targets(List<Path> classpath, boolean withRunners, Usage usage, Pattern filter) {
    this.usage = usage;
    this.withRunners = withRunners;
    this.filter = filter;
    libraries = new Libraries(classpath, withRunners);
  }

  /** No target at all means the whole catalog. */
  public List<Subject> resolve(List<String> targets) {
    Map<String, Subject> subjects = new LinkedHashMap<>();
    List<Subject> found =
        targets.isEmpty()
            ? builtIn(Catalog.all())
            : targets.stream().distinct().flatMap(target -> find(target).stream()).toList();
    if (found.isEmpty()) {
      String broken =
          omissions().stream()
              .filter(Omission::badInput)
              .map(Omission::text)
              .collect(joining("\n"));
      throw new BadInputException(
          broken.isEmpty()
              ? "No subject's name matches -t '" + filter + "'. Use -l without -t to list them"
              : broken);
    }
    for (Subject subject : found) {
      Subject namesake = subjects.putIfAbsent(subject.id(), subject);
      if (namesake != null && !namesake.info().fingerprint().equals(subject.info().fingerprint())) {
        throw new BadInputException(
            "Two different subjects are called "
                + subject.id()
                + ", in "
                + namesake.target().get(0)
                + " and "
                + subject.target().get(0)
                + ". Run them one at a time, or rename one");
      }
    }
    return List.copyOf(subjects.values());
  }

  public List<Subject> resolve(String target) {
    return resolve(List.of(target));
  }

  /** What the targets that have been resolved hold, and no subject covers. */
  public List<Omission> omissions() {
    return omissions.all();
  }

  /** Empty only if the target's files are broken. */
  private List<Subject> find(String target) {
    Optional<Entry> entry = Catalog.find(target);
    if (entry.isPresent()) {
      return builtIn(List.of(entry.get()));
    }
    File file = new File(target);
    if (file.isFile()) {
      return fromFile(file.toPath().toAbsolutePath().normalize());
    }
    if (file.isDirectory()) {
      return fromFolder(file.toPath().toAbsolutePath().normalize());
    }
    if (target.contains("/")
        || target.contains(File.separator)
        || target.matches("(?i).*\\.(java|ya?ml|jar)")) {
      throw new BadInputException("No such file or folder: " + target);
    }
    ClassPath classes = libraries.classes();
    Optional<String> className = classes.named(target);
    if (className.isPresent() && !isWanted(target, target)) {
      return List.of();
    } else if (className.isPresent()) {
      List<Subject> subjects =
          List.of(
              fromClass(
                  Entry.forUser(target, target, usage),
                  className.get(),
                  classes,
                  path -> Optional.empty(),
                  target,
                  libraries));
      omissions.addMains(classes, List.of(className.get()), subjects);
      return subjects;
    }
    List<Entry> family =
        Catalog.all().stream().filter(member -> member.family().equals(target)).toList();
    Optional<Path> source = new Project(Path.of("").toAbsolutePath()).sourceOf(target);
    if (family.isEmpty() && source.isPresent()) {
      return fromFile(source.get());
    } else if (family.isEmpty()) {
      throw new BadInputException(
          target.contains(".") || !libraries.given().isEmpty()
              ? "Class " + target + " is not on the --classpath, and is no catalog id or file"
              : "Unknown target '"
                  + target
                  + "'. Did you mean '"
                  + Catalog.nearest(target)
                  + "'? 'lockstress list' shows all");
    }
    return builtIn(family);
  }

  /** A subject's class as a folder of edited sources has it. */
  public Subject recompile(Subject subject, Path folder) {
    Compilation code = libraries.recompile(read(SourceFiles.below(folder, ".java")), subject);
    return fromClass(
        subject.entry(),
        subject.className(),
        code.classes(),
        code::sourceAt,
        folder.toString(),
        libraries);
  }

  private boolean isWanted(String id, String className) {
    return filter.matcher(id).find() || filter.matcher(className).find();
  }

  private void requireNoUsage() {
    if (!usage.equals(Usage.UNSAID)) {
      throw new BadInputException(
          "--as, --methods, --single-caller and --spec are for a class or a source file. A catalog"
              + " entry has keys of those names");
    }
  }

  private List<Subject> builtIn(List<Entry> entries) {
    requireNoUsage();
    return entries.stream()
        .filter(entry -> isWanted(entry.id(), entry.className()))
        .map(
            entry ->
                Subject.of(
                    entry,
                    entry.className().replace('.', '/'),
                    Kinds.of(libraries.classes(), entry.className().replace('.', '/'), entry),
                    libraries.classes(),
                    Resources::source,
                    List.of(entry.id()),
                    true))
        .toList();
  }

  private List<Subject> fromFile(Path file) {
    if (SourceFiles.hasEnding(file, ".yaml", ".yml")) {
      return fromEntries(requireNonNull(file.getParent()), List.of(file), false);
    }
    if (SourceFiles.hasEnding(file, ".jar")) {
      return fromJar(file);
    }
    if (!SourceFiles.hasEnding(file, ".java")) {
      throw new BadInputException(
          file
              + " is neither a .java file, a jar nor a .yaml catalog entry. For a compiled class,"
              + " give its name and --classpath");
    }
    return subjectsIn(List.of(new SourceFile(file)), file);
  }

  private List<Subject> fromJar(Path jar) {
    Libraries withJar = libraries.with(jar);
    Jars.Content content = Jars.of(jar, withJar.classes(), usage);
    if (content.subjects().isEmpty()) {
      throw new BadInputException(
          jar
              + " has no jcstress test and no public class of a known shape. Name a class, and give"
              + " the jar as --classpath. "
              + Kinds.described());
    }
    omissions.addRestOf(jar, content.others());
    List<Subject> subjects = new ArrayList<>();
    for (String name : content.subjects()) {
      addIfWanted(
          subjects,
          name,
          id ->
              fromClass(
                  Entry.forUser(id, name.replace('/', '.'), usage),
                  name,
                  withJar.classes(),
                  path -> Optional.empty(),
                  name.replace('/', '.'),
                  withJar));
    }
    return subjects;
  }

  /** A class that cannot be a subject is named, and spoils no other. */
  private void addIfWanted(List<Subject> subjects, String name, Function<String, Subject> withId) {
    String id =
        name.replaceFirst("^" + TestAdaptations.PACKAGE + "/", "")
            .replace('/', '.')
            .replace('$', '.');
    try {
      if (isWanted(id, id)) {
        subjects.add(withId.apply(id));
      }
    } catch (BadInputException invalid) {
      omissions.addBroken(String.valueOf(invalid.getMessage()));
    }
  }

  private List<Subject> fromFolder(Path folder) {
    Map<Boolean, List<Path>> entries =
        SourceFiles.below(folder, ".yaml", ".yml").stream()
            .collect(partitioningBy(file -> folder.equals(file.getParent())));
    omissions.addNestedEntries(requireNonNull(entries.get(false)));
    if (!requireNonNull(entries.get(true)).isEmpty()) {
      return fromEntries(folder, requireNonNull(entries.get(true)), true);
    }
    List<Path> files = SourceFiles.below(folder, ".java");
    if (files.isEmpty()) {
      throw new BadInputException(folder + " holds no .java file and no .yaml catalog entry");
    }
    return subjectsIn(read(files), folder);
  }

  private Compilation compile(List<SourceFile> sources) {
    return libraries.compile(
        SourceFiles.withHelpers(
            sources, usage.specification(), name -> libraries.classes().bytes(name).isPresent()),
        omissions::addBroken);
  }

  /**
   * A user's catalog: entries whose classes are among the sources beside them, or on the classpath.
   */
  private List<Subject> fromEntries(Path folder, List<Path> files, boolean wholeFolder) {
    requireNoUsage();
    Map<Path, Entry> entries = new LinkedHashMap<>();
    for (Path file : files) {
      String id = file.getFileName().toString().replaceFirst("(?i)\\.ya?ml$", "");
      entries.put(file, EntryParser.parse(file.toString(), id, TextFiles.read(file, 1)));
    }
    List<SourceFile> sources = read(SourceFiles.below(folder, ".java"));
    Compilation code = compile(sources);
    List<Subject> subjects = new ArrayList<>();
    entries.forEach(
        (file, entry) -> {
          Optional<String> name =
              code.classes()
                  .named(entry.className())
                  .or(
                      () ->
                          code.classes().named(TestAdaptations.PACKAGE + "." + entry.className()));
          if (name.isEmpty()) {
            omissions.addBroken(
                "Bad catalog entry "
                    + file
                    + ": class "
                    + entry.className()
                    + " is not in "
                    + folder
                    + " or on the --classpath");
          } else if (isWanted(entry.id(), entry.className())) {
            subjects.add(
                fromClass(
                    entry,
                    name.get(),
                    code.classes(),
                    path -> code.sourceAt(path).or(() -> Resources.source(path)),
                    file.toString(),
                    libraries));
          }
        });
    omissions.addUntested(
        code, wholeFolder && filter.pattern().isEmpty() ? sources : List.of(), subjects);
    return subjects;
  }

  private List<SourceFile> read(List<Path> files) {
    List<SourceFile> sources = new ArrayList<>();
    for (Path file : files) {
      try {
        sources.add(new SourceFile(file));
      } catch (BadInputException unreadable) {
        omissions.addBroken(String.valueOf(unreadable.getMessage()));
      }
    }
    return sources;
  }

  private List<Subject> subjectsIn(List<SourceFile> files, Path target) {
    Compilation code = compile(files);
    List<Subject> subjects = new ArrayList<>();
    Map<SourceFile, List<String>> declared = code.classesByFile();
    for (SourceFile file : files) {
      for (String name :
          Candidates.among(
              code.classes(),
              declared.getOrDefault(file, List.of()),
              file,
              usage,
              target.equals(file.path()))) {
        addIfWanted(
            subjects,
            name,
            id ->
                fromClass(
                    Entry.forUser(id, id, usage),
                    name,
                    code.classes(),
                    code::sourceAt,
                    file.path().toString(),
                    libraries));
      }
    }
    if (!filter.pattern().isEmpty()) {
      return subjects;
    }
    if (subjects.isEmpty() && omissions().stream().noneMatch(Omission::badInput)) {
      throw new BadInputException(
          target
              + " has no class of a known shape. "
              + (Files.isDirectory(target)
                  ? "In a folder, a class of any other is tested only with --as object or --as"
                      + " program. "
                  : "")
              + Kinds.described());
    }
    omissions.addUntested(code, files, subjects);
    return subjects;
  }

  private Subject fromClass(
      Entry entry,
      String name,
      ClassPath classes,
      Function<String, Optional<String>> sourceAt,
      String target,
      Libraries needed) {
    if (withRunners
        && ActorTest.isTest(classes.get(name))
        && classes.bytes(ActorTest.read(classes, name).runner()).isEmpty()) {
      throw new BadInputException(
          entry.className()
              + " was compiled without jcstress's annotation processor, so it has no runner. Give"
              + " its .java file instead");
    }
    List<String> words = new ArrayList<>(List.of(target));
    words.addAll(needed.words());
    words.addAll(usage.words());
    Subject subject =
        Subject.of(entry, name, Kinds.of(classes, name, entry), classes, sourceAt, words, false);
    omissions.addRemarks(subject);
    return subject;
  }
}
