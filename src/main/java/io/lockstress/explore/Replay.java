package io.lockstress.explore;

import static java.util.stream.Collectors.toSet;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.strategy.Choices;
import io.lockstress.explore.strategy.Choices.Run;
import io.lockstress.explore.trace.Loops;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Model;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Location;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Ref;
import io.lockstress.vm.ThreadTable;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.jdk.Draws;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * One execution of a program, as a short string. The steps of a schedule are the accesses to shared
 * places, so it also carries what the search had learnt when it took them.
 *
 * @param draws whether random numbers were coarse, fine or a sample's, as 0, 1 or 2
 * @param salt decides a sample's identity hashes
 * @param checksum of what the steps did, by which other code is noticed
 */
public record Replay(
    Model model,
    int draws,
    long salt,
    Set<Reduction> reductions,
    List<Integer> starters,
    Set<Integer> sharedNames,
    Set<Integer> lateClasses,
    List<Run> runs,
    int loopStart,
    int checksum) {
  /** The checksum of a sample that has not been replayed yet. */
  private static final int FRESH = -1;

  private static final int SAMPLED = 2;

  private static final char VERSION = '2';
  private static final int MAX_RUNS = 1_000_000;
  private static final int SEVEN_BITS = 0x7F;
  private static final int MORE = 0x80;

  static Replay of(Model model, World world, WindowMachine machine, Schedule schedule) {
    Choices choices = new Choices();
    int[] state = machine.first();
    for (Transition transition : schedule.transitions()) {
      choices.add(
          StepFlags.thread(transition.label()),
          machine.moveNumberOf(state, transition),
          transition.alternative());
      machine.take(state, transition);
    }
    return of(
        model,
        world,
        machine.sharedNames(),
        choices.runs(),
        schedule.firstTransitionOfLoop(),
        checksumOf(schedule.transitions()));
  }

  static Replay ofSample(Model model, World world, BitSet sharedNames, List<Run> runs) {
    return of(model, world, sharedNames.stream().boxed().collect(toSet()), runs, -1, FRESH);
  }

  private static Replay of(
      Model model, World world, Set<Integer> names, List<Run> runs, int loopStart, int checksum) {
    return new Replay(
        model,
        world.draws().areSampled() ? SAMPLED : world.draws().isFine() ? 1 : 0,
        world.salt(),
        world.reductions().allowed(),
        world.threadTable().starters(),
        names,
        world.reductions().lateClasses().hashes(),
        runs,
        loopStart,
        checksum);
  }

  boolean isFresh() {
    return checksum == FRESH;
  }

  Draws newDraws() {
    return draws == SAMPLED ? Draws.sampled() : draws == 1 ? Draws.fine() : Draws.coarse();
  }

  /** Empty if this code does not take those steps, or not in time. */
  Optional<Schedule> scheduleOn(WindowMachine machine, BooleanSupplier mustStop) {
    List<Transition> transitions = new ArrayList<>();
    int[] state = machine.first();
    for (Run run : runs) {
      for (int step = 0; step <= run.more(); step++) {
        Transition transition =
            run.thread() >= machine.threadCount() || mustStop.getAsBoolean()
                ? null
                : machine.transitionOf(
                    state,
                    run.thread(),
                    step > 0 ? 0 : run.move(),
                    step > 0 ? 0 : run.alternative());
        if (transition == null || !machine.allows(state, transition)) {
          return Optional.empty();
        }
        transitions.add(transition);
        machine.take(state, transition);
      }
    }
    if (isFresh()) {
      return Optional.of(Loops.in(machine, transitions));
    }
    return checksumOf(transitions) == checksum
            && loopStart < transitions.size()
            && (loopStart < 0
                || repeats(
                    machine, state.clone(), transitions.subList(loopStart, transitions.size())))
        ? Optional.of(Schedule.of(transitions, loopStart, state))
        : Optional.empty();
  }

  /** The first turn of a loop may begin with other values in dead cells, so this is the second. */
  private static boolean repeats(WindowMachine machine, int[] state, List<Transition> loop) {
    int[] before = state.clone();
    for (Transition transition : loop) {
      if (!machine.allows(state, transition)) {
        return false;
      }
      machine.take(state, transition);
    }
    return Arrays.equals(before, state);
  }

  private static int checksumOf(List<Transition> transitions) {
    int sum = 0;
    for (Transition transition : transitions) {
      if (transition.move().entry() instanceof WindowEntry.Access access) {
        sum =
            31 * sum
                + access.op().name().hashCode()
                + (access.location().key() instanceof FieldInfo field
                    ? field.name().hashCode()
                    : 0);
      }
    }
    return HashCommon.mix(sum) >>> 11;
  }

  @SuppressWarnings("EnumOrdinal") // A string is for the release that printed it.
  String text() {
    List<Integer> numbers =
        new ArrayList<>(
            List.of(
                checksum,
                loopStart + 1,
                draws,
                reductions.stream().mapToInt(each -> 1 << each.ordinal()).sum()));
    if (draws == SAMPLED) {
      numbers.add((int) salt);
    }
    addSet(numbers, sharedNames);
    addRuns(numbers, starters.stream().map(starter -> starter - Ref.SET_UP).toList());
    numbers.add(runs.size());
    for (Run run : runs) {
      boolean usual = run.move() == 0 && run.alternative() == 0;
      numbers.addAll(List.of(2 * run.thread() + (usual ? 0 : 1), run.more()));
      numbers.addAll(usual ? List.of() : List.of(run.move(), run.alternative()));
    }
    if (!lateClasses.isEmpty()) {
      addSet(numbers, lateClasses);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int number : numbers) {
      for (; number > SEVEN_BITS; number >>>= 7) {
        bytes.write((number & SEVEN_BITS) | MORE);
      }
      bytes.write(number);
    }
    return model
        + ":"
        + VERSION
        + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  /** Its size, and then the gaps between its members. */
  private static void addSet(List<Integer> numbers, Set<Integer> set) {
    numbers.add(set.size());
    int last = 0;
    for (int member : new TreeSet<>(set)) {
      numbers.add(member - last);
      last = member;
    }
  }

  private static Set<Integer> setIn(ByteBuffer bytes, int limit) {
    Set<Integer> set = new HashSet<>();
    for (int left = numberIn(bytes), member = 0; left > 0; left--) {
      member += numberIn(bytes);
      set.add(Objects.checkIndex(member, limit));
    }
    return set;
  }

  /** Each value and how often it repeats, and then a count of 0. */
  private static void addRuns(List<Integer> numbers, List<Integer> values) {
    for (int start = 0, end = 0; start < values.size(); start = end) {
      while (end < values.size() && values.get(end).equals(values.get(start))) {
        end++;
      }
      numbers.addAll(List.of(end - start, values.get(start)));
    }
    numbers.add(0);
  }

  @SuppressWarnings("EnumOrdinal") // As above.
  public static Replay parse(String text) {
    if (text.strip().matches("\\w+:1[\\w-]+")) {
      throw new BadInputException(
          "That replay string is from an earlier release. Explore again without --replay to get a"
              + " new one");
    }
    try {
      String[] parts = text.strip().split(":" + VERSION, 2);
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(parts[1]));
      int checksum = numberIn(bytes);
      int loopStart = numberIn(bytes) - 1;
      int draws = Objects.checkIndex(numberIn(bytes), SAMPLED + 1);
      int reductions = numberIn(bytes);
      int salt = draws == SAMPLED ? numberIn(bytes) : 0;
      Set<Integer> names = setIn(bytes, 1 << Location.NAME_BITS);
      List<Integer> starters =
          runsIn(bytes, ThreadTable.MAX_THREADS - 1).stream()
              .map(starter -> starter + Ref.SET_UP)
              .toList();
      List<Run> runs = new ArrayList<>();
      for (int left = Objects.checkIndex(numberIn(bytes), MAX_RUNS); left > 0; left--) {
        int thread = numberIn(bytes);
        int more = numberIn(bytes);
        boolean usual = thread % 2 == 0;
        runs.add(
            new Run(thread / 2, usual ? 0 : numberIn(bytes), usual ? 0 : numberIn(bytes), more));
      }
      return new Replay(
          Model.valueOf(parts[0].toUpperCase(Locale.ROOT)),
          draws,
          salt,
          Stream.of(Reduction.values())
              .filter(each -> (reductions >> each.ordinal() & 1) != 0)
              .collect(toSet()),
          starters,
          names,
          bytes.hasRemaining() ? setIn(bytes, Integer.MAX_VALUE) : Set.of(),
          runs,
          loopStart,
          checksum);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
      throw new BadInputException(
          "'" + text + "' is no replay string. Copy all that follows 'Replay:' under a trace", e);
    }
  }

  private static List<Integer> runsIn(ByteBuffer bytes, int most) {
    List<Integer> values = new ArrayList<>();
    for (int times = numberIn(bytes); times > 0; times = numberIn(bytes)) {
      Objects.checkFromIndexSize(values.size(), times, most);
      values.addAll(Collections.nCopies(times, numberIn(bytes)));
    }
    return values;
  }

  private static int numberIn(ByteBuffer bytes) {
    int number = 0;
    for (int shift = 0, part = MORE; (part & MORE) != 0; shift += 7) {
      part = bytes.get();
      number |= (part & SEVEN_BITS) << shift;
    }
    return Objects.checkIndex(number, Integer.MAX_VALUE);
  }
}
