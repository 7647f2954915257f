package io.lockstress.explore;

import static java.util.stream.Collectors.toSet;

import io.lockstress.explore.machine.Effect;
import io.lockstress.explore.machine.Patience;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.explore.search.Schedule;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Model;
import io.lockstress.vm.Location;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Roster;
import io.lockstress.vm.Shortcut;
import io.lockstress.vm.Slot;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One execution of a program, as a short string. The steps of a schedule are the accesses to shared
 * places, so it also carries what the search had learnt when it took them.
 *
 * @param choices for each step, its thread and which of that thread's effects it had
 * @param checksum of what the steps did, by which other code is noticed
 */
public record Replay(
    Model model,
    boolean fineDraws,
    Set<Shortcut> shortcuts,
    List<Integer> starters,
    Set<Integer> sharedNames,
    Set<Integer> lateClasses,
    List<Choice> choices,
    int loopStart,
    int checksum) {
  /** One step. */
  public record Choice(int thread, int effect) {}

  private static final char VERSION = '1';
  private static final int MAX_STEPS = 1_000_000;
  private static final int SEVEN_BITS = 0x7F;
  private static final int MORE = 0x80;

  static Replay of(Model model, World world, WindowMachine machine, Schedule schedule) {
    List<Choice> choices = new ArrayList<>();
    int[] state = machine.first();
    for (Effect effect : schedule.effects()) {
      int thread = StepFlags.thread(effect.label());
      List<Effect> inOrder = effectsOf(machine, state, thread, true);
      List<Effect> possible =
          effect.move().isOldest() ? inOrder : effectsOf(machine, state, thread, false);
      int index =
          IntStream.range(0, possible.size())
              .filter(
                  each ->
                      possible.get(each).next().equals(effect.next())
                          && possible.get(each).move().equals(effect.move())
                          && possible.get(each).manner() == effect.manner()
                          && Objects.equals(possible.get(each).stored(), effect.stored()))
              .findFirst()
              .orElseThrow();
      choices.add(new Choice(thread, index));
      machine.take(state, effect);
    }
    return new Replay(
        model,
        world.draws().isFine(),
        world.shortcuts().allowed(),
        world.roster().starters(),
        machine.sharedNames(),
        world.shortcuts().lateClasses().hashes(),
        choices,
        schedule.firstEffectOfLoop(),
        checksumOf(schedule.effects()));
  }

  /** Empty if this code does not take those steps. */
  Optional<Schedule> scheduleOn(WindowMachine machine) {
    List<Effect> effects = new ArrayList<>();
    int[] state = machine.first();

    for (Choice choice : choices) {

      List<Effect> possible =
          choice.thread < machine.threadCount()
              ? effectsOf(machine, state, choice.thread, choice.effect == 0)
              : List.of();
      if (choice.effect == 0 && possible.isEmpty() && choice.thread < machine.threadCount()) {
        possible = effectsOf(machine, state, choice.thread, false);
      }
      if (choice.effect >= possible.size()) {
        return Optional.empty();
      }
      effects.add(possible.get(choice.effect));
      machine.take(state, possible.get(choice.effect));
    }
    return checksumOf(effects) == checksum
            && (loopStart < 0
                || repeats(machine, state.clone(), effects.subList(loopStart, effects.size())))
        ? Optional.of(Schedule.of(effects, loopStart, state))
        : Optional.empty();
  }

  /** The first turn of a loop may begin with other values in dead cells, so this is the second. */
  private static boolean repeats(WindowMachine machine, int[] state, List<Effect> loop) {
    int[] before = state.clone();
    for (Effect effect : loop) {
      if (!effectsOf(machine, state, StepFlags.thread(effect.label()), effect.move().isOldest())
          .contains(effect)) {
        return false;
      }
      machine.take(state, effect);
    }
    return Arrays.equals(before, state);
  }

  private static List<Effect> effectsOf(
      WindowMachine machine, int[] state, int thread, boolean inOrder) {
    return machine.effectsOf(state, thread, new Patience(Long.MAX_VALUE, true), inOrder);
  }

  private static int checksumOf(List<Effect> effects) {
    int sum = 0;
    for (Effect effect : effects) {
      if (effect.move().entry() instanceof WindowEntry.Access access) {
        sum =
            31 * sum
                + access.op().name().hashCode()
                + (access.location().key() instanceof Slot slot ? slot.name().hashCode() : 0);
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
                fineDraws ? 1 : 0,
                Stream.of(Shortcut.values())
                    .mapToInt(each -> each.bitIf(shortcuts.contains(each)))
                    .sum()));
    addSet(numbers, sharedNames);
    addRuns(numbers, starters.stream().map(starter -> starter - Ref.SET_UP).toList());
    addRuns(
        numbers,
        choices.stream()
            .map(choice -> choice.effect * Roster.MAX_THREADS + choice.thread)
            .toList());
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
    try {
      String[] parts = text.strip().split(":" + VERSION, 2);
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(parts[1]));
      int checksum = numberIn(bytes);
      int loopStart = numberIn(bytes) - 1;
      boolean fine = numberIn(bytes) == 1;
      int shortcuts = numberIn(bytes);
      Set<Integer> names = setIn(bytes, 1 << Location.NAME_BITS);
      List<Integer> starters =
          runsIn(bytes, Roster.MAX_THREADS - 1).stream()
              .map(starter -> starter + Ref.SET_UP)
              .toList();
      List<Choice> choices =
          runsIn(bytes, MAX_STEPS).stream()
              .map(step -> new Choice(step % Roster.MAX_THREADS, step / Roster.MAX_THREADS))
              .toList();
      Objects.checkIndex(loopStart + 1, choices.size() + 1);
      return new Replay(
          Model.valueOf(parts[0].toUpperCase(Locale.ROOT)),
          fine,
          Stream.of(Shortcut.values()).filter(each -> each.isOnIn(shortcuts)).collect(toSet()),
          starters,
          names,
          bytes.hasRemaining() ? setIn(bytes, Integer.MAX_VALUE) : Set.of(),
          choices,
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
