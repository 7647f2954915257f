package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lockstress.results.Difference;
import io.lockstress.vm.Call;
import io.lockstress.vm.Location;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Term;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Trap;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;

/** The natives of {@code guest.Bytes}. The host keeps bytes as a string, one in each character. */
final class ByteCalls {
  private static final int MOST_IN_A_CALL = 1 << 16;

  private record Gather() implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      byte[] bytes = new byte[operands.size()];
      for (int index = 0; index < bytes.length; index++) {
        bytes[index] = ((Integer) operands.get(index)).byteValue();
      }
      return new String(bytes, ISO_8859_1);
    }
  }

  private ByteCalls() {}

  static Object call(Call call, UnsafeCalls memory) {
    return switch (call.name) {
      case "none" -> "";
      case "lengthOf" -> Integer.valueOf(call.get(0, String.class).length());
      case "join" -> call.get(0, String.class) + call.get(1, String.class);
      case "loadSome" -> load(call, startOf(call, memory), call.get(2, Integer.class));
      case "storeSome" ->
          store(call, startOf(call, memory), call.get(2, String.class), call.get(3, Integer.class));
      default -> throw call.unsupported();
    };
  }

  private static Location startOf(Call call, UnsafeCalls memory) {
    call.run.awaitGuesses();
    Location start =
        memory.at(
            call, call.run.known(call.value(0)), call.get(1, Long.class), Type.BYTE_TYPE, false);
    if (!(start.key() instanceof Integer)) {
      call.run.meet(Difference.WILD_ADDRESSES);
      throw new Trap.Raise(ArrayIndexOutOfBoundsException.class, null);
    }
    return start;
  }

  private static Object load(Call call, Location start, int wanted) {
    List<Object> values = new ArrayList<>();
    do {
      values.add(call.run.load(after(start, values.size()), Ordering.PLAIN));
    } while (values.size() < Math.min(wanted, MOST_IN_A_CALL) && goesOn(call));
    return Term.of(new Gather(), values.toArray());
  }

  private static Integer store(Call call, Location start, String bytes, int from) {
    int done = 0;
    do {
      call.run.store(after(start, done), (int) (byte) bytes.charAt(from + done), Ordering.PLAIN);
    } while (from + ++done < bytes.length() && goesOn(call));
    return done;
  }

  private static Location after(Location start, int bytes) {
    return new Location(start.base(), (Integer) start.key() + bytes);
  }

  private static boolean goesOn(Call call) {
    return call.run.thread.frontier == ThreadState.NO_FRONTIER;
  }
}
