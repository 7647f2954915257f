package io.lockstress.targets;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.BadInputException;
import io.lockstress.results.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The Maven or Gradle project that a source file belongs to, by the usual layout: {@code
 * src/SET/java} beside the build file.
 */
record Project(Path folder) {
  private static final int MINUTES_FOR_MAVEN = 10;
  private static final int ERROR_LINES = 3;
  private static final String LIST_DEPENDENCIES =
      "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath";

  /** The project with this file or folder among its sources, or the one whose folder this is. */
  static Optional<Project> around(Path path) {
    for (Path at = path.toAbsolutePath().normalize(); at != null; at = at.getParent()) {
      if (Files.isDirectory(at.resolve("src"))
          && (at.equals(path) || path.startsWith(at.resolve("src")))) {
        return Optional.of(new Project(at));
      }
    }
    return Optional.empty();
  }

  /** The other source roots that code in this one may use. */
  static List<Path> rootsBeside(Path root) {
    Path set = root.getParent();
    Path sets = set == null ? null : set.getParent();
    if (set == null
        || sets == null
        || !root.endsWith("java")
        || !sets.endsWith("src")
        || set.endsWith("main")) {
      return List.of();
    }
    return Stream.of("main", "test")
        .map(name -> sets.resolve(name).resolve("java"))
        .filter(other -> !other.equals(root))
        .toList();
  }

  /** Whether a file below {@code top} is in the folder that Maven or Gradle builds into. */
  static boolean isBuildOutput(Path top, Path file) {
    for (Path at = file.getParent(); at != null && !at.equals(top); at = at.getParent()) {
      Path output = at;
      if ((at.endsWith("target") || at.endsWith("build"))
          && Stream.of("pom.xml", "build.gradle", "build.gradle.kts")
              .map(output::resolveSibling)
              .anyMatch(Files::exists)) {
        return true;
      }
    }
    return false;
  }

  /** The file that declares a top-level class. */
  Optional<Path> sourceOf(String className) {
    return Stream.of("main", "test", "jcstress")
        .map(
            set ->
                new File(
                    folder.toFile(),
                    "src/" + set + "/java/" + className.replace('.', '/') + ".java"))
        .filter(File::isFile)
        .map(File::toPath)
        .findFirst();
  }

  boolean usesMaven() {
    return Files.isRegularFile(folder.resolve("pom.xml"));
  }

  /** What to do about a library that is missing. */
  String advice() {
    return Stream.of("build.gradle", "build.gradle.kts")
            .map(folder::resolve)
            .noneMatch(Files::exists)
        ? ""
        : """

        If it needs the project's libraries, add this task to the Gradle build:
          tasks.register("printClasspath") {
            %s path = sourceSets["test"].runtimeClasspath
            doLast { println(path.filter { it.exists() }.asPath) }
          }
        Then pass --classpath "$(./gradlew -q printClasspath)".\
        """
            .formatted(Files.exists(folder.resolve("build.gradle")) ? "def" : "val");
  }

  /** Asks Maven for the dependencies of every scope. */
  List<Path> dependencies() {
    try {
      Path listing = Files.createTempFile("lockstress-dependencies", ".txt");
      Path log = Files.createTempFile("lockstress-maven", ".log");
      try {
        if (!runsWell(
            new ProcessBuilder(
                    maven(), "-B", "-q", "-N", LIST_DEPENDENCIES, "-Dmdep.outputFile=" + listing)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()))) {
          throw new IOException(
              TextFiles.decode(Files.readAllBytes(log))
                  .lines()
                  .limit(ERROR_LINES)
                  .collect(joining("\n")));
        }
        return SourceFiles.parseClasspath(TextFiles.decode(Files.readAllBytes(listing)).strip());
      } finally {
        Files.delete(listing);
        Files.delete(log);
      }
    } catch (IOException e) {
      throw BadInputException.of(
          "Maven could not list the dependencies of "
              + folder.resolve("pom.xml")
              + ". Give them with --classpath, or run 'mvn install' first if they are modules of"
              + " this project. The cause",
          e);
    }
  }

  private String maven() {
    boolean windows = File.separatorChar == '\\';
    Path wrapper = folder.resolve(windows ? "mvnw.cmd" : "mvnw");
    return Files.isExecutable(wrapper) ? wrapper.toString() : windows ? "mvn.cmd" : "mvn";
  }

  private static boolean runsWell(ProcessBuilder command) throws IOException {
    Process process = command.start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(MINUTES_FOR_MAVEN, TimeUnit.MINUTES)) {
        throw new IOException("it took more than " + MINUTES_FOR_MAVEN + " minutes");
      }
      return process.exitValue() == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("it was interrupted", e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
