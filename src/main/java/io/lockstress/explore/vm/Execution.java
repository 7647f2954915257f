package io.lockstress.explore.vm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LabelNode;

/** Runs one thread until it pauses at a shared access, needs a pending value, or ends. */
public final class Execution {
  public static final int MAX_STEPS = 2_000_000;
  public static final int MAX_OBJECTS = 1000;

  /** The most guesses that a thread can have open. */
  public static final int MAX_GUESSES = 5;

  private static final int MAX_STEPS_AHEAD = 20_000;
  private static final int MAX_WINDOW_ENTRIES = 64;
  private static final int MAX_TERM_SIZE = 64;
  private static final int JUMPS_BEFORE_LOOKING_FOR_A_CYCLE = 1024;
  private static final int NO_GUESS = -1;

  final Vm vm;
  final Bus bus;
  final ThreadState thread;
  private final boolean runningAhead;
  private int guess;
  private int backwardJumps;
  private @Nullable ThreadState earlier;
  private long earlierChanges;

  public Execution(Vm vm, Bus bus, ThreadState thread) {
    this(vm, bus, thread, false, NO_GUESS);
  }

  private Execution(Vm vm, Bus bus, ThreadState thread, boolean runningAhead, int guess) {
    this.vm = vm;
    this.bus = bus;
    this.thread = thread;
    this.runningAhead = runningAhead;
    this.guess = guess;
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
      } catch (Halt.Fork fork) {
        for (int option = 0; option < fork.options; option++) {
          pending.add(new Execution(vm, bus, execution.thread.copy(), true, option));
        }
      }
    }
    return reached;
  }

  public void run() {
    for (int steps = 0;
        thread.ending == null && thread.frontier == ThreadState.NO_FRONTIER;
        steps++) {
      if (steps == MAX_STEPS) {
        end(
            Ending.Kind.UNSUPPORTED,
            "a thread ran " + MAX_STEPS + " instructions without touching shared memory");
      } else if (thread.window.size() > MAX_WINDOW_ENTRIES
          || (runningAhead && steps == MAX_STEPS_AHEAD)
          || !step()) {
        return;
      }
    }
  }

  /** Returns false if the instruction must wait, in which case it has changed nothing. */
  private boolean step() {
    Frame frame = thread.top();
    int top = frame.top;
    int pc = frame.pc;
    int entries = thread.window.size();
    try {
      Interpreter.execute(this, frame, frame.routine.at(pc));
    } catch (Halt.Stall | Halt.Fork halt) {
      frame.top = top;
      thread.window.subList(entries, thread.window.size()).clear();
      if (halt instanceof Halt.Fork) {
        throw halt;
      }
      return false;
    } catch (Halt.Raise raise) {
      Klass type = vm.klass(requireNonNull(raise.getMessage()));
      noteThrowable(type, "");
      Calls.unwind(this, new Ref(type, Ref.JVM, 0, 0));
    } catch (Halt.Stuck | Halt.Unsupported halt) {
      end(
          halt instanceof Halt.Stuck ? Ending.Kind.STUCK : Ending.Kind.UNSUPPORTED,
          requireNonNull(halt.getMessage()));
    }
    return true;
  }

  private void end(Ending.Kind kind, String detail) {
    String source = thread.source();
    thread.ending = Ending.of(kind, source.isEmpty() ? detail : detail + " at " + source);
    thread.frames.clear();
  }

  void noteThrowable(Klass type, String message) {
    thread.lastThrowable =
        type + (message.isEmpty() ? "" : ": " + message) + " at " + thread.source();
  }

  void jump(Frame frame, LabelNode label) {
    int target = frame.routine.pcOf(label);
    boolean backward = target <= frame.pc;
    frame.pc = target;
    if (backward && ++backwardJumps >= JUMPS_BEFORE_LOOKING_FOR_A_CYCLE) {
      // Brent's method: compare with a copy that is renewed at every power of two.
      if (earlier != null && earlierChanges == bus.changes() && thread.freeze().equals(earlier)) {
        throw new Halt.Stuck("spins");
      }
      if (Integer.bitCount(backwardJumps) == 1) {
        earlier = thread.freeze().copy();
        earlierChanges = bus.changes();
      }
    }
  }

  /** A value that must be known. */
  Object known(Object value) {
    if (value instanceof Term) {
      throw new Halt.Stall();
    }
    return value;
  }

  void awaitGuesses() {
    if (thread.window.stream().anyMatch(Issued.Guard.class::isInstance)) {
      throw new Halt.Stall();
    }
  }

  /** Keeps a long computation on pending values from growing without bound. */
  Object bounded(Object value) {
    return value instanceof Term && Term.size(value) > MAX_TERM_SIZE ? known(value) : value;
  }

  /** The value of a condition below {@code options}, guessed if it is pending. */
  int decide(Object condition, int options) {
    if (condition instanceof Integer known) {
      return known;
    }
    for (Issued entry : thread.window) {
      if (entry instanceof Issued.Guard guard && guard.condition().equals(condition)) {
        return guard.guess();
      }
    }
    if (!runningAhead
        || thread.window.stream().filter(Issued.Guard.class::isInstance).count() >= MAX_GUESSES) {
      throw new Halt.Stall();
    }
    if (guess == NO_GUESS) {
      throw new Halt.Fork(options);
    }
    int chosen = guess;
    guess = NO_GUESS;
    thread.window.add(new Issued.Guard(condition, chosen));
    return chosen;
  }

  /** A check that Java makes for itself. Running ahead takes it to pass, as a processor does. */
  void require(Object condition, int wanted, Class<? extends Throwable> otherwise) {
    guess = condition instanceof Term ? wanted : guess;
    int outcome = decide(condition, 2);
    guess = condition instanceof Term ? NO_GUESS : guess;
    if (outcome != wanted) {
      throw new Halt.Raise(otherwise);
    }
  }

  Object nonNull(Object reference) {
    if (reference instanceof Term || reference == Values.NULL) {
      require(Term.of(Operator.Simple.SAME, reference, Values.NULL), 0, NullPointerException.class);
    }
    return reference;
  }

  Object access(Op op, Location location, Object operand, Object expected, Ordering ordering) {
    nonNull(location.base());
    if (location.key() instanceof Integer || location.key() instanceof Term) {
      require(
          Term.of(Operator.Simple.ADDRESSABLE, location.base(), location.key()),
          1,
          ArrayIndexOutOfBoundsException.class);
    }
    thread.keep(operand);
    return bus.access(
        thread,
        new Issued.Access(
            op,
            location,
            operand,
            expected,
            !op.writes() ? ordering.forLoad() : op.reads() ? ordering : ordering.forStore(),
            "",
            null));
  }

  Object load(Location location, Ordering ordering) {
    return access(Op.LOAD, location, Values.NOTHING, Values.NOTHING, ordering);
  }

  void store(Location location, Object value, Ordering ordering) {
    access(Op.STORE, location, value, Values.NOTHING, ordering);
  }

  Ref allocate(Klass type, int length) {
    if (length < 0) {
      throw new Halt.Raise(NegativeArraySizeException.class);
    }
    return bus.allocate(thread, type, length);
  }

  /** A new object of an actor's, for buses whose threads number their own. */
  public static Ref allocateIn(ThreadState thread, Klass type, int length) {
    if (thread.allocations == MAX_OBJECTS) {
      throw new Halt.Unsupported("a thread made more than " + MAX_OBJECTS + " objects");
    }
    Ref object = new Ref(type, thread.index, thread.allocations++, length);
    thread.temporaries.add(object);
    return object;
  }
}
