package io.lockstress.objects;

import io.lockstress.history.Result;
import io.lockstress.scenarios.Descriptions;
import io.lockstress.subject.Code;
import io.lockstress.vm.Call;
import io.lockstress.vm.DirectBus;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Issued;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Reads what a {@link FreeCaller} tells {@link Phase} of a call, in whichever interpreter. */
public final class ResultReader {
  private static final int DESCRIBER = -4;

  private ResultReader() {}

  /** The entry for a call of {@link Phase}, or null if that does not give a result. */
  public static Issued.@Nullable Returned entryOf(Call call) {
    return switch (call.name) {
      case "returnedNothing" -> new Issued.Returned(Values.NOTHING, Type.VOID_TYPE);
      case "returnedNumber", "returnedTruth", "returnedObject", "threw" ->
          new Issued.Returned(call.value(0), call.type(0));
      default -> null;
    };
  }

  /** For an entry whose value is known, and has been described if it is an object. */
  public static Result read(Vm vm, Issued.Returned entry) {
    Object value = entry.value();
    if (value.equals(Values.NOTHING)) {
      return Result.NOTHING;
    } else if (value instanceof Number) {
      return Result.of(Values.print(value, entry.type()));
    } else if (!entry.type().equals(Code.OBJECT)) {
      return Result.of(Result.THROWS + ((Klass) value).name().replaceFirst(".*[/$]", ""));
    }
    return vm.constants().textOf(value).map(Result::of).orElseGet(() -> Result.object(value));
  }

  /** Whether its description could not depend on any thread. */
  public static boolean isConstant(Object value) {
    return value.equals(Values.NULL)
        || (value instanceof Ref object
            && object.maker() < 0
            && (object.type().extendsClass("java/lang/Enum")
                || object.type().name().equals("java/lang/String")
                || Code.primitiveOf(object.type().type()).isPresent()));
  }

  /** Describes an object as it is in that memory. */
  public static Result describe(Vm vm, Object value, Function<Location, Object> memory) {
    Ending ending =
        vm.runAlone(
            new DirectBus(new HashMap<>(), memory, DESCRIBER),
            vm.klass(Descriptions.class).routine("of").orElseThrow(),
            List.of(value));
    return ending.kind() == Ending.Kind.RETURNED
        ? read(vm, new Issued.Returned(ending.value(), Code.OBJECT))
        : Result.of(ending.detail());
  }
}
