package io.lockstress.objects;

import io.lockstress.history.Result;
import io.lockstress.scenarios.Descriptions;
import io.lockstress.subject.Code;
import io.lockstress.vm.Call;
import io.lockstress.vm.DirectBus;
import io.lockstress.vm.Ending;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Term;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Reads what a {@link FreeCaller} tells {@link Phase} of a call, in whichever interpreter. An
 * object is described outside the search, so that making the text takes no steps. Only the loads of
 * its shared content are the thread's own, since another thread can come between those.
 */
public final class ResultReader {
  private static final int DESCRIBER = -4;

  /** The shared cells of a result that have been loaded. */
  private record Read(Map<Location, Object> cells) {}

  /** Adds a cell to those, once its value is known. */
  private record Adding(Read read, Location cell) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Map<Location, Object> more = new HashMap<>(read.cells);
      more.put(cell, operands.get(0));
      return new Read(more);
    }
  }

  /** Ends a description that must wait for a load. */
  private static final class Waits extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Object next;

    Waits(Object next) {
      super(null, null, false, false);
      this.next = next;
    }
  }

  private ResultReader() {}

  /** Answers a call of {@link Phase}, or returns null if it is not about a result. */
  public static @Nullable Object answer(Call call, Consumer<WindowEntry.Returned> ends) {
    switch (call.name) {
      case "returnedNothing" -> ends.accept(entryOf(Result.NOTHING));
      case "returnedNumber", "returnedTruth", "returnedConstant" ->
          ends.accept(new WindowEntry.Returned(call.value(0), call.type(0)));
      case "threw" ->
          ends.accept(
              entryOf(
                  Result.of(
                      Result.THROWS + call.get(0, Klass.class).name().replaceFirst(".*[/$]", ""))));
      case "readOn" -> {
        return readOn(call, ends);
      }
      case "isWhole" -> {
        return Values.of(call.run.known(call.value(0)).equals(Values.NULL));
      }
      default -> {
        return null;
      }
    }
    return Values.NOTHING;
  }

  private static WindowEntry.Returned entryOf(Result result) {
    return new WindowEntry.Returned(result, Type.VOID_TYPE);
  }

  private static Object readOn(Call call, Consumer<WindowEntry.Returned> ends) {
    Object value = call.run.known(call.value(0));
    Read read = call.value(1) instanceof Read some ? some : new Read(Map.of());
    try {
      Result result = describe(call.vm, value, cell -> load(call, read, cell));
      if (result.identity() != null) {
        // No later object may get its name.
        call.run.thread.keep(value);
      }
      ends.accept(entryOf(result));
      return Values.NULL;
    } catch (Waits waits) {
      return waits.next;
    }
  }

  private static Object load(Call call, Read read, Location cell) {
    boolean isMemory = cell.key() instanceof FieldInfo || cell.key() instanceof Integer;
    if (!isMemory || (cell.base() instanceof Ref made && made.maker() == DESCRIBER)) {
      return call.vm.setUp().read(cell);
    }
    Object value =
        read.cells.containsKey(cell) ? read.cells.get(cell) : call.run.load(cell, Ordering.PLAIN);
    if (Term.isPending(value)) {
      throw new Waits(Term.of(new Adding(read, cell), value));
    }
    return value;
  }

  /** For an entry whose value is known. Empty if that should be a constant, and is not. */
  public static Optional<Result> resultOf(Vm vm, WindowEntry.Returned entry) {
    Object value = entry.value();
    if (value instanceof Result result) {
      return Optional.of(result);
    }
    return value instanceof Number
        ? Optional.of(Result.of(Values.print(value, entry.type())))
        : Optional.of(value)
            .filter(ResultReader::isConstant)
            .map(constant -> describe(vm, constant, vm.setUp()::read));
  }

  private static boolean isConstant(Object value) {
    return value.equals(Values.NULL)
        || (value instanceof Ref object
            && object.maker() < 0
            && (object.type().extendsClass("java/lang/Enum")
                || object.type().name().equals("java/lang/String")
                || Code.primitiveOf(object.type().type()).isPresent()));
  }

  /** An object as it is in that memory. One that cannot be read has that as its description. */
  static Result describe(Vm vm, Object value, Function<Location, Object> memory) {
    DirectBus bus = new DirectBus(new HashMap<>(), memory, DESCRIBER);
    Ending ending =
        vm.runAlone(bus, vm.klass(Descriptions.class).method("of").orElseThrow(), List.of(value));
    return switch (ending.kind()) {
      case RETURNED ->
          ending.value() instanceof Ref text ? Result.of(bus.textOf(text)) : Result.object(value);
      case THREW -> Result.of("an object that throws when it is read");
      case STUCK, UNSUPPORTED, EXITED ->
          throw new Trap.Unsupported("a result could not be read: " + ending.detail());
    };
  }
}
