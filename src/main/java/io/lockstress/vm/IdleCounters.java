package io.lockstress.vm;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;

/**
 * Finds locals that only choose how to pass the time, as in {@code if (++spins > 100) yield()}. No
 * thread can tell their value, and counting on would give a spin no end of states.
 */
final class IdleCounters {
  private static final int MAX_STEPS = 1000;
  private static final String SPINS =
      "java/lang/Thread\\.(yield|onSpinWait)|java/lang/Math\\.(min|max)";
  private static final String NAPS =
      "java/lang/Thread\\.sleep|java/util/concurrent/locks/LockSupport\\.parkNanos";

  /** A place on a path, and where the statement that it is in began. */
  private record Step(int pc, int statement) {}

  private final Routine routine;
  private final Pattern idleCalls;
  private final BitSet emptyStack = new BitSet();

  private IdleCounters(Routine routine, boolean napsAreIdle) throws AnalyzerException {
    this.routine = routine;
    idleCalls = Pattern.compile(napsAreIdle ? SPINS + "|" + NAPS : SPINS);
    var frames =
        new Analyzer<>(new BasicInterpreter()).analyze(routine.owner().name(), routine.node());
    for (int pc = 0; pc < routine.length(); pc++) {
      var frame = frames[routine.node().instructions.indexOf(routine.at(pc))];
      emptyStack.set(pc, frame == null || frame.getStackSize() == 0);
    }
  }

  static BitSet of(Routine routine, boolean napsAreIdle) {
    BitSet idle = new BitSet();
    if (!routine.isUsers()) {
      return idle;
    }
    try {
      IntStream.range(0, routine.node().maxLocals)
          .filter(new IdleCounters(routine, napsAreIdle)::isIdle)
          .forEach(idle::set);
    } catch (AnalyzerException e) {
      throw new Trap.Unsupported("the code of " + routine + " is malformed");
    }
    return idle;
  }

  private boolean isIdle(int local) {
    return IntStream.range(0, routine.length())
        .filter(
            pc ->
                routine.at(pc) instanceof VarInsnNode load
                    && load.getOpcode() == Opcodes.ILOAD
                    && load.var == local)
        .allMatch(pc -> rejoins(emptyStack.previousSetBit(pc), local));
  }

  /** Whether all paths from a statement do nothing until they meet at a later one. */
  private boolean rejoins(int statement, int local) {
    Set<Integer> exits = new HashSet<>();
    Deque<Step> open = new ArrayDeque<>(List.of(new Step(statement, statement)));
    for (int steps = 0; !open.isEmpty() && steps < MAX_STEPS; steps++) {
      Step step = open.pop();
      if (doesNothing(step.pc, local)) {
        for (int next : routine.successorsOf(step.pc)) {
          open.push(new Step(next, emptyStack.get(next) ? next : step.statement));
        }
      } else {
        exits.add(step.statement);
      }
    }
    return open.isEmpty() && exits.size() == 1 && !exits.contains(statement);
  }

  private boolean doesNothing(int pc, int local) {
    AbstractInsnNode instruction = routine.at(pc);
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      return idleCalls.matcher(call.owner + "." + call.name).matches();
    }
    if (instruction instanceof IincInsnNode increment) {
      return increment.var == local;
    }
    if (instruction instanceof VarInsnNode variable) {
      return opcode <= Opcodes.ALOAD || (opcode == Opcodes.ISTORE && variable.var == local);
    }
    if (opcode >= Opcodes.IDIV && opcode <= Opcodes.DREM) {
      return isNonZeroConstant(routine.at(pc - 1));
    }
    return opcode <= Opcodes.LDC || (opcode >= Opcodes.IADD && opcode <= Opcodes.GOTO);
  }

  private static boolean isNonZeroConstant(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    return (opcode >= Opcodes.ICONST_1 && opcode <= Opcodes.ICONST_5)
        || instruction instanceof IntInsnNode
        || (instruction instanceof LdcInsnNode load && load.cst instanceof Integer);
  }
}
