package io.lockstress.cli;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Omission;
import io.lockstress.results.TextFiles;
import io.lockstress.subject.Catalog;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Subject;
import io.lockstress.targets.SourceFiles;
import io.lockstress.targets.Targets;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what to check. */
final class TargetOptions {
  @Parameters(
      paramLabel = "TARGET",
      completionCandidates = CatalogNames.class,
      description =
          "A catalog id or family, a .java file, a folder, a jar, a .yaml entry, or a class name.")
  List<String> targets = new ArrayList<>();

  @Option(
      names = {"--classpath", "-cp"},
      paramLabel = "PATH",
      description =
          "Jars and folders with the target class, or with what a source file needs. @FILE reads"
              + " the path from a file.")
  String classpath = "";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "2, 3 or 4. Default: the counts that suit each subject.")
  @Nullable Integer threads;

  @Option(
      names = "-t",
      paramLabel = "REGEX",
      description = "Take only the subjects in whose id or class name this finds a match.")
  String filter = "";

  @Mixin UsageOptions usage = new UsageOptions();

  private List<Omission> omissions = List.of();

  /** Read once, since its file may move with an earlier run's results. */
  private @Nullable List<Path> entries;

  List<Subject> subjects(boolean willBeSampled) {
    Targets resolver = resolver(willBeSampled);
    List<Subject> subjects = resolver.resolve(targets);
    omissions = resolver.omissions();
    return subjects;
  }

  Targets resolver(boolean willBeSampled) {
    try {
      return new Targets(classpath(), willBeSampled, usage.usage(), Pattern.compile(filter));
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "-t takes a regular expression, and '" + filter + "' is none: " + e.getDescription(), e);
    }
  }

  /** Reads the words that a stored subject was named by. None names a file of more arguments. */
  static TargetOptions parse(List<String> words) {
    TargetOptions options = new TargetOptions();
    try {
      new CommandLine(options).setExpandAtFiles(false).parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(
          "The stored subject's options cannot be read: " + e.getMessage(), e);
    }
    return options;
  }

  /** What the subjects that were last asked for leave untested. */
  List<Omission> omissions() {
    return omissions;
  }

  /** 0 if each subject keeps its usual counts. */
  int threads() {
    return threads == null ? 0 : Entry.requireThreads(threads);
  }

  List<Path> classpath() {
    if (entries == null) {
      boolean inFile =
          classpath.startsWith("@")
              && !new File(classpath.split(File.pathSeparator, -1)[0]).exists();
      entries =
          SourceFiles.parseClasspath(
              inFile ? TextFiles.read(Path.of(classpath.substring(1)), 1).strip() : classpath);
    }
    return entries;
  }

  /** What shell completion offers. */
  static final class CatalogNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Catalog.all().stream()
          .flatMap(entry -> Stream.of(entry.id(), entry.family()))
          .distinct()
          .iterator();
    }
  }
}
