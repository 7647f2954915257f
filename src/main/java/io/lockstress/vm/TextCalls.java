package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the results of static methods that make text, such as {@code String.format}. Code that
 * logs spends nearly all of its time in them, on the same arguments in state after state. A call is
 * remembered only if it was seen to change nothing but its own new objects, and its result is used
 * again only while all else that it read is unchanged and unshared.
 */
final class TextCalls {
  private static final int ACCESSES_WORTH_SAVING = 100;
  private static final int TRIES = 20;
  private static final int MAX_REMEMBERED = 20_000;

  private record Key(Routine routine, int thread, Parcel arguments) {}

  /** {@code barriers} are what the call does to the order of the accesses around it. */
  private record Result(Map<Location, Object> read, List<WindowEntry> barriers, Parcel text) {}

  /** A call that is running, and has so far done nothing that would keep it from being reused. */
  static final class Recording {
    private final Key key;
    private final int depth;
    private final List<Ref> arguments;
    private final Set<Object> fresh = new HashSet<>();
    private final Map<Location, Object> read = new LinkedHashMap<>();
    private final List<WindowEntry> barriers = new ArrayList<>();
    private int accesses;

    private Recording(Key key, int depth, List<Ref> arguments) {
      this.key = key;
      this.depth = depth;
      this.arguments = arguments;
    }

    void noteNew(Ref object) {
      fresh.add(object);
    }

    /** It is a fence, or the ghost of an access that is not plain. Twice in a row is as once. */
    void noteBarrier(WindowEntry barrier) {
      if (barriers.isEmpty() || !barriers.get(barriers.size() - 1).equals(barrier)) {
        barriers.add(barrier);
      }
    }

    /** Returns whether the call can still be remembered. */
    boolean allows(Op op, Location place, Object result) {
      accesses++;
      if (Term.isPending(result) || !place.isKnown()) {
        return false;
      } else if (fresh.contains(place.base())) {
        return true;
      } else if (op != Op.LOAD) {
        return false;
      } else if (place.base() instanceof Ref object && arguments.contains(object)) {
        return true;
      }
      read.put(place, result);
      return !(place.key() instanceof Span)
          && !(result instanceof Ref object && object.maker() >= 0);
    }
  }

  private final Map<Key, Result> results = new HashMap<>();

  /** For each method, how many calls in a row were too short or could not be remembered. */
  private final Map<Routine, Integer> failures = new HashMap<>();

  /** The result of a call that is about to begin, or null if it must run. */
  @Nullable Object recall(Execution run, Routine routine, Object[] slots) {
    ThreadState thread = run.thread;

    if (run.isAlone()
        || !run.vm.shortcuts().take(Shortcut.REMEMBERED_TEXT)
        || run.recording != null
        || failures.merge(routine, 1, (tries, one) -> Math.min(tries, TRIES) + one) > TRIES) {
      return null;
    }
    List<Ref> objects = new ArrayList<>();
    Parcel arguments = Parcel.of(run, Arrays.asList(slots), objects);
    if (arguments == null) {
      return null;
    }
    Key key = new Key(routine, thread.index, arguments);
    Result known = results.get(key);
    Object text = known != null && isCurrent(run, known) ? known.text.unpack(run) : null;
    if (text == null) {
      run.recording = new Recording(key, thread.frames.size(), objects);
    } else {
      requireNonNull(known).barriers.forEach(barrier -> run.bus.barrier(thread, barrier));
      failures.remove(routine);
    }
    return text;
  }

  private static boolean isCurrent(Execution run, Result known) {
    return known.read.entrySet().stream()
        .allMatch(cell -> cell.getValue().equals(run.bus.loadAtOnce(run.thread, cell.getKey())));
  }

  /** Is told of each return while a call is being recorded. */
  void returned(Execution run, Recording call, Object text) {
    if (run.thread.frames.size() != call.depth) {
      return;
    }
    run.recording = null;
    boolean isArgument = text instanceof Ref object && call.arguments.contains(object);
    if (call.accesses >= ACCESSES_WORTH_SAVING
        && !isArgument
        && run.thread.frontier == ThreadState.NO_FRONTIER) {
      Parcel parcel = Parcel.of(run, List.of(text), new ArrayList<>());
      if (parcel != null && results.size() < MAX_REMEMBERED) {
        results.put(call.key, new Result(call.read, call.barriers, parcel));
        failures.remove(call.key.routine);
      }
    }
  }
}
