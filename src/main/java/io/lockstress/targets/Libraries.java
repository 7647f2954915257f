package io.lockstress.targets;

import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Subject;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The compiled code that users' sources are built against: what was given, or else what Maven
 * lists.
 */
final class Libraries {
  private static final Pattern LACKS_A_CLASS =
      Pattern.compile("does not exist|cannot access|symbol: +class");

  private final List<Path> given;
  private final ClassPath classes;
  private final boolean withRunners;
  private final Map<Project, ClassPath> ofProjects = new HashMap<>();

  Libraries(List<Path> given, boolean withRunners) {
    this.given = given.stream().map(entry -> entry.toAbsolutePath().normalize()).toList();
    this.withRunners = withRunners;
    classes = ClassPath.of(this.given);
  }

  List<Path> given() {
    return given;
  }

  ClassPath classes() {
    return classes;
  }

  /** The same, with a jar in front. */
  Libraries with(Path jar) {
    return new Libraries(
        Stream.concat(Stream.of(jar), given.stream()).distinct().toList(), withRunners);
  }

  /** The option that names them on a command line. */
  List<String> words() {
    return given.isEmpty()
        ? List.of()
        : List.of(
            "--classpath", given.stream().map(Path::toString).collect(joining(File.pathSeparator)));
  }

  /**
   * Goes on without each file that does not compile, and tells {@code broken} why. Maven is slow,
   * so it is asked only if a class is missing.
   */
  Compilation compile(List<SourceFile> sources, Consumer<String> broken) {
    if (sources.isEmpty()) {
      return new Compilation(classes, Map.of());
    }
    List<String> errors = new ArrayList<>();
    Compilation code = Compilation.of(sources, classes, withRunners, errors::add);
    Project project = Project.around(sources.get(0).path()).orElse(null);
    if (project != null
        && given.isEmpty()
        && errors.stream().anyMatch(LACKS_A_CLASS.asPredicate())) {
      if (project.usesMaven()) {
        sources.forEach(SourceFile::undoInsertions);
        return Compilation.of(
            sources,
            ofProjects.computeIfAbsent(project, asked -> ClassPath.of(asked.dependencies())),
            withRunners,
            broken);
      }
      errors.set(errors.size() - 1, errors.get(errors.size() - 1) + project.advice());
    }
    errors.forEach(broken);
    return code;
  }

  /** The same against what some subject was built against, for an edited copy of its sources. */
  Compilation recompile(List<SourceFile> sources, Subject original) {
    return Compilation.of(sources, ClassPath.of(original.classes().files()), withRunners);
  }
}
