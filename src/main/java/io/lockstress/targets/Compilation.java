package io.lockstress.targets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.lockstress.results.BadInputException;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Uninterrupted;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.openjdk.jcstress.infra.processors.JCStressTestProcessor;

/**
 * Users' sources, compiled.
 *
 * @param origins the file that each class came from
 */
record Compilation(ClassPath classes, Map<String, SourceFile> origins) {
  private static final int OLDEST_JVM = 17;
  private static final int MAX_ERRORS = 5;

  /** Some files do not compile. */
  private static final class Errors extends Exception {
    private static final long serialVersionUID = 1;
    private final transient List<Diagnostic<? extends JavaFileObject>> all;

    Errors(DiagnosticCollector<JavaFileObject> diagnostics) {
      all = errorsIn(diagnostics);
    }

    List<Diagnostic<? extends JavaFileObject>> in(SourceFile file) {
      return all.stream()
          .filter(
              error -> error.getSource() != null && error.getSource().toUri().equals(file.toUri()))
          .toList();
    }
  }

  /** Compiles in this JVM. Only sampling needs the runners that jcstress generates. */
  static Compilation of(List<SourceFile> sources, ClassPath libraries, boolean withRunners) {
    return of(
        sources,
        libraries,
        withRunners,
        cause -> {
          throw new BadInputException(cause);
        });
  }

  /** Goes on without each file that does not compile, and tells {@code broken} why. */
  static Compilation of(
      List<SourceFile> sources, ClassPath libraries, boolean withRunners, Consumer<String> broken) {
    return Uninterrupted.get(() -> skippingBroken(sources, libraries, withRunners, broken));
  }

  private static Compilation skippingBroken(
      List<SourceFile> sources, ClassPath libraries, boolean withRunners, Consumer<String> broken) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException(
          "Compiling " + sources.get(0).path() + " needs a JDK, and this Java has no compiler");
    }
    try {
      boolean hasTests =
          sources.stream().anyMatch(source -> source.text().contains("JCStressTest"));
      if (hasTests) {
        TestAdaptations.apply(compiler, sources);
      }
      List<SourceFile> rest = new ArrayList<>(sources);
      while (!rest.isEmpty()) {
        try {
          return compile(compiler, rest, libraries, hasTests && withRunners);
        } catch (Errors errors) {
          List<SourceFile> bad = rest.stream().filter(file -> !errors.in(file).isEmpty()).toList();
          if (bad.isEmpty()) {
            throw new BadInputException(
                "The source does not compile:" + describe(errors.all), errors);
          }
          bad.forEach(
              file ->
                  broken.accept(
                      file.path().getFileName()
                          + " does not compile:"
                          + describe(errors.in(file))));
          rest.removeAll(bad);
        }
      }
      return new Compilation(libraries, Map.of());
    } catch (IOException e) {
      throw BadInputException.of("Cannot compile " + sources.get(0).path(), e);
    }
  }

  private static Compilation compile(
      JavaCompiler compiler, List<SourceFile> sources, ClassPath libraries, boolean process)
      throws IOException, Errors {
    if (Runtime.version().feature() > OLDEST_JVM) {
      try {
        return compile(
            compiler,
            sources,
            libraries,
            process,
            List.of("--release", String.valueOf(OLDEST_JVM)));
      } catch (Errors | BadInputException needsNewerJava) {
        // Such code cannot run on an older JVM anyway, so the host's own level is tried next.
      }
    }
    return compile(compiler, sources, libraries, process, List.of());
  }

  /** The classes of each file that has any. */
  Map<SourceFile, List<String>> classesByFile() {
    return origins.keySet().stream().collect(groupingBy(name -> requireNonNull(origins.get(name))));
  }

  /** The text of the file that the compiler knows by this package path and file name. */
  Optional<String> sourceAt(String path) {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    return origins.entrySet().stream()
        .filter(
            origin ->
                origin.getKey().startsWith(folder)
                    && path.equals(folder + origin.getValue().path().getFileName()))
        .map(origin -> origin.getValue().text())
        .findFirst();
  }

  private static Compilation compile(
      JavaCompiler compiler,
      List<SourceFile> sources,
      ClassPath libraries,
      boolean process,
      List<String> level)
      throws IOException, Errors {
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    StandardJavaFileManager disk = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8);
    disk.setLocationFromPaths(StandardLocation.CLASS_PATH, libraries.files());
    disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
    try (MemoryFiles output = new MemoryFiles(disk)) {
      List<String> options = new ArrayList<>(List.of("-g", "-nowarn", "-XDstringConcat=inline"));
      options.addAll(level);
      JavaCompiler.CompilationTask task =
          compiler.getTask(Writer.nullWriter(), output, diagnostics, options, null, sources);
      task.setProcessors(process ? List.of(new JCStressTestProcessor()) : List.of());
      boolean compiled;
      try {
        compiled = task.call();
      } catch (RuntimeException e) {
        if (!errorsIn(diagnostics).isEmpty()) {
          throw new Errors(diagnostics);
        }
        throw new BadInputException(
            "jcstress cannot generate a runner for "
                + sources.get(0).path()
                + ": "
                + requireNonNullElse(e.getCause(), e),
            e);
      }
      if (!compiled) {
        throw new Errors(diagnostics);
      }
      return new Compilation(libraries.with(output.classes()), output.origins());
    }
  }

  private static List<Diagnostic<? extends JavaFileObject>> errorsIn(
      DiagnosticCollector<JavaFileObject> diagnostics) {
    return diagnostics.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .toList();
  }

  private static String describe(List<Diagnostic<? extends JavaFileObject>> errors) {
    return errors.stream()
        .limit(MAX_ERRORS)
        .map(
            error ->
                "\n"
                    + (error.getSource() == null
                        ? ""
                        : error.getSource().getName() + ":" + error.getLineNumber() + ": ")
                    + error.getMessage(Locale.ROOT))
        .collect(joining());
  }
}
