package io.lockstress.advise;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.jobs.Budget;
import io.lockstress.jobs.Progress;
import io.lockstress.jobs.Recorder;
import io.lockstress.report.OutputFolder;
import io.lockstress.results.ExitCode;
import io.lockstress.results.Model;
import io.lockstress.results.Shard;
import io.lockstress.rewrite.Site;
import io.lockstress.rewrite.Strength;
import io.lockstress.rewrite.Variant;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Subject;
import io.lockstress.targets.Targets;
import io.lockstress.testing.Cli;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.tools.ToolProvider;
import org.jctools.queues.SpscArrayQueue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(Tags.SLOW)
@Tag(Tags.HARDWARE)
class AdviserTest {
  private static final List<Model> MODELS = List.of(Model.TSO, Model.ARM, Model.JAVA);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"peterson", "ticket", "mcs", "clh", "two-thread-queue"})
  void findsWeakerOrderingsOfWhichNoneCanBeWeakenedFurther(String id) {
    Subject subject = Fixtures.subject(id);
    List<Experiment> experiments =
        subject.usualThreads().stream()
            .map(threads -> Fixtures.experiment(subject, "as-written", threads))
            .toList();
    Advice advice =
        Adviser.advise(
            subject, experiments, MODELS, new Budget(Duration.ofMinutes(5)), Progress.SILENT);
    Variant variant = advice.variant();

    assertThat(advice.kind()).isEqualTo(Advice.Kind.WEAKEST);
    assertThat(variant.orders()).isNotEmpty();
    VariantChecker fresh =
        new VariantChecker(experiments, MODELS, new Budget(Duration.ofMinutes(5)), Progress.SILENT);
    for (Site site : advice.sites()) {
      for (Strength weaker : site.nextBelow(variant.orderOf(site))) {
        assertThat(fresh.accepts(variant.with(site, weaker)))
            .as("%s as %s", site, weaker)
            .isFalse();
        assertThat(advice.necessities().get(site).get(weaker).verdict().trace()).isNotNull();
      }
    }
  }

  @Test
  void updatesAreWeakenedAndIdleFencesDropped() {
    Path file =
        Fixtures.classWith(
            folder,
            "Fenced",
            """
            final AtomicInteger state = new AtomicInteger();
            public void lock() {
              while (!state.compareAndSet(0, 1)) {}
              VarHandle.fullFence();
            }
            public void unlock() {
              VarHandle.releaseFence();
              state.setOpaque(0);
            }
            """);

    assertThat(
            Cli.run("advise", file, "--threads", 2, "--out", folder.resolve("out")).exits(0).out())
        .contains(
            "update of state: volatile -> acquire",
            "(state.compareAndExchangeAcquire(0, 1) == 0)",
            "Fenced.java:4 fullFence: not needed",
            "Fenced.java:7 releaseFence is needed. Without it:");
    Cli.run(
            "explore",
            folder.resolve("out/advised"),
            "--threads",
            2,
            "--out",
            folder.resolve("again"))
        .exits(0);
  }

  @Test
  void aLibrarysQueueMustPublishItsItems() {
    Cli advice =
        Cli.run(
            "advise",
            SpscArrayQueue.class.getName(),
            "--classpath",
            ClassPath.locationOf(SpscArrayQueue.class),
            "--out",
            folder);

    assertThat(advice.exits(1).out())
        .contains(
            "It works with one producer and one consumer",
            "in soRefElement must stay release",
            "in lvRefElement must stay acquire",
            "in soProducerIndex: release -> plain",
            "load of producerIndex in lvProducerIndex",
            "showed no fault");
  }

  @Test
  void aClassWithoutLinesIsAdvisedByMethod() {
    Path file =
        Fixtures.classWith(
            folder, "Bare", Fixtures.CORRECT_LOCK + " public void reset() { held.set(false); }");
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-g:none", "-proc:none", file.toString());
    file.toFile().delete();

    assertThat(
            Cli.run(
                    "advise",
                    "Bare",
                    "--classpath",
                    folder,
                    "--threads",
                    2,
                    "--out",
                    folder.resolve("out"))
                .exits(0)
                .out())
        .contains(
            "Bare store of held in unlock: volatile -> release",
            "use getAndSetAcquire on a VarHandle")
        .doesNotContain("in reset:");
  }

  @Test
  void aWrongAlgorithmCannotBeHelped() {
    assertThat(Cli.run("advise", "check-then-set", "--out", folder).exits(1).out())
        .contains("no ordering helps", "enters the critical section");
  }

  @Test
  void theRepairIsGivenByLineAndAsSourceThatPasses() {
    assertThat(Cli.run("advise", "peterson-volatile-array", "--out", folder).exits(0).out())
        .contains("store of flag: plain -> release", ".setRelease(flag, me, false)")
        .doesNotContain("NOT PORTABLE");
    Cli.run("explore", folder.resolve("advised"), "--out", folder.resolve("again")).exits(0);
  }

  @Test
  void adviceForOneCpuIsLabelled() {
    assertThat(Cli.run("advise", "litmus-store-buffering", "--model", "tso", "--out", folder).out())
        .contains("NOT PORTABLE");
  }

  @Test
  void anInterruptGivesTheBestSoFarWithItsSource() {
    Progress interrupter =
        new Progress() {
          private int variants;

          @Override
          public void working(String what, Duration left) {
            if (++variants == 8) {
              Thread.currentThread().interrupt();
            }
          }
        };
    try (OutputFolder out = OutputFolder.create(folder, notice -> {})) {
      Recorder recorder = Recorder.start("test", Shard.WHOLE, null, interrupter);
      assertThat(
              new AdviceJob(new Targets(List.of(), true), out, recorder, false)
                  .run(Fixtures.subject("mcs"), 2, MODELS, new Budget(Duration.ofMinutes(5))))
          .isEqualTo(ExitCode.UNDECIDED);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder.resolve("advice.txt"))
        .content()
        .contains("The best that was verified follows", "volatile -> ");
    assertThat(folder.resolve("advised")).isDirectoryRecursivelyContaining("glob:**.java");
  }

  @Test
  void aSpentBudgetIsNoAnswer() {
    assertThat(Cli.run("advise", "mcs", "--budget", "1ms", "--out", folder).exits(3).out())
        .contains("did not finish");
  }
}
