package io.lockstress.vm.jdk;

import static java.util.stream.Collectors.joining;

import io.lockstress.vm.ThreadState.Activation;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * The message of a {@code NullPointerException} that the JVM throws, as JEP 358 describes it. As in
 * HotSpot, it is worked out from the bytecode only when something asks for it.
 */
final class NullMessage {
  private static final int MAX_DEPTH = 5;
  private static final List<String> ELEMENTS =
      List.of("int", "long", "float", "double", "object", "byte/boolean", "char", "short");

  /** What could not be done, and how many values lie above the null on the stack. */
  private record Action(String words, int above) {}

  private final MethodNode method;
  private final Frame<SourceValue>[] frames;

  private NullMessage(String owner, MethodNode method) throws AnalyzerException {
    this.method = method;
    frames = new Analyzer<>(new Origins()).analyze(owner, method);
  }

  static Optional<String> at(Activation place) {
    AbstractInsnNode failed = place.method().at(place.pc());
    Action action = actionOf(failed);
    if (action == null) {
      return Optional.empty();
    }
    try {
      NullMessage code = new NullMessage(place.method().owner().name(), place.method().node());
      return Optional.of("Cannot " + action.words + code.reason(failed, action.above));
    } catch (AnalyzerException e) {
      return Optional.of("Cannot " + action.words);
    }
  }

  private static @Nullable Action actionOf(AbstractInsnNode failed) {
    int opcode = failed.getOpcode();
    if (failed instanceof MethodInsnNode call) {
      // A handle's null is one of its arguments, which the JDK's own code checks.
      return opcode == Opcodes.INVOKESTATIC || call.owner.equals(HandleCalls.VAR_HANDLE)
          ? null
          : new Action("invoke \"" + nameOf(call) + "\"", Type.getArgumentCount(call.desc));
    } else if (failed instanceof FieldInsnNode field) {
      return opcode == Opcodes.GETFIELD
          ? new Action("read field \"" + field.name + "\"", 0)
          : new Action("assign field \"" + field.name + "\"", 1);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      return new Action("load from " + ELEMENTS.get(opcode - Opcodes.IALOAD) + " array", 1);
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return new Action("store to " + ELEMENTS.get(opcode - Opcodes.IASTORE) + " array", 2);
    }
    return switch (opcode) {
      case Opcodes.ARRAYLENGTH -> new Action("read the array length", 0);
      case Opcodes.ATHROW -> new Action("throw exception", 0);
      case Opcodes.MONITORENTER -> new Action("enter synchronized block", 0);
      case Opcodes.MONITOREXIT -> new Action("exit synchronized block", 0);
      default -> null;
    };
  }

  private String reason(AbstractInsnNode failed, int above) {
    String value = describe(failed, above, 0);
    if (value == null) {
      return "";
    }
    boolean returned = originOf(failed, above) instanceof MethodInsnNode;
    return " because " + (returned ? "the return value of \"" : "\"") + value + "\" is null";
  }

  /** The one instruction that gave an operand, if there is only one. */
  private @Nullable AbstractInsnNode originOf(AbstractInsnNode user, int above) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(user)];
    SourceValue value = frame.getStack(frame.getStackSize() - 1 - above);
    return value.insns.size() == 1 ? value.insns.iterator().next() : null;
  }

  private @Nullable String describe(AbstractInsnNode user, int above, int depth) {
    AbstractInsnNode origin = depth == MAX_DEPTH ? null : originOf(user, above);
    if (origin == null) {
      return null;
    }
    int opcode = origin.getOpcode();
    if (origin instanceof VarInsnNode load) {
      return nameOf(load);
    } else if (origin instanceof MethodInsnNode call) {
      return nameOf(call);
    } else if (origin instanceof FieldInsnNode field) {
      String owner =
          opcode == Opcodes.GETSTATIC ? classOf(field.owner) : describe(field, 0, depth + 1);
      return owner == null ? field.name : owner + "." + field.name;
    } else if (opcode == Opcodes.AALOAD || opcode == Opcodes.IALOAD) {
      return orDots(describe(origin, 1, depth + 1))
          + "["
          + orDots(describe(origin, 0, depth))
          + "]";
    } else if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      return String.valueOf(opcode - Opcodes.ICONST_0);
    } else if (origin instanceof IntInsnNode number && opcode != Opcodes.NEWARRAY) {
      return String.valueOf(number.operand);
    }
    return opcode == Opcodes.ACONST_NULL ? "null" : null;
  }

  private static String orDots(@Nullable String part) {
    return part == null ? "..." : part;
  }

  private String nameOf(VarInsnNode load) {
    int index = method.instructions.indexOf(load);
    return Stream.ofNullable(method.localVariables)
        .flatMap(List::stream)
        .filter(local -> local.index == load.var)
        .filter(local -> method.instructions.indexOf(local.start) <= index)
        .filter(local -> index <= method.instructions.indexOf(local.end))
        .map(local -> local.name)
        .findFirst()
        .orElseGet(() -> unnamed(load.var, index));
  }

  private String unnamed(int slot, int index) {
    boolean isThis =
        slot == 0
            && (method.access & Opcodes.ACC_STATIC) == 0
            && frames[index].getLocal(0).insns.isEmpty();
    return isThis ? "this" : "<local" + slot + ">";
  }

  private static String nameOf(MethodInsnNode call) {
    Type[] parameters = Type.getArgumentTypes(call.desc);
    return IntStream.range(0, parameters.length)
        .mapToObj(index -> parameters[index].getClassName())
        .map(name -> name.replaceFirst("^java\\.lang\\.(?=Object|String)", ""))
        .collect(joining(", ", classOf(call.owner) + "." + call.name + "(", ")"));
  }

  private static String classOf(String name) {
    return name.replace('/', '.').replaceFirst("^java\\.lang\\.(?=(Object|String)$)", "");
  }

  /** A value keeps its origin through a cast, and through a copy on the stack. */
  private static final class Origins extends SourceInterpreter {
    Origins() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return instruction instanceof VarInsnNode ? super.copyOperation(instruction, value) : value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      return instruction.getOpcode() == Opcodes.CHECKCAST
          ? value
          : super.unaryOperation(instruction, value);
    }
  }
}
