package io.lockstress.vm;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Something that a thread has issued and that has not taken effect: an entry of its window. */
public interface WindowEntry {
  default boolean hasResult() {
    return false;
  }

  default WindowEntry resolve(UnaryOperator<Object> resolver) {
    return this;
  }

  /**
   * A load, a store or an update.
   *
   * @param origin for a load, the thread as it issued it, by which a repeated spin is known
   */
  record Access(
      Op op,
      Location location,
      Object operand,
      Object expected,
      Ordering ordering,
      String source,
      @Nullable Object origin)
      implements WindowEntry {
    @Override
    public boolean hasResult() {
      return op.hasResult();
    }

    @Override
    public Access resolve(UnaryOperator<Object> resolver) {
      return new Access(
          op,
          new Location(resolver.apply(location.base()), resolver.apply(location.key())),
          resolver.apply(operand),
          resolver.apply(expected),
          ordering,
          source,
          origin);
    }

    public Access with(Ordering newOrdering, @Nullable Object newOrigin) {
      return new Access(op, location, operand, expected, newOrdering, source, newOrigin);
    }

    public Access at(String line) {
      return new Access(op, location, operand, expected, ordering, line, origin);
    }

    public Write write() {
      return new Write(location, operand);
    }

    public boolean canTimeOut() {
      return operand instanceof Wait wait && wait.timed();
    }

    public @Nullable Location interrupt() {
      return operand instanceof Wait wait ? wait.interrupt() : null;
    }

    public boolean isReady() {
      return location.isKnown() && !Term.isPending(operand) && !Term.isPending(expected);
    }

    public boolean isBlockedBy(Object found) {
      return operand instanceof Wait wait
          ? wait.isBlockedBy((Integer) found)
          : op == Op.AWAIT && !found.equals(expected);
    }

    /** The value stored when the place holds {@code found}, or null if there is no store. */
    public @Nullable Object stored(Object found) {
      return switch (op) {
        case LOAD -> null;
        case STORE, COMPLETE, SWAP, AWAIT -> operand;
        case CAS, WEAK_CAS, EXCHANGE -> found.equals(expected) ? operand : null;
        case WAIT -> ((Wait) operand).stored();
        case APPLY -> Term.of((Operator) operand, found);
        case ADD -> narrowed(combine(Opcodes.IADD, found));
        case OR -> combine(Opcodes.IOR, found);
        case AND -> combine(Opcodes.IAND, found);
        case XOR -> combine(Opcodes.IXOR, found);
      };
    }

    public Object result(Object found) {
      return op == Op.CAS || op == Op.WEAK_CAS ? Values.of(found.equals(expected)) : found;
    }

    private Object combine(int intOpcode, Object found) {
      return Term.of(new Arithmetic(location.type().getOpcode(intOpcode)), found, operand);
    }

    private Object narrowed(Object sum) {
      return switch (location.type().getSort()) {
        case Type.BYTE -> Term.of(new Arithmetic(Opcodes.I2B), sum);
        case Type.CHAR -> Term.of(new Arithmetic(Opcodes.I2C), sum);
        case Type.SHORT -> Term.of(new Arithmetic(Opcodes.I2S), sum);
        default -> sum;
      };
    }
  }

  /** What is left of an access to unshared memory: it has happened, but still orders others. */
  record Ghost(Op op, Ordering ordering) implements WindowEntry {}

  /** A barrier between the kinds of access before it and after it. */
  record Fence(boolean loadLoad, boolean loadStore, boolean storeLoad, boolean storeStore)
      implements WindowEntry {
    public static final Fence FULL = new Fence(true, true, true, true);
    public static final Fence ACQUIRE = new Fence(true, true, false, false);
    public static final Fence RELEASE = new Fence(false, true, false, true);
    public static final Fence LOAD_LOAD = new Fence(true, false, false, false);
    public static final Fence STORE_STORE = new Fence(false, false, false, true);

    /**
     * Entering a monitor counts as a load: what follows waits for that half, and not for its store.
     */
    public boolean orders(Op earlier, Op later) {
      boolean stores = later.writes() && later != Op.AWAIT;
      return (earlier.reads() && ((later.reads() && loadLoad) || (stores && loadStore)))
          || (earlier.writes() && ((later.reads() && storeLoad) || (stores && storeStore)));
    }
  }

  /**
   * A guess made to run ahead. The execution is dropped unless the condition gets that value.
   *
   * @param branch whether it chose a way through the code, and not that a check of Java's passes
   * @param inevitable the stores that every other way makes too, which a compiler can do first
   */
  record Guard(Object condition, int guess, boolean branch, Set<Write> inevitable)
      implements WindowEntry {
    public Guard(Object condition, int guess, boolean branch) {
      this(condition, guess, branch, Set.of());
    }

    public Guard with(Set<Write> stores) {
      return new Guard(condition, guess, branch, stores);
    }

    @Override
    public Guard resolve(UnaryOperator<Object> resolver) {
      return new Guard(resolver.apply(condition), guess, branch, inevitable);
    }
  }

  /** What a store does, whichever line it is on. */
  record Write(Location location, Object value) {}

  /** A term that was taken for a constant. It stays until that can be checked. */
  record Folded(Object term, Object constant, Object original) implements WindowEntry {
    @Override
    public Folded resolve(UnaryOperator<Object> resolver) {
      return new Folded(resolver.apply(term), constant, original);
    }
  }

  /** A free choice of a number below {@code options}: a waiter to notify, or a random number. */
  record Choice(int options, boolean random) implements WindowEntry {
    /** The choice of a thread's next call, whose options the search knows. */
    public static final Choice OF_CALL = new Choice(0, false);

    /** The step that ends a program. Any other choice of one option is no step. */
    public static final Choice OF_EXIT = new Choice(1, false);

    /** A break in a long computation, at which other threads get their turn. */
    public static final Choice OF_BREAK = new Choice(1, true);

    @Override
    public boolean hasResult() {
      return true;
    }
  }

  /**
   * The end of a call, with what it gave. It counts once all that comes before it has taken effect.
   */
  record Returned(Object value, Type type) implements WindowEntry {
    @Override
    public Returned resolve(UnaryOperator<Object> resolver) {
      return new Returned(resolver.apply(value), type);
    }
  }

  /** The start of a stage. It counts once all that comes before it has taken effect. */
  record Mark(Stage stage) implements WindowEntry {}
}
