package io.lockstress.testing;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lockstress.explore.Explorer;
import io.lockstress.explore.Request;
import io.lockstress.machinecode.Disassembler;
import io.lockstress.machinecode.InstructionSet;
import io.lockstress.results.AtomicFiles;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Check;
import io.lockstress.results.Model;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.Run;
import io.lockstress.rewrite.Program;
import io.lockstress.stress.Jvm;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Subjects for tests, and the shortest ways to check them. */
public final class Fixtures {
  private static final String IMPORTS =
      Stream.of(
              "java.lang.invoke",
              "java.util",
              "java.util.function",
              "java.util.concurrent",
              "java.util.concurrent.atomic",
              "java.util.concurrent.locks",
              "org.openjdk.jcstress.annotations",
              "org.openjdk.jcstress.infra.results")
          .map(name -> "import " + name + ".*; ")
          .collect(joining());

  public static final String CORRECT_LOCK =
      "final AtomicBoolean held = new AtomicBoolean(); public void lock() { while"
          + " (held.getAndSet(true)) {} } public void unlock() { held.set(false); }";
  public static final String NO_LOCK = "public void lock() {} public void unlock() {}";

  private Fixtures() {}

  /** Writes a source file, with the usual imports on its first line. */
  public static Path source(Path folder, String name, String code) {
    Path file = folder.resolve(name + ".java");
    AtomicFiles.write(file, IMPORTS + code);
    return file;
  }

  public static Path classWith(Path folder, String name, String members) {
    return source(folder, name, "public class " + name + " { " + members + " }");
  }

  /** A jcstress test that forbids one outcome. */
  public static Path test(Path folder, String name, String forbidden, String members) {
    return source(
        folder,
        name,
        "@JCStressTest @State @Outcome(id = \""
            + forbidden
            + "\", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE) public class "
            + name
            + " { "
            + members
            + " }");
  }

  public static Subject subject(Object target) {
    return new Targets(List.of(), false).resolve(target.toString()).get(0);
  }

  public static Experiment experiment(Subject subject, String mode, int threads) {
    return new Experiment(
        subject,
        subject.scenarios(List.of(threads)).get(0),
        io.lockstress.subject.Mode.parse(mode));
  }

  public static Check explore(Subject subject, Model model) {
    return explore(experiment(subject, "as-written", 2), model);
  }

  public static Check explore(Experiment experiment, Model model) {
    return Explorer.explore(
        Program.of(experiment, false),
        Request.of(model, 0, Duration.ofMinutes(2), Request.Goal.EVERY_CLAIM));
  }

  public static Set<String> outcomes(Check check) {
    return check.outcomes().stream().map(OutcomeCount::outcome).collect(toSet());
  }

  public static Run stored(Path folder) {
    return ResultsFile.read(folder.resolve(ResultsFile.NAME)).get(0);
  }

  /** A folder of outside data. Tests that need one are skipped, by name, unless it is given. */
  public static Path external(String property) {
    String path = System.getProperty(property, "");
    assumeTrue(!path.isEmpty(), "needs -D" + property + "=FOLDER");
    return Path.of(path);
  }

  /** Without what it needs a test is skipped, except in CI, where that is a failure. */
  public static void require(boolean present, String need) {
    assumeTrue(present || Boolean.getBoolean("lockstress.strict"), need);
    assertTrue(present, need);
  }

  /** An optional program on the PATH. */
  public static Path program(String... names) {
    Optional<Path> found =
        Stream.of(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator, -1))
            .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), "needs " + names[0]);
    return found.orElseThrow();
  }

  /** The same for GNU objdump, since another program may go by that name. */
  public static void disassembler() {
    try {
      Disassembler.of(InstructionSet.of(Jvm.host().architecture()));
    } catch (BadInputException absent) {
      require(false, absent.getMessage());
    }
  }
}
