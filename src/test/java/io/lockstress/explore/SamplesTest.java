package io.lockstress.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.explore.graph.Reducing;
import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.rewrite.Program;
import io.lockstress.testing.Fixtures;
import io.lockstress.testing.Tags;
import io.lockstress.vm.Stage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds samples to the search: they reach nothing else, and the search's machine replays them. */
@Tag(Tags.SLOW)
class SamplesTest {
  private static final int SEED = Integer.getInteger("lockstress.seed", 0);
  private static final int PROGRAMS = Integer.getInteger("lockstress.programs", 20);

  @TempDir Path folder;

  @Test
  void samplesOfProgramsDoWhatTheSearchFinds() {
    int compared = 0;
    for (DrawnProgram drawn : DrawnProgram.draw(folder, SEED, PROGRAMS)) {
      Model model = List.of(Model.values()).get(drawn.seed() % 4);
      Set<String> sampled = sample(drawn, drawn.program(), model, 60, 12);
      var all = Behaviours.ifSmall(drawn.program(), model, Behaviours.REDUCED);
      all.ifPresent(found -> assertThat(found).as("%s, %s", model, drawn).containsAll(sampled));
      compared += all.isPresent() ? 1 : 0;
    }
    Behaviours.requireCount("samples", compared, PROGRAMS, 60);
  }

  @Test
  void samplesOfLitmusTestsReachNearlyEveryOutcomeOfEachModel() {
    Random random = new Random(SEED);
    int reached = 0;
    int possible = 0;
    for (int number = 0; number < 2 * PROGRAMS; number++) {
      RandomProgram test =
          new RandomProgram(Stream.generate(() -> steps(random)).limit(2).toList());
      Model model = List.of(Model.values()).get(number % 4);
      Program program = programWith(test.members());
      Set<String> all = Behaviours.of(test, program, model, Behaviours.REDUCED);
      Set<String> sampled =
          sample(test, program, model, all.contains(Behaviours.HANG) ? 100 : 1_500, 40);
      assertThat(all).as("%s, %s", model, test).containsAll(sampled);
      reached += sampled.size();
      possible += all.size();
    }
    Behaviours.requireCount("outcomes", reached, possible, 90);
  }

  /** The search runs the JDK's bytecode where a sample takes an intrinsic. */
  @Test
  void intrinsicsDoWhatTheBytecodeDoes() {
    Random random = new Random(SEED);
    for (int number = 0; number < PROGRAMS / 2; number++) {
      RandomTextUse test = RandomTextUse.draw(random);
      Model model = number % 2 == 0 ? Model.SC : Model.ARM;
      Program program = programWith(test.members());

      assertThat(Behaviours.of(test, program, Model.SC, Behaviours.REDUCED))
          .as("%s, %s", model, test)
          .containsAll(sample(test, program, model, 20, 4));
    }
  }

  private Program programWith(String members) {
    return Program.of(
        Fixtures.experiment(
            Fixtures.subject(Fixtures.test(folder, "Program", "-", members)), "as-written", 2),
        false);
  }

  @Test
  void samplesAreTheSameOnAnyNumberOfCores() {
    Program program =
        Program.of(
            Fixtures.experiment(Fixtures.subject("docs/examples/WordCounts.java"), "as-written", 1),
            false);
    Request request = Request.of(Model.ARM, 0, Duration.ofHours(1), Request.Goal.EVERY_CLAIM);

    List<Long> alone = workOfSamples(program, request, 1);

    assertThat(workOfSamples(program, request, 3)).isEqualTo(alone);
    assertThat(workOfSamples(program, request.with(Request.Sampling.USUAL.withSeed(1)), 1))
        .isNotEqualTo(alone);
  }

  /** Two samples that chose differently hardly ever take the same work. */
  private static List<Long> workOfSamples(Program program, Request request, int workers) {
    List<Long> work = new ArrayList<>();
    try (SamplePool pool = new SamplePool(program, request, lines -> false)) {
      IntStream.range(0, workers).forEach(worker -> pool.addWorker());
      while (work.size() < 60) {
        Sample sample = pool.poll();
        if (sample != null) {
          work.add(sample.work);
        }
      }
    }
    return work;
  }

  private static List<RandomProgram.Step> steps(Random random) {
    RandomProgram.Kind[] kinds = RandomProgram.Kind.values();
    return Stream.generate(
            () ->
                new RandomProgram.Step(
                    random.nextInt(3) == 0
                        ? kinds[random.nextInt(kinds.length)]
                        : random.nextBoolean() ? RandomProgram.Kind.LOAD : RandomProgram.Kind.STORE,
                    random.nextInt(2),
                    random.nextInt(2),
                    1 + random.nextInt(2),
                    random.nextInt(3) * random.nextInt(3)))
        .limit(3)
        .toList();
  }

  /** The behaviours of so many samples, of which the first few are replayed. */
  private static Set<String> sample(
      Object what, Program program, Model model, int count, int replays) {
    Request request = Request.of(model, 0, Duration.ofHours(1), Request.Goal.EVERY_STATE);
    SampleWorker worker =
        new SampleWorker(program, request, () -> false, () -> false, lines -> false);
    Lessons lessons = Lessons.first(request.reductions());
    Set<String> seen = new TreeSet<>();
    for (int number = 0; number < count; ) {
      Sample sample = worker.run(number, lessons);
      lessons = sample.after;
      number += sample.kind == Sample.Kind.REPEAT ? 0 : 1;
      assertThat(sample.obstacle).as("%s", what).isNull();
      if (sample.kind == Sample.Kind.WHOLE) {
        String behaviour =
            sample.broken == null
                ? sample.outcome
                : sample.broken == Claim.PROGRESS ? Behaviours.HANG : sample.broken.toString();
        if ((seen.add(behaviour) || number <= replays) && sample.broken == null) {
          assertThat(replay(program, request, worker.lastReplay()))
              .as("sample %d under %s of %s", number - 1, model, what)
              .isEqualTo(behaviour);
        }
      }
    }
    return seen;
  }

  private static String replay(Program program, Request request, Replay replay) {
    World world =
        new World(program, 0, true, replay.newDraws(), request.replaying(replay).newReductions());
    return new Attempts(
            world, request.replaying(replay), new Limits(request.budget()), Stage.DOORWAY, false)
        .run(
            Reducing.NEVER,
            null,
            graph -> {
              WindowMachine machine = graph.machine();
              return replay
                  .scheduleOn(machine, () -> false)
                  .map(Schedule::end)
                  .filter(end -> machine.isOver(end::getInt))
                  .map(end -> world.outcomeOf(machine, end.toIntArray()))
                  .orElse("it does not fit");
            });
  }
}
