package io.lockstress.targets;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.lockstress.kinds.Kinds;
import io.lockstress.results.Omission;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.References;
import io.lockstress.subject.Subject;
import io.lockstress.subject.Usage;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers what the targets hold and no subject covers, so that nothing is left out silently. */
final class Omissions {
  private final Set<Omission> found = new LinkedHashSet<>();

  List<Omission> all() {
    return List.copyOf(found);
  }

  void addBroken(String cause) {
    found.add(new Omission(cause, true));
  }

  /** The files of a target that hold no subject, and the classes in them that could be one. */
  void addUntested(Compilation code, List<SourceFile> files, List<Subject> subjects) {
    Set<String> tested = subjects.stream().map(Subject::className).collect(toSet());
    Set<String> used =
        subjects.stream().flatMap(subject -> subject.ownClasses().stream()).collect(toSet());
    Map<SourceFile, List<String>> declared = code.classesByFile();
    Function<SourceFile, Stream<String>> classesOf =
        file -> requireNonNull(declared.get(file)).stream();
    List<SourceFile> compiled = files.stream().filter(declared::containsKey).toList();
    List<SourceFile> without =
        compiled.stream()
            .filter(file -> classesOf.apply(file).noneMatch(tested::contains))
            .toList();
    for (boolean helper : List.of(true, false)) {
      add(
          helper
              ? "Tested only as parts of other classes"
              : "Not tested, as they hold no class of a known shape (--as object tests any class)",
          without.stream()
              .filter(file -> classesOf.apply(file).anyMatch(used::contains) == helper)
              .map(file -> file.path().getFileName().toString()));
    }
    add(
        "Tested only as parts of other classes",
        compiled.stream()
            .filter(file -> !without.contains(file))
            .flatMap(classesOf)
            .filter(
                name ->
                    !tested.contains(name)
                        && Candidates.hasShape(code.classes(), name, Usage.UNSAID))
            .map(Omissions::shortName));
    addMains(code.classes(), compiled.stream().flatMap(classesOf).toList(), subjects);
  }

  void addMains(ClassPath classes, Collection<String> names, List<Subject> subjects) {
    add(
        "These main methods were not run (--as program runs them)",
        names.stream()
            .filter(name -> Kinds.hasMain(classes, name))
            .filter(
                name ->
                    subjects.stream()
                        .noneMatch(
                            subject ->
                                subject.className().equals(name) && subject.kind().isProgram()))
            .map(name -> shortName(name) + ".main"));
  }

  void addRemarks(Subject subject) {
    if (subject.ownClasses().size() > References.MAX_CLASSES) {
      found.add(
          new Omission(
              subject.id()
                  + " reaches more than "
                  + References.MAX_CLASSES
                  + " classes. All of them run, but access modes and noise apply only to the"
                  + " nearest.",
              false));
    }
    subject.kind().remarks().forEach(remark -> found.add(new Omission(remark, false)));
  }

  void addRestOf(Path jar, int classes) {
    if (classes > 0) {
      found.add(
          new Omission(
              "Not tested, as they are not public, have no known shape or need another jar: "
                  + classes
                  + " classes of "
                  + jar.getFileName()
                  + ".",
              false));
    }
  }

  void addNestedEntries(List<Path> files) {
    add(
        "Not read, as catalog entries must be at the top of their folder",
        files.stream().map(Path::toString));
  }

  private void add(String heading, Stream<String> names) {
    String list = names.sorted().collect(joining(", "));
    if (!list.isEmpty()) {
      found.add(new Omission(heading + ": " + list + ".", false));
    }
  }

  private static String shortName(String name) {
    return name.substring(name.lastIndexOf('/') + 1).replace('$', '.');
  }
}
