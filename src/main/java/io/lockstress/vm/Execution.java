package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.Cause;
import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LabelNode;

/** Runs one thread until it pauses at a shared access, needs a pending value, or ends. */
public final class Execution {

  /** The most guesses that a thread can have open. */
  public static final int MAX_GUESSES = 5;

  private static final int MAX_STEPS_AHEAD = 20_000;
  private static final int MAX_WINDOW_ENTRIES = 64;
  private static final int MAX_TERM_SIZE = 64;

  /** After so many calls and backward jumps with no step, a thread takes a break. */
  private static final int TURNS_BEFORE_A_BREAK = 1 << 20;

  /** A sample looks for cycles only at its breaks, which cost it little. */
  private static final int TURNS_IN_A_SAMPLE = 1 << 13;

  private static final int NO_GUESS = -1;

  /** A JVM may have no room for a longer one. */
  private static final int LARGE_ARRAY = 1 << 26;

  /** Abandons an instruction, which runs again once a class is initialised or linked. */
  private static final class NeedsClass extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Klass type;

    NeedsClass(Klass type, @Nullable String nameToLink) {
      super(nameToLink, null, false, false);
      this.type = type;
    }
  }

  public final Vm vm;
  public final Bus bus;
  public final ThreadState thread;

  /** The memory of a sample, unless accesses must wait for earlier ones. */
  public final @Nullable Heap heap;

  /** Whether this is part of a search, which remembers calls for its guesses and shortcuts. */
  final boolean notesTargets;

  final int mostTurns;

  /** The thread's count of turns at which the inner loop must stop, after a backward jump. */
  int nextLook;

  final PrivateMemory privateMemory;

  private final boolean runningAhead;
  private int guess;

  /** Whether a backward jump has just brought the turns to {@link #nextLook}. */
  boolean looksNow;

  private @Nullable PrivateLoops loops;

  public Execution(Vm vm, Bus bus, ThreadState thread) {
    this(vm, bus, thread, false, NO_GUESS);
  }

  private Execution(Vm vm, Bus bus, ThreadState thread, boolean runningAhead, int guess) {
    this.vm = vm;
    this.bus = bus;
    this.thread = thread;
    this.runningAhead = runningAhead;
    this.guess = guess;
    heap = runningAhead ? null : bus.heapOf(thread);
    privateMemory = new PrivateMemory(this);
    notesTargets = heap == null && !isAlone() && !vm.isSampling();
    mostTurns =
        runningAhead || isAlone()
            ? Integer.MAX_VALUE
            : vm.isSampling() && !isSetUp() ? TURNS_IN_A_SAMPLE : TURNS_BEFORE_A_BREAK;
    nextLook = heap != null && (!isAlone() || isSetUp()) ? mostTurns : PrivateLoops.FIRST_LOOK;
    thread.turns = 0;
  }

  /**
   * Every way in which a thread can go on past its frontier, guessing at branches on pending
   * values. A state that has neither a frontier nor an ending could not run further ahead.
   */
  public static List<ThreadState> runAhead(Vm vm, Bus bus, ThreadState thread) {
    List<ThreadState> reached = new ArrayList<>();
    ThreadState start = thread.copy();
    start.frontier = ThreadState.NO_FRONTIER;
    Deque<Execution> pending =
        new ArrayDeque<>(List.of(new Execution(vm, bus, start, true, NO_GUESS)));
    while (!pending.isEmpty()) {
      Execution execution = pending.remove();
      try {
        execution.run();
        reached.add(execution.thread);
      } catch (Trap.Fork fork) {
        for (int option = 0; option < fork.options; option++) {
          pending.add(new Execution(vm, bus, execution.thread.copy(), true, option));
        }
      }
    }
    return reached;
  }

  /** Whether this is the thread that is no actor, and has memory to itself. */
  public boolean isAlone() {
    return bus instanceof DirectBus;
  }

  /** Whether what it does is part of every execution. */
  public boolean isSetUp() {
    return bus == vm.setUp() || bus instanceof Prelude;
  }

  public void run() {
    run(runningAhead ? MAX_STEPS_AHEAD : Integer.MAX_VALUE);
  }

  void run(int limit) {
    long left = limit;
    while (thread.ending == null
        && thread.frontier == ThreadState.NO_FRONTIER
        && thread.window.size() <= MAX_WINDOW_ENTRIES) {
      if (thread.turns >= mostTurns) {
        Object unused = bus.choose(thread, WindowEntry.Choice.OF_BREAK);
      } else if (left > 0 || limit == Integer.MAX_VALUE) {
        int allowed = limit == Integer.MAX_VALUE ? limit : (int) left;
        int ran = allowed - Interpreter.run(this, allowed);
        boolean goesOn = ran < allowed && thread.turns < mostTurns;
        left -= ran + 1;
        vm.instructions += isAlone() ? 0 : ran + 1;
        if (goesOn && !step()) {
          return;
        }
      } else if (runningAhead) {
        return;
      } else {
        end(
            new Trap.Unsupported("code that runs alone took more than " + limit + " instructions")
                .ending());
      }
    }
  }

  /** Returns false if the instruction must wait, in which case it has changed nothing. */
  private boolean step() {
    Frame frame = thread.top();
    int top = frame.top;
    int entries = thread.window.size();
    try {
      if (looksNow) {
        looksNow = false;
        loops = loops == null ? new PrivateLoops() : loops;
        nextLook = loops.look(this);
        thread.turns =
            notesTargets && !runningAhead && loops.isDueForABreak(this) ? mostTurns : thread.turns;
      } else {
        Instructions.execute(this, frame);
        thread.requireRoom();
      }
    } catch (Trap.NeedsValue | Trap.Fork trap) {
      frame.top = top;
      thread.window.subList(entries, thread.window.size()).clear();
      thread.frontier = ThreadState.NO_FRONTIER;
      if (trap instanceof Trap.Fork) {
        throw trap;
      }
      return false;
    } catch (NeedsClass needs) {
      frame.top = top;
      String name = needs.getMessage();
      Calls.enter(
          this,
          vm.initialiser(),
          new Object[] {needs.type, name == null ? Values.NULL : vm.constants().string(name)});
    } catch (Trap.Raise raise) {
      raise(raise, frame.method);
    } catch (Trap.Throw trap) {
      Calls.unwind(this, trap.thrown);
    } catch (Trap.Stuck trap) {
      end(trap.ending());
    } catch (Trap.Unsupported trap) {
      end(trap.ending());
    }
    return true;
  }

  private void end(Ending how) {
    if (how.kind() == Ending.Kind.UNSUPPORTED && !runningAhead && !isAlone()) {
      // The search has lower limits than set-up, so it may be these that it has passed.
      vm.earlyInitialisers()
          .keepEarly(
              thread.stack().stream()
                  .map(ThreadState.Activation::method)
                  .filter(method -> method.name().equals("<clinit>"))
                  .map(MethodInfo::owner)
                  .toList());
    }
    Cause.Unsupported gap = how.gap();
    thread.end(
        gap == null
            ? how.at(thread.source())
            : Ending.unsupported(Route.to(gap, vm, thread.index, thread.stack())));
  }

  /** Records that this thread has met a difference from a JVM. */
  public void meet(Difference difference) {
    if (difference.isLuck()) {
      bus.beforeLuck(difference == Difference.WIDE_RANDOM_RANGES ? Luck.DRAW : Luck.HASH);
    }
    Encounter met = new Encounter(difference, vm.sourceOf(thread));
    vm.reductions().note(met);
    if (difference.effect() == Difference.Effect.INVENTS) {
      thread.invention = thread.invention == null ? met : thread.invention;
      if (isAlone()) {
        vm.noteInventionAlone(met);
      }
    }
  }

  private void raise(Trap.Raise raise, MethodInfo at) {
    String message = raise.getMessage();
    if (raise.type.matches("java/lang/NoSuch(Method|Field)Error") && !at.isOutsideTheJdk()) {
      // The JDK fits itself, so it is a model that does not. The program must not catch that.
      end(
          new Trap.Unsupported(
                  "the model of " + at + " does not fit this JDK, which lacks " + message)
              .ending());
      return;
    }
    Frame thrower = new Frame(vm.boundary().thrower(vm, raise.type));
    thrower.slots[0] = message == null ? Values.NULL : vm.constants().string(message);
    thrower.calledFrom(thread.top());
    thread.frames.add(thrower);
  }

  /** It may abandon the instruction, so it must come before the instruction has any effect. */
  public void initialise(Klass type) {
    if (type.initialised) {
      return;
    }
    EarlyInitialisers early = vm.earlyInitialisers();
    if (early.isLate(type)) {
      if (!thread.mayUse(type)) {
        early.noteLateClass();
        throw new NeedsClass(type, null);
      }
      return;
    }
    try {
      early.initialise(type, thread);
    } finally {
      if (bus != vm.setUp()) {
        vm.requireSetUpUnchanged();
      }
    }
  }

  /** What a type means in a class's code. It may abandon the instruction, as the above may. */
  public Klass resolve(Klass from, Type type) {
    requireLinked(from, type);
    return vm.classes().resolve(from, type);
  }

  void requireLinked(Klass from, Type type) {
    String name = from.foreignNameIn(type);
    if (name != null && !thread.mayUse(new Definition.Link(from.host(), name))) {
      throw new NeedsClass(from.host(), name);
    }
  }

  /** The loader of a defined class has given this thread a class for a name. */
  public void link(Klass from, Klass loaded) {
    awaitGuesses();
    requireNonNull(from.definition).link(loaded.name(), loaded);
    if (isSetUp()) {
      from.definition.settle(loaded.name());
    } else {
      thread.setUsable(new Definition.Link(from, loaded.name()), true);
    }
  }

  void jump(Frame frame, LabelNode label) {
    int target = frame.method.pcOf(label);
    thread.turns += target <= frame.pc ? 1 : 0;
    frame.pc = target;
  }

  /** A value that must be known. */
  public Object known(Object value) {
    if (Term.isPending(value)) {
      throw new Trap.NeedsValue();
    }
    return value;
  }

  public void awaitGuesses() {
    if (thread.window.stream().anyMatch(WindowEntry.Guard.class::isInstance)) {
      throw new Trap.NeedsValue();
    }
  }

  /** Keeps a long computation on pending values from growing without bound. */
  Object bounded(Object value) {
    if (!Term.isPending(value)) {
      return value;
    }
    return Term.size(value) > MAX_TERM_SIZE ? known(value) : bus.fold(thread, value);
  }

  /** Which of its ways a branch takes. */
  int branch(Object condition, int options) {
    return decide(condition, options, true, NO_GUESS);
  }

  /** The same for a choice that also has ways which are not tried. */
  int predict(Object condition, int options) {
    return decide(condition, options, false, NO_GUESS);
  }

  boolean isRunningAhead() {
    return runningAhead;
  }

  /** After a branch has shown that two values are equal, a compiler can use the known one. */
  void noteEqual(Object one, Object other) {
    if (bus.optimises() && Term.isPending(one) != Term.isPending(other)) {
      Object term = Term.isPending(one) ? one : other;
      Object known = Term.isPending(one) ? other : one;
      if (term instanceof Term.Apply apply
          && apply.operator().equals(new Arithmetic(Opcodes.LCMP))
          && known.equals(0)) {
        noteEqual(apply.operands().get(0), apply.operands().get(1));
      }
      thread.resolveLocals(value -> Term.replace(value, term, known));
    }
  }

  /** The value of a condition below {@code options}, guessed if it is pending. */
  private int decide(Object written, int options, boolean branch, int likely) {
    Object condition = Term.isPending(written) ? bus.fold(thread, written) : written;
    if (condition instanceof Integer known) {
      return known;
    }
    for (WindowEntry entry : thread.window) {
      if (entry instanceof WindowEntry.Guard guard && guard.condition().equals(condition)) {
        return guard.guess();
      }
    }
    if (!runningAhead
        || thread.window.stream().filter(WindowEntry.Guard.class::isInstance).count()
            >= MAX_GUESSES) {
      throw new Trap.NeedsValue();
    }
    int chosen = likely;
    if (likely == NO_GUESS) {
      if (guess == NO_GUESS) {
        throw new Trap.Fork(options);
      }
      chosen = guess;
      guess = NO_GUESS;
    }
    thread.window.add(new WindowEntry.Guard(condition, chosen, branch));
    return chosen;
  }

  /** A check that Java makes for itself. Running ahead takes it to pass, as a processor does. */
  boolean passes(Object condition, int wanted) {
    return decide(condition, 2, false, wanted) == wanted;
  }

  void require(Object condition, int wanted, Class<? extends Throwable> otherwise) {
    if (!passes(condition, wanted)) {
      throw new Trap.Raise(otherwise, otherwise == ArithmeticException.class ? "/ by zero" : null);
    }
  }

  /** An array of objects takes any, so a store to one does not wait for a pending value. */
  public void requireStorable(Object array, Object value) {
    if (!(array instanceof Ref known && known.type().name().equals("[Ljava/lang/Object;"))) {
      if (!passes(Term.of(new Operator.Storable(vm), array, value), 1)) {
        throw new Trap.Raise(
            ArrayStoreException.class,
            Term.isPending(value) ? null : JvmMessages.nameOf(vm.typeOf(value)));
      }
    }
  }

  public Object nonNull(Object reference) {
    if (Term.isPending(reference) || reference == Values.NULL) {
      require(Term.of(Operator.Simple.SAME, reference, Values.NULL), 0, NullPointerException.class);
    }
    return reference;
  }

  public Object access(
      Op op, Location location, Object operand, Object expected, Ordering ordering) {
    nonNull(location.base());
    Object key = location.key();
    if (!(key instanceof FieldInfo)
        && !isCell(location)
        && !passes(Term.of(Operator.Simple.ADDRESSABLE, location.base(), key), 1)) {
      throw new Trap.Raise(
          ArrayIndexOutOfBoundsException.class,
          key instanceof Integer && location.base() instanceof Ref array
              ? "Index " + key + " out of bounds for length " + array.length()
              : null);
    }
    Ordering used = !op.writes() ? ordering.forLoad() : op.reads() ? ordering : ordering.forStore();
    if (used.acquire()
        && bus.optimises()
        && (location.equals(Time.PLACE) || thread.isIn(MethodInfo::isSleep))) {
      used = Ordering.PASSING_TIME;
    }
    return bus.access(
        thread, new WindowEntry.Access(op, location, operand, expected, used, "", null));
  }

  public void fence(WindowEntry.Fence fence) {
    bus.barrier(thread, fence);
  }

  public Object load(Location location, Ordering ordering) {
    Object value =
        ordering.equals(Ordering.PLAIN) && isCell(location)
            ? bus.loadAtOnce(thread, location)
            : null;
    return value != null
        ? value
        : access(Op.LOAD, location, Values.NOTHING, Values.NOTHING, ordering);
  }

  public void store(Location location, Object value, Ordering ordering) {
    if (!ordering.equals(Ordering.PLAIN)
        || !isCell(location)
        || !bus.storeAtOnce(thread, location, value)) {
      access(Op.STORE, location, value, Values.NOTHING, ordering);
    }
  }

  /** Whether it is known to be a field or an element that exists. */
  private static boolean isCell(Location location) {
    if (location.base() instanceof Ref object && location.key() instanceof Integer index) {
      return index >= 0 && index < object.length();
    }
    return (location.key() instanceof FieldInfo || location.key() instanceof Location.Note)
        && (location.base() instanceof Ref || location.base() instanceof Klass);
  }

  public Ref allocate(Klass type, int length) {
    if (length < 0) {
      throw new Trap.Raise(NegativeArraySizeException.class, String.valueOf(length));
    }
    if (length > LARGE_ARRAY) {
      awaitGuesses();
      meet(Difference.HEAP_SIZE);
    }
    return bus.allocate(thread, type, length);
  }
}
