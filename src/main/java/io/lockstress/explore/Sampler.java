package io.lockstress.explore;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.graph.Reducing;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.property.DataRaces;
import io.lockstress.explore.strategy.Choices;
import io.lockstress.results.Bound;
import io.lockstress.results.Cause;
import io.lockstress.results.Claim;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.results.Fault;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Stage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Samples executions beside a search. The search proves, but with many threads it never gets far
 * from the start, while a sample goes to the end. The two are paced by work and not by time, so
 * that every run finds the same fault.
 */
final class Sampler implements AutoCloseable {
  /** The search gets this much work first, which finishes a small one. It is in instructions. */
  private static final long HEAD_START = 1_000_000;

  /** What samples then get at once, and for each instruction of the search if they are the aim. */
  private static final long FIRST_WORK = 10_000_000;

  private static final int SHARE_WITH_SCHEDULES = 64;

  /** What they get after a finished search that has tried only some of the program's luck. */
  private static final long WORK_FOR_LUCK = 40_000_000;

  /** After so many, they end there, and elsewhere give way to a search that may soon finish. */
  private static final int MANY_SAMPLES = 2_000;

  /** The search's machine keeps every state of a replay. */
  private static final int MOST_STEPS_TO_REPLAY = 250_000;

  private final Request request;
  private final Limits limits;
  private final SamplePool pool;
  private final Program program;
  private final Set<Set<String>> races = ConcurrentHashMap.newKeySet();
  private final Set<Claim> broken = EnumSet.noneOf(Claim.class);
  private final List<Verdict> faults = new ArrayList<>();
  private final Map<Difference, Encounter> encounters = new EnumMap<>(Difference.class);
  private final Map<String, Long> outcomes = new TreeMap<>();
  private @Nullable Cause obstacle;
  private @Nullable Lessons taught;
  private boolean canPass = true;
  private long searchWork;
  private long work;
  private long whole;
  private long unfinished;
  private int threads;

  Sampler(Program program, Request request, Limits limits) {
    this.request = request;
    this.limits = limits;
    this.program = program;
    pool = new SamplePool(program, request, this::wantsRace);
    if (request.sampling().schedules() > 0) {
      pool.addWorker();
    }
  }

  private boolean wantsRace(Set<String> lines) {
    return races.size() < DataRaces.MAX_NAMED && !races.contains(lines);
  }

  /**
   * Takes every sample that was asked for at once, if a single execution would cost the search more
   * than all the work that it would get beside them.
   */
  void leadIfTheSearchCannotFinish() {
    long schedules = request.sampling().schedules();
    takeUpTo(FIRST_WORK, Math.min(1, schedules));
    long each = pool.lessons().longestWhole();
    if (Attempts.INSTRUCTION * each > HEAD_START + schedules * each / SHARE_WITH_SCHEDULES) {
      takeUpTo(Long.MAX_VALUE, hasFault() ? 0 : schedules);
    }
  }

  /** Is told of the search's work, and takes the samples that are due, up to the next fault. */
  void keepUp(long moreWork, boolean isNearItsEnd) {
    boolean givesWay = isNearItsEnd && whole >= MANY_SAMPLES && request.sampling().schedules() == 0;
    searchWork += givesWay ? moreWork / 8 : moreWork;
    long share =
        request.sampling().schedules() > 0 && canPass
            ? SHARE_WITH_SCHEDULES * searchWork
            : searchWork / 2;
    if (searchWork >= HEAD_START) {
      takeUpTo(FIRST_WORK + share, Long.MAX_VALUE);
    }
  }

  /** After a fault or an obstacle no number of samples is a pass, so they are no longer the aim. */
  void giveUpPassing() {
    canPass = false;
  }

  /** Follows a finished search. */
  void tryLuck(List<Encounter> met) {
    if (met.stream().map(Encounter::difference).anyMatch(Difference::isLuck)) {
      takeUpTo(WORK_FOR_LUCK, MANY_SAMPLES);
    }
  }

  private void takeUpTo(long mostWork, long mostSamples) {
    int known = broken.size();
    while (work < mostWork
        && whole < mostSamples
        && obstacle == null
        && broken.size() == known
        && !hasEnough()
        && !limits.isOutOfTime()) {
      Sample sample = pool.poll();
      if (sample != null) {
        take(sample);
      }
    }
  }

  private void take(Sample sample) {
    work += sample.work;
    obstacle = sample.obstacle;
    threads = Math.max(threads, sample.threads);
    sample.encounters.forEach(met -> encounters.putIfAbsent(met.difference(), met));
    if (sample.outcome != null) {
      outcomes.merge(sample.outcome, 1L, Long::sum);
    }
    if (sample.broken != null && !broken.contains(sample.broken)) {
      if (!confirm(sample, sample.broken)) {
        return;
      }
    } else if (sample.kind != Sample.Kind.REPEAT) {
      sample.races.forEach(this::nameRace);
    }
    if (whole == 0 && sample.kind == Sample.Kind.WHOLE && Lessons.isLong(sample.work)) {
      // Those before it may only have lacked room.
      unfinished = 0;
    }
    whole += sample.kind == Sample.Kind.WHOLE ? 1 : 0;
    unfinished += sample.kind == Sample.Kind.UNFINISHED ? 1 : 0;
  }

  private void nameRace(Set<String> lines, Sample.Raced raced) {
    if (wantsRace(lines)) {
      races.add(lines);
      verdictsOf(raced.way()).stream()
          .filter(fault -> fault.claim() == Claim.RACE_FREE && fault.evidence().isFault())
          .findFirst()
          .ifPresentOrElse(
              this::add,
              () -> addWithoutTrace(Claim.RACE_FREE, new Fault.Races(List.of(raced.race()))));
    }
  }

  private void add(Verdict fault) {
    faults.add(fault);
    if (fault.claim() != Claim.RACE_FREE || request.races() == Request.Races.FAIL) {
      broken.add(fault.claim());
    }
  }

  /** Returns whether the sample counts. */
  private boolean confirm(Sample sample, Claim claim) {
    List<Verdict> shown = List.of();
    try {
      shown = verdictsOf(requireNonNull(sample.replay));
    } catch (Reductions.Withdrawn napsAddUp) {
      if (sample.before.reductions().contains(Reduction.TIMELESS_NAPS)) {
        pool.learn(sample.after.without(Reduction.TIMELESS_NAPS));
        return false;
      }
    }
    shown.stream().filter(verdict -> verdict.evidence().isFault()).forEach(this::add);
    if (!broken.contains(claim) && sample.fault != null) {
      addWithoutTrace(claim, sample.fault);
    }
    return true;
  }

  /** For an execution that is too long to replay. */
  private void addWithoutTrace(Claim claim, Fault fault) {
    add(
        Verdict.possible(
            claim, request.severityOf(claim, program.experiment()), fault, null, null));
  }

  /** Replays a sample through the search's machine, in an interpreter of its own. */
  private List<Verdict> verdictsOf(Replay sample) {
    if (Choices.stepsIn(sample.runs()) > MOST_STEPS_TO_REPLAY) {
      return List.of();
    }
    Request one = request.replaying(sample);
    World world =
        one.newWorld(program, sample.newDraws(), one.newReductions(), limits::isOutOfTime);
    Attempts attempts = new Attempts(world, one, limits, Stage.DOORWAY, false);
    SafetySearch.Memory memory = SafetySearch.Memory.of(world, one, attempts, null, null);
    return attempts
        .run(
            Reducing.NEVER,
            null,
            graph -> new SafetySearch(world, graph, one, memory, false).run(limits.halved()))
        .verdicts();
  }

  /** In the order in which they were found. A race's verdict may come again, with other races. */
  List<Verdict> faults() {
    return faults;
  }

  /** Why no more samples can be run. */
  Optional<Cause> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  boolean hasEnough() {
    return request.sampling().schedules() > 0 && whole >= request.sampling().schedules();
  }

  /** What a sample could tell from the real code, the search would too, but much later. */
  @SuppressWarnings("ReferenceEquality") // It is asked at every state.
  void teach(Reductions ofSearch) {
    Lessons lessons = pool.lessons();
    if (lessons != taught) {
      taught = lessons;
      ofSearch.withdraw(
          request.reductions().stream()
              .filter(
                  each -> !lessons.reductions().contains(each) && each != Reduction.TIMELESS_NAPS)
              .toList());
    }
  }

  boolean hasFault() {
    return !broken.isEmpty();
  }

  /** Whether it has something that the search should hear at once. */
  boolean hasNews() {
    return hasEnough() || hasFault();
  }

  /** Why a search of so many states, and the samples beside it, have no answer. */
  Cause cutShort(Cause.Limit limit, long states) {
    return new Cause.CutShort(limit, states, whole, unfinished, false);
  }

  int threads() {
    return threads;
  }

  Bound bound() {
    return new Bound.Sampled(whole, request.sampling().seed(), unfinished);
  }

  List<Encounter> encounters() {
    return List.copyOf(encounters.values());
  }

  Map<String, Long> outcomes() {
    return outcomes;
  }

  @Override
  public void close() {
    pool.close();
  }
}
