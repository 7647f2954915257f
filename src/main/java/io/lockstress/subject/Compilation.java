package io.lockstress.subject;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.lockstress.results.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

  /** Compiles in this JVM. Only sampling needs the runners that jcstress generates. */
  static Compilation of(List<SourceFile> sources, ClassPath libraries, boolean withRunners) {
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
      if (Runtime.version().feature() > OLDEST_JVM) {
        try {
          return compile(
              compiler,
              sources,
              libraries,
              hasTests && withRunners,
              List.of("--release", String.valueOf(OLDEST_JVM)));
        } catch (BadInputException needsNewerJava) {
          // Such code cannot run on an older JVM anyway, so the host's own level is tried next.
        }
      }
      return compile(compiler, sources, libraries, hasTests && withRunners, List.of());
    } catch (IOException e) {
      throw BadInputException.of("Cannot compile " + sources.get(0).path(), e);
    }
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
      throws IOException {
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
        throw new BadInputException(
            "jcstress cannot generate a runner for "
                + sources.get(0).path()
                + ": "
                + requireNonNullElse(e.getCause(), e)
                + errors(diagnostics),
            e);
      }
      if (!compiled) {
        throw new BadInputException("The source does not compile:" + errors(diagnostics));
      }
      return new Compilation(libraries.with(output.classes()), output.origins());
    }
  }

  private static String errors(DiagnosticCollector<JavaFileObject> diagnostics) {
    return diagnostics.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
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
