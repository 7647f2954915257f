package io.lockstress.explore.strategy;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.HeapMachine;
import io.lockstress.explore.machine.HeapMachine.Step;
import io.lockstress.explore.machine.TimeoutPolicy;
import io.lockstress.explore.machine.Transition.Manner;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.ThreadTable;
import io.lockstress.vm.Time;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs one sample. Its strategy chooses the threads, and this keeps the choice fair and lets time
 * pass.
 */
public final class Runner implements HeapMachine.Driver {
  /** Watches a sample. */
  public interface Watcher {
    /** Is asked after each pause of a thread whether the sample should end there. */
    boolean endsAt(ThreadState thread);

    /** As for {@link HeapMachine.Driver#conflicts}. */
    void conflicts(
        ThreadState running,
        WindowEntry.Access access,
        ThreadState other,
        WindowEntry.Access rival);
  }

  /** Why a sample has ended. */
  public enum End {
    WATCHER,
    /** No thread can move. */
    STUCK,
    /** Those that can only go round in circles. */
    SPINNING,
    /** A thread ran ahead on a guess that proved wrong, so this was no execution. */
    WRONG_GUESS
  }

  /** It is prime, so that a long loop is left at another place each time. */
  static final int MOST_STEPS_IN_A_ROW = 4_999;

  /**
   * Running takes this long for each step, so that a busy thread cannot keep a short sleep from
   * ending.
   */
  private static final long NANOS_FOR_A_STEP = 100;

  /** After so many in which time has passed and nothing has changed, nothing will. */
  private static final int STANDSTILLS = 8;

  private static final int STEPS_FOR_A_BREAK = 100;
  private static final int TRIES_TO_DEVIATE = 8;

  private final HeapMachine machine;
  private final SplittableRandom random;
  private final Strategy strategy;
  private final Spins spins;
  private final StepCounter counter;
  private final FairChoice fairness = new FairChoice();
  private final boolean hurried;

  /** Whether others go first once a thread's timeout has ended, as they mostly do on a JVM. */
  private final boolean napsYield;

  private final Choices choices = new Choices();
  private final List<ThreadState> enabled = new ArrayList<>();

  private final BitSet counted = new BitSet();
  private final long[] naps = new long[ThreadTable.MAX_THREADS];
  private final Int2IntMap lastDraws = new Int2IntOpenHashMap();
  private @Nullable Watcher watcher;
  private int running = -1;
  private int steps;
  private int recordedSteps;

  private int pauses;
  private int stepsWhenChosen;
  private int stepsWhenTimePassed;
  private int triesToDeviate;
  private int idleRounds;
  private int repeatsInARow;
  private boolean looks;
  private boolean timesLong;

  /** Whether the threads only watch the clock, so that its next reading finds it later. */
  private boolean clockIsDue;

  /**
   * @param weak whether the model has reorderings to look for
   * @param hurried whether long timeouts can end at any moment
   */
  public Runner(
      HeapMachine machine,
      long seed,
      int sample,
      StepCounter.Length expected,
      boolean weak,
      boolean hurried) {
    this.machine = machine;
    this.hurried = hurried;
    random = new SplittableRandom(HashCommon.murmurHash3(seed + 1) + sample).split();
    counter = new StepCounter(random);
    strategy =
        Strategies.start(
            sample, random, counter.expectedOf(expected), random.nextInt(4) < (weak ? 3 : 1));
    napsYield = random.nextBoolean();
    spins = new Spins(machine.heap());
  }

  public End run(BitSet sharedNames, Watcher newWatcher) {
    watcher = newWatcher;
    machine.begin(sharedNames, random.nextInt(Integer.MAX_VALUE), this);
    for (ThreadState thread : machine.threads()) {
      if (newWatcher.endsAt(thread)) {
        return End.WATCHER;
      }
    }
    while (true) {
      boolean standsStill = idleRounds > roundsOfAStandstill();
      TimeoutPolicy policy = listEnabled(standsStill);
      if (enabled.isEmpty() || repeatsInARow > STANDSTILLS * roundsOfAStandstill()) {
        return enabled.isEmpty() && !standsStill ? End.STUCK : End.SPINNING;
      }
      ThreadState thread = choose();
      if (thread.index != running) {
        stepsWhenChosen = steps;
        triesToDeviate = 0;
      }
      running = thread.index;
      // A thread that had to pause has not yet been counted for this step.
      if (!counted.get(thread.index) && isPreempted(thread, thread.context())) {
        continue;
      }
      Step step = stepOf(thread, policy);
      if (step == null || !take(thread.index, step)) {
        return End.WRONG_GUESS;
      } else if (newWatcher.endsAt(machine.threads().get(thread.index))) {
        return End.WATCHER;
      }
    }
  }

  /** A thread that paused only to be looked at, or to deviate, goes on. */
  private ThreadState choose() {
    for (int position = 0; (looks || triesToDeviate > 0) && position < enabled.size(); position++) {
      if (enabled.get(position).index == running) {
        return enabled.get(position);
      }
    }
    return fairness.choose(enabled, strategy);
  }

  private int roundsOfAStandstill() {
    return 8 + 4 * machine.threads().size();
  }

  /** Where the threads stand still, only those are listed for which time has then passed. */
  private TimeoutPolicy listEnabled(boolean standsStill) {
    long passed = Math.min(Time.LONG - 1, NANOS_FOR_A_STEP * (steps - stepsWhenTimePassed));
    TimeoutPolicy policy = listEnabled(passed);
    timesLong |= policy.nearest() >= Time.LONG && policy.nearest() != TimeoutPolicy.NOTHING_WAITS;
    machine.letClockStep(clockIsDue ? Long.MAX_VALUE : passed);
    if (!enabled.isEmpty() && !standsStill) {
      return policy;
    }
    idleRounds = 0;
    long nearest = policy.nearest();
    long clockStep = standsStill && machine.takeClockReading() ? machine.time().step() : 0;
    if (clockStep > 0 && clockStep < nearest) {
      machine.letClockStep(Long.MAX_VALUE);
      clockIsDue = true;
      return policy;
    }
    List<ThreadState> spinning = List.copyOf(enabled);
    TimeoutPolicy longer = listEnabled(nearest == TimeoutPolicy.NOTHING_WAITS ? passed : nearest);
    enabled.removeIf(thread -> spinning.stream().anyMatch(other -> other.index == thread.index));
    return longer;
  }

  private TimeoutPolicy listEnabled(long nanos) {
    TimeoutPolicy policy = new TimeoutPolicy(nanos, hurried);
    enabled.clear();
    for (ThreadState thread : machine.threads()) {
      if (machine.canMove(thread, policy)) {
        enabled.add(thread);
      }
    }
    return policy;
  }

  private @Nullable Step stepOf(ThreadState thread, TimeoutPolicy policy) {
    WindowEntry next = thread.window.get(0);
    if (!(next instanceof WindowEntry.Access)) {
      return machine.option(thread, next instanceof WindowEntry.Choice choice ? draw(choice) : 0);
    }
    List<Step> all = machine.stepsOf(thread, policy, triesToDeviate > 0);
    Step usual = null;
    for (Step step : all) {
      boolean certain = step.moveNumber == 0 && step.manner() != Manner.SPURIOUS;
      usual = certain && (usual == null || step.manner() == Manner.STEPPED) ? step : usual;
    }
    if (triesToDeviate > 0 && all.size() > 1) {
      triesToDeviate = 0;
      all.remove(usual);
      return all.get(random.nextInt(all.size()));
    }
    triesToDeviate = Math.max(0, triesToDeviate - 1);
    return usual;
  }

  /** Faults favour the ends of a range, and threads that draw the same number. */
  private int draw(WindowEntry.Choice choice) {
    int options = choice.options();
    int any = random.nextInt(options);
    int option =
        !choice.random() || options <= 2
            ? any
            : switch (random.nextInt(8)) {
              case 0 -> 0;
              case 1 -> options - 1;
              case 2, 3 -> lastDraws.getOrDefault(options, any);
              default -> any;
            };
    lastDraws.put(options, option);
    return option;
  }

  private boolean take(int index, Step step) {
    boolean timedOut = step.manner() == Manner.TIMED_OUT;
    if (timedOut || step.manner() == Manner.STEPPED) {
      stepsWhenTimePassed = steps;
      clockIsDue = false;
      machine.letClockStep(0);
      naps[index] += step.nap();
    }
    choices.add(index, step.moveNumber, step.alternative);
    recordedSteps = ++steps;
    pauses++;
    counted.clear(index);
    looks = false;
    int stepsBefore = steps;
    if (!machine.take(step, step.delays() || timedOut || triesToDeviate > 0)) {
      return false;
    }
    choices.extend(steps - stepsBefore);
    recordedSteps = steps;
    ThreadState after = machine.threads().get(index);
    boolean takesABreak =
        after.frontier >= 0 && WindowEntry.Choice.OF_BREAK.equals(after.window.get(after.frontier));
    looks |= takesABreak;
    stepsWhenChosen -= takesABreak ? STEPS_FOR_A_BREAK : 0;
    boolean repeats = (looks || timedOut) && after.ending == null && spins.repeats(after);
    boolean tooLong = steps - stepsWhenChosen >= MOST_STEPS_IN_A_ROW;
    if (repeats || looks || timedOut || tooLong) {
      idleRounds = repeats ? idleRounds + 1 : 0;
      repeatsInARow = repeats ? repeatsInARow + 1 : 0;
    }
    if (repeats || tooLong) {
      fairness.yields(after);
    }
    if ((repeats || tooLong || (timedOut && napsYield) || step.delays()) && after.ending == null) {
      strategy.yields(after);
      stepsWhenChosen = steps;
      looks = false;
    }
    return true;
  }

  @Override
  public boolean goesOn(int site) {
    ThreadState thread = machine.running();
    if (isPreempted(thread, site)) {
      return false;
    }
    looks = counter.isRepeated() && spins.wantsToLook(thread.index, site);
    if (looks || steps - stepsWhenChosen >= MOST_STEPS_IN_A_ROW) {
      counted.set(thread.index);
      return false;
    }
    steps++;
    return true;
  }

  /** Counts a step, and returns whether the strategy stops the thread before it. */
  private boolean isPreempted(ThreadState thread, int site) {
    Strategy.Turn turn =
        counter.counts(thread, site) ? strategy.before(thread) : Strategy.Turn.GOES_ON;
    if (turn == Strategy.Turn.GOES_ON) {
      return false;
    }
    triesToDeviate = turn == Strategy.Turn.DEVIATES ? TRIES_TO_DEVIATE : 0;
    counted.set(thread.index);
    fairness.forget();
    looks = false;
    return true;
  }

  @Override
  public void conflicts(
      ThreadState thread, WindowEntry.Access access, ThreadState other, WindowEntry.Access rival) {
    requireNonNull(watcher).conflicts(thread, access, other, rival);
  }

  /** The steps so far. */
  public List<Choices.Run> runs() {
    List<Choices.Run> runs = new ArrayList<>(choices.runs());
    if (steps > recordedSteps) {
      runs.add(new Choices.Run(running, 0, 0, steps - recordedSteps - 1));
    }
    return runs;
  }

  public StepCounter.Length length() {
    return counter.length();
  }

  /** Whether a timeout of a second or more was kept from ending. */
  public boolean hasMetALongTimeout() {
    return timesLong;
  }

  public boolean hasTimePassedSince(long step) {
    return stepsWhenTimePassed >= step;
  }

  public int pauses() {
    return pauses;
  }

  /** Whether one thread's naps, which took no time, could have outlasted a long timeout. */
  public boolean napsAddUp() {
    return timesLong && Arrays.stream(naps).anyMatch(sum -> sum >= Time.LONG);
  }
}
