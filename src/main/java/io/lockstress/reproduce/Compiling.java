package io.lockstress.reproduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lockstress.jobs.Budget;
import io.lockstress.machinecode.CompiledMethod;
import io.lockstress.machinecode.Disassembler;
import io.lockstress.report.Wording;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Check;
import io.lockstress.rewrite.Program;
import io.lockstress.rewrite.Variant;
import io.lockstress.stress.Forks;
import io.lockstress.stress.Jit;
import io.lockstress.stress.Jvm;
import io.lockstress.stress.Trial;
import io.lockstress.stress.fork.GeneratedRunner;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Script;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Samples an experiment as {@code run} does, until C2 has compiled every actor, and reads that
 * code.
 */
record Compiling(Jvm jvm, Jit jit, Disassembler disassembler, List<String> moreFlags) {
  private static final Duration FIRST_ITERATION = Duration.ofSeconds(1);

  /** A subject that hangs or throws may never get hot, however long it runs. */
  private static final int MOST_EARLY_ENDS = 3;

  /** It may lack some actors if the budget runs out. */
  List<CompiledMethod> codeOf(Experiment experiment, Budget budget) {
    int actors = Program.toSample(experiment, Variant.AS_WRITTEN, false, 0).test().actors().size();
    List<CompiledMethod> code = new ArrayList<>();
    int earlyEnds = 0;
    for (Duration iteration = FIRST_ITERATION; ; iteration = iteration.multipliedBy(2)) {
      Trial trial =
          new Trial(
              experiment, Variant.of(experiment.subject(), experiment.mode()), jvm, jit, false);
      code.addAll(
          disassembler.read(
              printedBy(trial, Budget.min(iteration, budget.left())),
              owner -> isOfTheTest(experiment, owner)));
      Check check = trial.check();
      if (code.isEmpty() && check.isUndecided()) {
        throw new BadInputException(
            "The code could not be compiled: "
                + check.verdicts().stream().map(Wording::detail).findFirst().orElse(""));
      }
      earlyEnds += trial.isDecided() ? 1 : 0;
      if (code.stream()
                  .filter(Compiling::isActorsLoop)
                  .map(CompiledMethod::owner)
                  .distinct()
                  .count()
              >= actors
          || earlyEnds == MOST_EARLY_ENDS
          || budget.isSpent()) {
        return code;
      }
    }
  }

  private static boolean isActorsLoop(CompiledMethod method) {
    return method.name().startsWith(GeneratedRunner.STRIDE_METHOD);
  }

  private static boolean isOfTheTest(Experiment experiment, String owner) {
    return owner.contains(GeneratedRunner.ACTOR_THREAD)
        || owner.matches(Script.FIXTURES)
        || experiment.subject().ownClasses().contains(owner);
  }

  /** The JVM's standard output carries its replies, so it prints to a log, which is XML. */
  private String printedBy(Trial trial, Duration iteration) {
    try {
      Path folder = Files.createTempDirectory("lockstress-code");
      List<String> flags = new ArrayList<>(jit.flags());
      flags.addAll(Disassembler.PRINTING_FLAGS);
      flags.addAll(moreFlags);
      flags.addAll(
          List.of(
              "-XX:+LogVMOutput",
              "-XX:-DisplayVMOutput",
              "-XX:LogFile=" + folder.resolve("%p.log")));
      trial.useFlags(flags);
      try (Forks forks = new Forks()) {
        trial.sample(forks, iteration, fault -> false);
      }
      StringBuilder text = new StringBuilder();
      for (File log : folder.toFile().listFiles()) {
        text.append(new String(Files.readAllBytes(log.toPath()), UTF_8)).append('\n');
        Files.delete(log.toPath());
      }
      Files.delete(folder);
      return StringEscapeUtils.unescapeXml(text.toString());
    } catch (IOException e) {
      throw BadInputException.of("Cannot keep the JVM's log", e);
    }
  }
}
