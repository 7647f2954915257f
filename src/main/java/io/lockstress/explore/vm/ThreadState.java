package io.lockstress.explore.vm;

import io.lockstress.subject.ClassPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that belongs to one thread. It is changed in place until frozen, and then only compared. */
public final class ThreadState {
  public static final int NO_FRONTIER = -1;

  public final int index;

  /** What it has issued that has not taken effect, in program order. */
  public final List<Issued> window = new ArrayList<>();

  /** Its writes to places that no other thread touches. */
  public final Map<Location, Object> own = new HashMap<>();

  /** Plain reads that a compiler could use again. */
  public final Map<Location, Object> reusable = new HashMap<>();

  /** The entry of the window that it last paused at, which nothing has overtaken. */
  public int frontier = NO_FRONTIER;

  /** Whether it has woken for no reason, which only one thread of an execution does, once. */
  public boolean wokeSpuriously;

  public Stage stage = Stage.OUTSIDE;
  public @Nullable Ending ending;

  final List<Frame> frames = new ArrayList<>();
  final Map<Object, Integer> monitorDepths = new HashMap<>();

  /** Its objects that were never stored anywhere, and so vanish when no frame holds them. */
  final List<Ref> temporaries = new ArrayList<>();

  int allocations;
  String lastThrowable = "";
  final boolean reduced;

  /** A reduced thread forgets dead locals and objects, and does not count its spins. */
  public ThreadState(int index, boolean reduced) {
    this.index = index;
    this.reduced = reduced;
  }

  public ThreadState copy() {
    frames.forEach(frame -> frame.freeze(reduced));
    ThreadState copy = new ThreadState(index, reduced);
    copy.window.addAll(window);
    copy.own.putAll(own);
    copy.reusable.putAll(reusable);
    copy.frames.addAll(frames);
    copy.monitorDepths.putAll(monitorDepths);
    copy.temporaries.addAll(temporaries);
    copy.frontier = frontier;
    copy.stage = stage;
    copy.wokeSpuriously = wokeSpuriously;
    copy.ending = ending;
    copy.allocations = allocations;
    copy.lastThrowable = lastThrowable;
    return copy;
  }

  /** Puts it in the one form in which equal states are equal. */
  public ThreadState freeze() {
    frames.forEach(frame -> frame.freeze(reduced));
    for (int slot = temporaries.size() - 1; reduced && slot >= 0; slot--) {
      Ref object = temporaries.get(slot);
      if (frames.stream().noneMatch(frame -> frame.holds(object::equals))) {
        temporaries.remove(slot);
        own.keySet().removeIf(location -> location.base().equals(object));
        allocations -= object.serial() == allocations - 1 ? 1 : 0;
      }
    }
    return this;
  }

  /** Notes that this value may be reached other than through a frame. */
  public void keep(Object value) {
    if (value instanceof Ref object) {
      temporaries.remove(object);
    }
  }

  /** Its position and private data, or null if they wait for more than the frontier's result. */
  public @Nullable Object snapshot() {
    ThreadState still = copy();
    Term.Pending latest = resultOf(frontier);
    still.window.clear();
    still.resolve(value -> value.equals(latest) ? Values.NOTHING : value);
    boolean pending =
        still.frames.stream().anyMatch(frame -> frame.holds(Term.class::isInstance))
            || still.own.values().stream().anyMatch(Term.class::isInstance);
    return pending ? null : List.of(still.freeze().frames, still.own, allocations);
  }

  /** The term for the result of the entry that would be appended next, or that is at this index. */
  public Term.Pending resultOf(int entry) {
    int ordinal = 0;
    for (Issued earlier : window.subList(0, entry)) {
      ordinal += earlier.hasResult() ? 1 : 0;
    }
    return new Term.Pending(ordinal);
  }

  /** Takes an entry out of the window, or replaces it, and hands its result to all that waited. */
  public void retire(int entry, Object result, @Nullable Issued remainder) {
    Issued retired = window.get(entry);
    int ordinal = resultOf(entry).ordinal();
    if (remainder == null) {
      window.remove(entry);
      frontier = frontier == entry ? NO_FRONTIER : frontier > entry ? frontier - 1 : frontier;
    } else {
      window.set(entry, remainder);
    }
    if (retired.hasResult()) {
      // A result that is itself pending names earlier entries, whose ordinals do not change.
      resolve(value -> Term.resolve(value, ordinal, result));
    }
  }

  private void resolve(UnaryOperator<Object> resolver) {
    window.replaceAll(entry -> entry.resolve(resolver));
    own.replaceAll((location, value) -> resolver.apply(value));
    frames.replaceAll(
        frame -> {
          if (!frame.holds(Term.class::isInstance)) {
            return frame;
          }
          Frame changed = frame.thawed();
          Arrays.setAll(
              changed.slots,
              slot -> slot < changed.top ? resolver.apply(changed.slots[slot]) : Values.NOTHING);
          return changed;
        });
  }

  Frame top() {
    int last = frames.size() - 1;
    Frame frame = frames.get(last).thawed();
    frames.set(last, frame);
    return frame;
  }

  /** The innermost line that is not the JDK's, the explorer's or generated. */
  public String source() {
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      Frame frame = frames.get(depth);
      Klass owner = frame.routine.owner();
      if (owner.sourceFile() != null
          && !ClassPath.isJdk(owner.name())
          && !owner.name().startsWith(StandIns.PACKAGE)) {
        return owner.sourceFile() + ":" + frame.routine.lineAt(frame.pc);
      }
    }
    return "";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThreadState thread
        && index == thread.index
        && frontier == thread.frontier
        && stage == thread.stage
        && wokeSpuriously == thread.wokeSpuriously
        && allocations == thread.allocations
        && frames.equals(thread.frames)
        && window.equals(thread.window)
        && own.equals(thread.own)
        && reusable.equals(thread.reusable)
        && monitorDepths.equals(thread.monitorDepths)
        && temporaries.equals(thread.temporaries)
        && lastThrowable.equals(thread.lastThrowable)
        && Objects.equals(ending, thread.ending);
  }

  @Override
  public int hashCode() {
    return Objects.hash(index, frames, window, mix(own), mix(reusable), stage, ending);
  }

  /** A map's own hash is a plain sum, on which small values in different places collide. */
  private static int mix(Map<Location, Object> memory) {
    int sum = 0;
    for (Map.Entry<Location, Object> entry : memory.entrySet()) {
      sum +=
          it.unimi.dsi.fastutil.HashCommon.murmurHash3(
              31 * entry.getKey().hashCode() + 0x10001 * entry.getValue().hashCode());
    }
    return sum;
  }
}
