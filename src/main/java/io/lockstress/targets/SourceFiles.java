package io.lockstress.targets;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.lockstress.results.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Gathers the files that a target or a classpath stands for. */
public final class SourceFiles {
  private static final int MAX_FILES = 5000;

  private SourceFiles() {}

  /** Splits a classpath as {@code java} does, with {@code folder/*} for the jars in a folder. */
  public static List<Path> parseClasspath(String text) {
    List<Path> entries = new ArrayList<>();
    for (String part : text.split(File.pathSeparator, -1)) {
      boolean jars = part.endsWith("*");
      Path path = Path.of(jars ? part.substring(0, part.length() - 1) : part);
      if (!Files.exists(path)) {
        throw new BadInputException("No such file or folder on the --classpath: " + part);
      } else if (jars) {
        below(path, ".jar").stream()
            .filter(jar -> path.relativize(jar).getNameCount() == 1)
            .forEach(entries::add);
      } else if (!part.isEmpty()) {
        entries.add(path);
      }
    }
    return entries;
  }

  /**
   * The files that a target needs, if it is a file or a folder, to be the same target elsewhere.
   */
  public static List<Path> filesOf(Path target) {
    if (Files.isDirectory(target)) {
      return below(target, ".java", ".yaml", ".yml", ".class");
    }
    if (hasEnding(target, ".yaml", ".yml")) {
      return Stream.concat(
              Stream.of(target), below(requireNonNull(target.getParent()), ".java").stream())
          .toList();
    }
    return hasEnding(target, ".java")
        ? withHelpers(List.of(new SourceFile(target)), "", name -> false).stream()
            .map(SourceFile::path)
            .toList()
        : List.of(target);
  }

  /**
   * The files below a folder with one of these endings, without hidden ones or generated sources.
   */
  static List<Path> below(Path folder, String... endings) {
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          walk.filter(
                  file ->
                      hasEnding(file, endings)
                          && !isHidden(folder.relativize(file))
                          && (hasEnding(file, ".class", ".jar")
                              || !Project.isBuildOutput(folder, file))
                          && Files.isRegularFile(file))
              .limit(MAX_FILES + 1)
              .sorted()
              .toList();
      if (files.size() > MAX_FILES) {
        throw new BadInputException(
            folder + " holds more than the limit of " + MAX_FILES + " files");
      }
      return files;
    } catch (IOException e) {
      throw BadInputException.of("Cannot read " + folder, e);
    } catch (UncheckedIOException e) {
      throw BadInputException.of("Cannot read " + folder, requireNonNull(e.getCause()));
    }
  }

  static boolean hasEnding(Path file, String... endings) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return !name.endsWith("-info.java") && Arrays.stream(endings).anyMatch(name::endsWith);
  }

  /**
   * The files first, then the helpers that they name: their neighbours, what they import from the
   * source tree that they sit in, and for a test what it uses of {@code src/main}, unless that
   * {@code isCompiled}. Other files need not even compile. {@code neighbour} names one more class,
   * which may be in a file beside the first.
   */
  static List<SourceFile> withHelpers(
      List<SourceFile> files, String neighbour, Predicate<String> isCompiled) {
    List<SourceFile> sources = new ArrayList<>(files);
    Set<Path> seen =
        files.stream()
            .map(file -> file.path().toAbsolutePath().normalize())
            .collect(toCollection(HashSet::new));
    for (int index = 0; index < sources.size(); index++) {
      for (Path helper : helpersOf(sources.get(index), index == 0 ? neighbour : "", isCompiled)) {
        if (seen.add(helper)) {
          sources.add(new SourceFile(helper));
        }
      }
    }
    return sources;
  }

  private static List<Path> helpersOf(
      SourceFile source, String alsoNamed, Predicate<String> isCompiled) {
    String code =
        source.text().replaceAll("(?s)\"(?:\\\\.|[^\"\\\\\\n])*+\"|/\\*.*?\\*/|//[^\\n]*", " ");
    Set<String> names = matches("\\b([A-Z]\\w*)", code + " " + alsoNamed);
    names.removeAll(matches("\\b(?:class|interface|enum|record)\\s+(\\w+)", code));
    Path folder = requireNonNull(source.path().toAbsolutePath().normalize().getParent());
    Path root = folder;
    for (String declared : matches("\\bpackage\\s+([\\w.]+)", code)) {
      Path asFolders = Path.of(declared.replace('.', '/'));
      for (int level = 0; folder.endsWith(asFolders) && level < asFolders.getNameCount(); level++) {
        root = requireNonNull(root.getParent());
      }
    }
    Set<String> imported = matches("\\bimport\\s+[\\w.]+\\.([A-Z]\\w*)\\s*;", code);
    Set<String> packages =
        matches("\\bimport\\s+(?:static\\s+)?([a-z_][\\w.]*?\\.(?:\\*|[A-Z]\\w*))", code);
    List<Path> helpers = new ArrayList<>();
    for (String name : names) {
      List<Path> candidates = new ArrayList<>();
      if (!imported.contains(name)) {
        candidates.add(root.relativize(folder).resolve(name + ".java"));
      }
      for (String other : packages) {
        if (other.endsWith(".*") || other.endsWith("." + name)) {
          candidates.add(
              Path.of(
                  other.substring(0, other.lastIndexOf('.')).replace('.', '/'), name + ".java"));
        }
      }
      for (Path candidate : candidates) {
        find(root, candidate, isCompiled).ifPresent(helpers::add);
      }
    }
    return helpers;
  }

  private static Optional<Path> find(Path root, Path file, Predicate<String> isCompiled) {
    String name = file.toString().replace(File.separatorChar, '/').replaceFirst("\\.java$", "");
    return Optional.of(root.resolve(file))
        .filter(Files::isRegularFile)
        .or(
            () ->
                Project.rootsBeside(root).stream()
                    .map(other -> other.resolve(file))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .filter(found -> !isCompiled.test(name)));
  }

  private static Set<String> matches(String pattern, String code) {
    return Pattern.compile(pattern)
        .matcher(code)
        .results()
        .map(match -> match.group(1))
        .collect(toCollection(TreeSet::new));
  }

  private static boolean isHidden(Path relative) {
    return StreamSupport.stream(relative.spliterator(), false)
        .anyMatch(part -> part.toString().startsWith("."));
  }
}
