package io.lockstress.vm.jdk;

import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.ThreadState.Activation;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Follows a random number through its method, to see whether it only lengthens a pause. */
final class PauseLengths extends SourceInterpreter {
  private static final Pattern DRAW =
      Pattern.compile("java/util/(.*\\.next(Int|Long)\\([IJ].*|Random\\.nextDouble\\(\\)D)");
  private static final Pattern PAUSE =
      Pattern.compile("java/.*/((Thread|TimeUnit)\\.sleep|LockSupport\\.parkNanos)\\(.*");
  private static final Pattern LIMIT = Pattern.compile("java/lang/Math\\.(min|max)\\(.*");
  private static final Set<Integer> SCALING =
      Set.of(IADD, LADD, DADD, IMUL, LMUL, DMUL, I2L, I2D, L2I, L2D, D2I, D2L, IINC);

  private final AbstractInsnNode draw;
  private boolean hasOtherUse;

  private PauseLengths(AbstractInsnNode draw) {
    super(Opcodes.ASM9);
    this.draw = draw;
  }

  /** For the call that a method is making. */
  static boolean isAllThatIsDrawnAt(Activation place) {
    MethodInfo method = place.method();
    AbstractInsnNode draw = method.at(place.pc());
    if (!calls(draw, DRAW)) {
      return false;
    }
    PauseLengths uses = new PauseLengths(draw);
    try {
      Object unused = new Analyzer<>(uses).analyze(method.owner().name(), method.node());
    } catch (AnalyzerException e) {
      return false;
    }
    return !uses.hasOtherUse;
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    return value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
    return use(instruction, List.of(value), super.unaryOperation(instruction, value));
  }

  @Override
  public SourceValue binaryOperation(AbstractInsnNode instruction, SourceValue a, SourceValue b) {
    return use(instruction, List.of(a, b), super.binaryOperation(instruction, a, b));
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode instruction, SourceValue a, SourceValue b, SourceValue c) {
    return use(instruction, List.of(a, b, c), super.ternaryOperation(instruction, a, b, c));
  }

  @Override
  public SourceValue naryOperation(
      AbstractInsnNode instruction, List<? extends SourceValue> values) {
    return use(instruction, values, super.naryOperation(instruction, values));
  }

  /** What is worked out from the number has the draw as its source too. */
  private SourceValue use(
      AbstractInsnNode instruction, List<? extends SourceValue> operands, SourceValue result) {
    if (operands.stream().noneMatch(operand -> operand.insns.contains(draw))) {
      return result;
    }
    hasOtherUse |=
        !SCALING.contains(instruction.getOpcode())
            && !calls(instruction, LIMIT)
            && !calls(instruction, PAUSE);
    return new SourceValue(result.size, draw);
  }

  private static boolean calls(AbstractInsnNode instruction, Pattern methods) {
    return instruction instanceof MethodInsnNode call
        && methods.matcher(call.owner + "." + call.name + call.desc).matches();
  }
}
