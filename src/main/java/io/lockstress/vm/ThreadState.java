package io.lockstress.vm;

import io.lockstress.results.Encounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that belongs to one thread. It is changed in place until frozen, and then only compared. */
public final class ThreadState {
  public static final int NO_FRONTIER = -1;
  public static final int MAX_OBJECTS = 10_000;

  /** The values of {@link FieldInfo#MADE}. */
  static final Integer UNPUBLISHED = 0;

  private static final Integer PUBLISHED = 1;

  public final int index;

  /** What it has issued that has not taken effect, in program order. */
  public final List<WindowEntry> window = new ArrayList<>();

  /** Its writes to places that no other thread touches. */
  public final OwnMemory own;

  /** Plain reads that a compiler could use again. */
  public final Map<Location, Object> reusable = new HashMap<>();

  /** The entry of the window that it last paused at, which nothing has overtaken. */
  public int frontier = NO_FRONTIER;

  /** Whether it has woken for no reason, which only one thread of an execution does, once. */
  public boolean wokeSpuriously;

  /** Whether a program can end without it. */
  public boolean daemon;

  public Stage stage = Stage.OUTSIDE;
  public @Nullable Ending ending;

  /** The first difference that has made it do what it would not do on a JVM. */
  public @Nullable Encounter invention;

  final List<Frame> frames = new ArrayList<>();
  final Map<Object, Integer> monitorDepths = new HashMap<>();

  /**
   * The late classes that it has seen initialised, or is initialising, and its {@linkplain
   * Definition.Link links}. Copies share the set.
   */
  private Set<Object> usable = Set.of();

  /** How many objects it has made. A search does not count them. */
  int births;

  /** The calls and backward jumps since its last step. It is no part of the state. */
  int turns;

  /** How many of its objects no other thread can know of. */
  private int unpublished;

  private int survivors;

  /** For each type, a serial below which none is free. It only saves time. */
  private @Nullable Map<Ref, Integer> nextSerials;

  final boolean reduced;

  /** A reduced thread forgets dead locals and objects, and does not count its spins. */
  public ThreadState(int index, boolean reduced) {
    this(index, reduced, new OwnMemory());
  }

  private ThreadState(int index, boolean reduced, OwnMemory own) {
    this.index = index;
    this.reduced = reduced;
    this.own = own;
  }

  public ThreadState copy() {
    frames.forEach(frame -> frame.freeze(reduced));
    ThreadState copy = new ThreadState(index, reduced, own.copy());
    copy.window.addAll(window);
    copy.reusable.putAll(reusable);
    copy.frames.addAll(frames);
    copy.monitorDepths.putAll(monitorDepths);
    copy.frontier = frontier;
    copy.stage = stage;
    copy.daemon = daemon;
    copy.wokeSpuriously = wokeSpuriously;
    copy.ending = ending;
    copy.invention = invention;
    copy.usable = usable;
    copy.unpublished = unpublished;
    copy.births = births;
    copy.nextSerials = births == 0 ? null : nextSerials;
    copy.survivors = survivors;
    return copy;
  }

  /** A prelude's thread, which has no window and no memory of its own. */
  ThreadState copiedBy(Copier copier) {
    ThreadState copy = new ThreadState(index, reduced);
    frames.forEach(frame -> copy.frames.add(frame.copiedBy(copier)));
    copy.monitorDepths.putAll(copier.of(monitorDepths));
    copy.usable = Set.copyOf(copier.of(List.copyOf(usable)));
    copy.ending = ending == null ? null : copier.of(ending);
    copy.invention = invention;
    return copy.freeze();
  }

  /** Puts it in the one form in which equal states are equal. */
  public ThreadState freeze() {
    frames.forEach(frame -> frame.freeze(reduced));
    // The states of a sample need no one form, so its serials grow and its garbage can wait.
    nextSerials = births == 0 ? null : nextSerials;
    if (reduced && unpublished > (births == 0 ? 0 : 2 * survivors)) {
      unpublished -= Garbage.collect(this);
      survivors = unpublished;
    }
    return this;
  }

  /** A new object, with the lowest serial that none of this thread's like it has. */
  public Ref allocate(Klass type, int length, boolean inSample) {
    births += inSample ? 1 : 0;
    nextSerials = nextSerials == null ? new HashMap<>() : nextSerials;
    Ref first = new Ref(type, index, 0, length);
    for (int serial = nextSerials.getOrDefault(first, 0); ; serial++) {
      Ref object = new Ref(type, index, serial, length, births);
      if (own.get(new Location(object, FieldInfo.MADE)) == null) {
        own.put(new Location(object, FieldInfo.MADE), UNPUBLISHED);
        unpublished++;
        nextSerials.put(first, serial + 1);
        return object;
      }
    }
  }

  /** Forgets its garbage if it has made much since its last step. It is between instructions. */
  void requireRoom() {
    if (unpublished > 2 * MAX_OBJECTS && births == 0 && freeze().unpublished > MAX_OBJECTS) {
      throw new Trap.Unsupported("a thread has more than " + MAX_OBJECTS + " objects of its own");
    }
  }

  int unpublished() {
    return unpublished;
  }

  /** Is told of a step that the thread has taken without a pause. */
  public void stepped() {
    turns = 0;
  }

  /** Notes that shared memory may come to hold this value, or a cell of it. */
  public void keep(Object value) {
    if (value instanceof Ref object && object.maker() == index) {
      Location made = new Location(object, FieldInfo.MADE);
      if (UNPUBLISHED.equals(own.get(made))) {
        own.put(made, PUBLISHED);
        unpublished--;
      }
    } else if (value instanceof Term.Apply term) {
      term.operands().forEach(this::keep);
    }
  }

  /** Its position and private data, or null if they wait for more than the frontier's result. */
  public @Nullable Object snapshot() {
    ThreadState still = copy();
    Term.Pending latest = resultOf(frontier);
    still.window.clear();
    still.resolve(value -> value.equals(latest) ? Values.NOTHING : value);
    boolean pending =
        still.frames.stream().anyMatch(frame -> frame.holds(Term::isPending))
            || still.own.hasPendingValues();
    return pending ? null : List.of(still.freeze().frames, still.own);
  }

  /** The term for the result of the entry that would be appended next, or that is at this index. */
  public Term.Pending resultOf(int entry) {
    int ordinal = 0;
    for (WindowEntry earlier : window.subList(0, entry)) {
      ordinal += earlier.hasResult() ? 1 : 0;
    }
    return new Term.Pending(ordinal);
  }

  /** Takes an entry out of the window, or replaces it, and hands its result to all that waited. */
  public void retire(int entry, Object result, @Nullable WindowEntry remainder) {
    WindowEntry retired = window.get(entry);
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

  /** None of the entries may have a result. */
  public void insert(int position, List<? extends WindowEntry> entries) {
    window.addAll(position, entries);
    frontier += frontier >= position ? entries.size() : 0;
  }

  private void resolve(UnaryOperator<Object> resolver) {
    window.replaceAll(entry -> entry.resolve(resolver));
    if (own.hasPendingValues()) {
      own.forEachPendingValue((cell, value) -> own.put(cell, resolver.apply(value)));
    }
    resolveLocals(resolver);
  }

  void resolveLocals(UnaryOperator<Object> resolver) {
    frames.replaceAll(
        frame -> {
          if (!frame.holds(Term::isPending)) {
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
    Frame frame = frames.get(last);
    if (frame.isFrozen()) {
      frame = frame.thawed();
      frames.set(last, frame);
    }
    return frame;
  }

  Frame returnToCaller() {
    frames.remove(frames.size() - 1);
    return top();
  }

  /** A hash of its instruction and the calls that led there, which is the same in every run. */
  public int context() {
    if (frames.isEmpty()) {
      return 0;
    }
    Frame frame = frames.get(frames.size() - 1);
    return frame.context + frame.pc;
  }

  /** A method that a thread is in, and the index of the instruction that it has reached. */
  public record Activation(MethodInfo method, int pc) {
    public int line() {
      return method.lineAt(pc);
    }

    public String source() {
      return method.sourceAt(pc);
    }
  }

  /** The innermost call comes first. */
  public List<Activation> stack() {
    List<Activation> stack = new ArrayList<>();
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      Frame frame = frames.get(depth);
      stack.add(new Activation(frame.method, frame.pc));
    }
    return stack;
  }

  /** The innermost instruction that is the user's, as {@code owner.method(descriptor)@index}. */
  public String instruction() {
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      MethodInfo method = frames.get(depth).method;
      if (method.isOutsideTheJdk()) {
        return method.owner().name()
            + "."
            + method.name()
            + method.node().desc
            + "@"
            + frames.get(depth).pc;
      }
    }
    return "";
  }

  /** The innermost line that is the user's. */
  public String source() {
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      Frame frame = frames.get(depth);
      if (frame.method.isUsers()) {
        return frame.method.sourceAt(frame.pc);
      }
    }
    return "";
  }

  boolean isIn(Predicate<MethodInfo> wanted) {
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      if (wanted.test(frames.get(depth).method)) {
        return true;
      }
    }
    return false;
  }

  boolean mayUse(Object late) {
    return usable.contains(late);
  }

  public void setUsable(Object late, boolean isUsable) {
    usable = new HashSet<>(usable);
    if (isUsable) {
      usable.add(late);
    } else {
      usable.remove(late);
    }
  }

  /** Whether it holds that object's monitor, or is about to enter it. */
  public boolean hasEntered(Object monitor) {
    return monitorDepths.containsKey(monitor);
  }

  /** A hash of the calls that are open in the user's code, which like threads have in common. */
  public int site() {
    return frames.isEmpty() ? 0 : frames.get(frames.size() - 1).site();
  }

  /** Whether it runs the user's code, or a part of the JDK that leaves the ordering to the user. */
  public boolean isUsersAccess() {
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      MethodInfo method = frames.get(depth).method;
      if (method.isUsers() || method.ordersItself) {
        return method.isUsers();
      }
    }
    return false;
  }

  /** The method that the user's innermost code has called, if the thread is inside one. */
  public Optional<MethodInfo> libraryCall() {
    MethodInfo called = null;
    for (int depth = frames.size() - 1; depth >= 0; depth--) {
      MethodInfo method = frames.get(depth).method;
      if (method.isUsers()) {
        return Optional.ofNullable(called);
      }
      called =
          called == null || !method.owner().name().startsWith(Boundary.GUEST) ? method : called;
    }
    return Optional.empty();
  }

  public void end(Ending how) {
    ending = how;
    frames.clear();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThreadState thread
        && index == thread.index
        && frontier == thread.frontier
        && births == thread.births
        && stage == thread.stage
        && daemon == thread.daemon
        && wokeSpuriously == thread.wokeSpuriously
        && frames.equals(thread.frames)
        && window.equals(thread.window)
        && own.equals(thread.own)
        && reusable.equals(thread.reusable)
        && monitorDepths.equals(thread.monitorDepths)
        && usable.equals(thread.usable)
        && Objects.equals(invention, thread.invention)
        && Objects.equals(ending, thread.ending);
  }

  @Override
  public int hashCode() {
    return Objects.hash(index + births, frames, window, own, mix(reusable), stage, ending);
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
