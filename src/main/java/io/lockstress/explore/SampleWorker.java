package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.HeapMachine;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.property.DataRaces;
import io.lockstress.explore.property.Grader;
import io.lockstress.explore.property.RacyAccess;
import io.lockstress.explore.strategy.Choices;
import io.lockstress.explore.strategy.Runner;
import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Fault;
import io.lockstress.results.Model;
import io.lockstress.results.Position;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Scenario;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Stage;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Trap;
import io.lockstress.vm.WindowEntry.Access;
import io.lockstress.vm.jdk.Draws;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs samples on one core, in an interpreter of its own, and looks at how each ends. */
final class SampleWorker {
  /** What a pause of a thread and the start of a sample cost, in instructions. */
  private static final int PAUSE = 300;

  private static final int START = 1_000;

  private final Program program;
  private final Scenario scenario;
  private final Request request;
  private final BooleanSupplier isClosed;
  private final BooleanSupplier mustStop;
  private final Predicate<Set<String>> wantsRace;
  private final Grader grader;

  private @Nullable World world;
  private @Nullable HeapMachine machine;
  private @Nullable Watch last;

  SampleWorker(
      Program program,
      Request request,
      BooleanSupplier isClosed,
      BooleanSupplier mustStop,
      Predicate<Set<String>> wantsRace) {
    this.isClosed = isClosed;
    this.program = program;
    this.request = request;
    this.mustStop = mustStop;
    this.wantsRace = wantsRace;
    scenario = program.experiment().scenario();
    grader = new Grader(program);
  }

  Sample run(int number, Lessons lessons) {
    if (world != null && !lessons.fits(world.reductions())) {
      world = null;
    }
    Reductions reductions = world == null ? lessons.newReductions() : world.reductions();
    Sample sample = new Sample(lessons);
    boolean withdrawn = false;
    try {
      if (world == null) {
        machine = null;
        world = request.newWorld(program, Draws.sampled(), reductions, isClosed);
        Settings settings = request.settings(Stage.DOORWAY, false, place -> false);

        machine = world.heapMachine(settings);
      }
      last = new Watch(world, requireNonNull(machine), sample, number);
      last.run();
    } catch (Restart setUpChanged) {
      requireNonNull(machine).heap().forgetSetUp();
      // A shortcut that was given up on the way must be learnt first, or it would end this world.
      if (lessons.fits(reductions)) {
        return run(number, lessons);
      }
    } catch (Reductions.Withdrawn e) {
      world = null;
      withdrawn = true;
    } catch (World.Unfinished setUp) {
      sample.obstacle = setUp.ending.asObstacle();
    } catch (Trap.Unsupported unsupported) {
      sample.obstacle = unsupported.ending().asObstacle();
    } catch (OutOfMemoryError full) {
      world = null;
      machine = null;
      sample.obstacle = new Cause.CutShort(Cause.Limit.MEMORY, 0, 0, false);
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      world = null;
      sample.obstacle = Cause.OwnError.of(e);
    }
    BitSet names = machine == null ? null : machine.heap().learntNames();
    if (names != null || withdrawn || !lessons.fits(reductions)) {
      // Until a place was known to be shared, a thread may have missed what another stored there.
      Sample repeat = new Sample(lessons);
      repeat.kind = Sample.Kind.REPEAT;
      repeat.after = (names == null ? lessons : lessons.with(names)).with(reductions);
      repeat.work = sample.work;
      return repeat;
    }
    sample.encounters = reductions.encounters();
    return sample;
  }

  /** Of the sample that has just been run. */
  Replay lastReplay() {
    return requireNonNull(last).replaySoFar();
  }

  /** One sample as it runs. */
  private final class Watch implements Runner.Watcher {
    private final World in;
    private final HeapMachine on;
    private final Sample sample;
    private final Runner runner;
    private final int number;
    private final long firstInstruction;
    private final boolean namesRaces =
        request.racesIn(program.experiment()) != Request.Races.IGNORE;
    private int returned;

    Watch(World in, HeapMachine on, Sample sample, int number) {
      this.in = in;
      this.on = on;
      this.sample = sample;
      this.number = number;
      firstInstruction = in.instructions();
      runner =
          new Runner(
              on,
              request.sampling().seed(),
              number,
              sample.before.length(),
              request.model() != Model.SC,
              request.timeouts() == Request.Timeouts.ANY);
    }

    void run() {
      Runner.End end = runner.run(sample.before.sharedNames(), this);
      if (end == Runner.End.STUCK || end == Runner.End.SPINNING) {
        Grader.Grade grade = grader.ofHang(this::hang);
        if (grade.broken() != null && end == Runner.End.SPINNING) {
          // Only a replay can tell whether the circles could go on for ever.
          sample.kind = Sample.Kind.UNFINISHED;
          sample.broken = grade.broken();
        } else {
          endWith(grade);
        }
      }
      sample.threads = on.threads().size();
      if (runner.hasMetALongTimeout()) {
        in.reductions().note(new Encounter(Difference.LONG_TIMEOUTS, ""));
      }
      if (runner.napsAddUp() && sample.before.reductions().contains(Reduction.TIMELESS_NAPS)) {
        in.reductions().withdraw(Reduction.TIMELESS_NAPS);
      } else if (sample.broken != null) {
        sample.replay = replaySoFar();
      } else if (sample.kind == Sample.Kind.WHOLE) {
        sample.after = sample.before.afterWhole(runner.length(), sample.work);
        lookForDeadlock();
      } else if (sample.kind == Sample.Kind.UNFINISHED) {
        sample.after = sample.before.afterCutOff(number, runner.length());
        // Until one has ended, the next sample gets the new room.
        boolean isRetried = !sample.after.equals(sample.before) && sample.before.longestWhole() > 0;
        sample.kind = isRetried ? Sample.Kind.REPEAT : sample.kind;
        lookForDeadlock();
      }
    }

    /** Threads that wait for each other's locks hang, although others go on or end the program. */
    private void lookForDeadlock() {
      List<Integer> waiting =
          on.threads().stream().filter(on::waitsForALock).map(thread -> thread.index).toList();
      if (waiting.size() < 2) {
        return;
      }
      List<Choices.Run> runs = runner.runs();
      int end = runs.size();
      while (end > 0 && !waiting.contains(runs.get(end - 1).thread())) {
        end--;
      }
      List<Choices.Run> before = runs.subList(0, end);
      long lastMove = Choices.stepsIn(before);
      // If they have moved lately, they only take turns at a lock.
      if (2 * lastMove < Choices.stepsIn(runs)
          || (sample.kind == Sample.Kind.WHOLE && runner.hasTimePassedSince(lastMove))) {
        sample.broken = scenario.onHang();
        sample.replay = Replay.ofSample(request.model(), in, sample.before.sharedNames(), before);
      }
    }

    private Replay replaySoFar() {
      return Replay.ofSample(request.model(), in, sample.before.sharedNames(), runner.runs());
    }

    @Override
    public boolean endsAt(ThreadState thread) {
      sample.work = in.instructions() - firstInstruction + (long) PAUSE * runner.pauses() + START;
      Ending ending = HeapMachine.endingOf(thread);
      if (ending != null && hasEnded(thread, ending)) {
        return true;
      } else if (thread.stage == Stage.INSIDE
          && on.threads().stream().filter(each -> each.stage == Stage.INSIDE).count()
              > scenario.capacity()) {
        fail(scenario.onForbidden(), new Fault.Crowded(scenario.capacity()));
        return true;
      } else if (sample.work > sample.before.mostWork() || mustStop.getAsBoolean()) {
        sample.kind = Sample.Kind.UNFINISHED;
        return true;
      }
      return false;
    }

    /** Returns whether the execution ends with this thread. */
    private boolean hasEnded(ThreadState thread, Ending ending) {
      boolean isLast =
          ending.kind() != Ending.Kind.RETURNED
              || (in.hasLoneArbiter()
                  ? ++returned == in.harness().actors().size()
                  : thread.index == in.threadTable().main());
      if (isLast) {
        try {
          judge(ending);
        } catch (World.Unfinished arbiter) {
          judge(arbiter.ending);
        }
      }
      return isLast;
    }

    private void judge(Ending ending) {
      switch (ending.kind()) {
        case UNSUPPORTED -> sample.obstacle = ending.asObstacle();
        case STUCK ->
            endWith(
                grader.ofHang(
                    () -> new Fault.Hang(List.of(ending.positionOf("the arbiter")), null)));
        case THREW ->
            endWith(
                grader.ofException(
                    () -> new Fault.Threw("", requireNonNull(ending.thrown()), false, null)));
        case RETURNED, EXITED -> endWith(grader.ofOutcome(in.outcomeOf(ending, on.heap())));
      }
    }

    private void endWith(Grader.Grade grade) {
      Claim broken = grade.broken();
      if (broken != null) {
        fail(broken, grade.fault().get());
      } else {
        sample.kind = Sample.Kind.WHOLE;
      }
      sample.outcome = sample.kind == Sample.Kind.WHOLE ? grade.outcome() : null;
    }

    private void fail(Claim claim, Fault fault) {
      Optional<Encounter> invention = in.inventionAmong(on.threads());
      if (invention.isPresent()) {
        sample.kind = Sample.Kind.VOID;
        sample.obstacle = new Cause.Invented(invention.get(), fault);
      } else {
        sample.kind = Sample.Kind.WHOLE;
        sample.broken = claim;
        sample.fault = fault;
      }
    }

    private Fault hang() {
      return new Fault.Hang(
          on.threads().stream()
              .filter(thread -> !thread.source().isEmpty())
              .map(
                  thread ->
                      Position.of(in.nameOf(thread.index), Position.State.WAITS, thread.source()))
              .toList(),
          null);
    }

    @Override
    public void conflicts(ThreadState running, Access access, ThreadState other, Access rival) {
      if (namesRaces && DataRaces.conflict(access, rival)) {
        Set<String> lines = new HashSet<>(List.of(running.source(), rival.source()));
        if (wantsRace.test(lines)
            && (RacyAccess.of(running, access).isPresent()
                || RacyAccess.of(other, rival).isPresent())
            && in.inventionAmong(on.threads()).isEmpty()) {
          sample.races.computeIfAbsent(
              lines,
              absent ->
                  new Sample.Raced(
                      new DataRaces(in, true)
                          .raceOf(running, access.at(running.source()), other, rival),
                      replaySoFar()));
        }
      }
    }
  }
}
