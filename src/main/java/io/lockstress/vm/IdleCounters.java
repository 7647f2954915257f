package io.lockstress.vm;

import io.lockstress.results.Difference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

  /** A counter that sets the length of a sleep is tried for so many turns. */
  private static final int TURNS_TRIED = 1024;

  private static final String SPIN =
      "java/lang/Thread\\.(yield|onSpinWait)|java/lang/Math\\.(min|max)";
  private static final Pattern SPINS = Pattern.compile(SPIN);
  private static final Pattern SPINS_AND_NAPS =
      Pattern.compile(
          SPIN + "|java/lang/Thread\\.sleep|java/util/concurrent/locks/LockSupport\\.parkNanos");
  private static final int MOST_NANOS = 999_999;

  /** A place on a path, and where the statement that it is in began. */
  private record Step(int pc, int statement) {}

  private final MethodInfo method;
  private final BitSet emptyStack = new BitSet();
  private final BitSet idle = new BitSet();
  private final BitSet idleIfNapsAre = new BitSet();

  /** For a local and the numbers in a frame, whether no sleep throws in the turns to come. */
  private final Map<List<Object>, Boolean> harmless = new HashMap<>();

  IdleCounters(MethodInfo method) {
    this.method = method;
    if (method.isUsers()) {
      findStatements();
      for (int local = 0; local < method.node().maxLocals; local++) {
        idle.set(local, isIdle(local, SPINS));
        idleIfNapsAre.set(local, isIdle(local, SPINS_AND_NAPS));
      }
    }
  }

  private void findStatements() {
    try {
      var frames =
          new Analyzer<>(new BasicInterpreter()).analyze(method.owner().name(), method.node());
      for (int pc = 0; pc < method.length(); pc++) {
        var frame = frames[method.node().instructions.indexOf(method.at(pc))];
        emptyStack.set(pc, frame == null || frame.getStackSize() == 0);
      }
    } catch (AnalyzerException e) {
      throw new Trap.Unsupported("the code of " + method + " is malformed");
    }
  }

  boolean mayIgnore(IincInsnNode increment) {
    return idle.get(increment.var) || idleIfNapsAre.get(increment.var);
  }

  /** Whether the increment can be left out. */
  boolean ignores(Execution run, Frame frame, IincInsnNode increment) {
    if (idle.get(increment.var)) {
      return true;
    }
    boolean ignored =
        idleIfNapsAre.get(increment.var)
            && sleepsStayLegal(run, frame, increment)
            && run.vm.reductions().take(Reduction.UNCOUNTED_NAPS);
    if (ignored) {
      run.meet(Difference.SPIN_COUNTERS);
    }
    return ignored;
  }

  private boolean sleepsStayLegal(Execution run, Frame frame, IincInsnNode increment) {
    // A statement that reads a local which is dead or pending now is not tried.
    List<Object> numbers =
        Arrays.stream(frame.slots, 0, method.node().maxLocals)
            .map(value -> value instanceof Number ? value : Values.NOTHING)
            .toList();
    return numbers.get(increment.var) instanceof Integer first
        && harmless.computeIfAbsent(
            List.of(increment, numbers),
            unused ->
                statementsReading(increment.var)
                    .allMatch(
                        statement ->
                            IntStream.rangeClosed(1, TURNS_TRIED)
                                .allMatch(
                                    turn -> {
                                      Frame trial = new Frame(method);
                                      Arrays.setAll(
                                          trial.slots,
                                          slot ->
                                              slot < numbers.size()
                                                  ? numbers.get(slot)
                                                  : Values.NOTHING);
                                      trial.slots[increment.var] = first + turn * increment.incr;
                                      trial.pc = statement;
                                      return sleepsLegally(run, trial, increment.var);
                                    })));
  }

  /** Runs the instructions that do nothing, from the frame's on. */
  private boolean sleepsLegally(Execution outer, Frame trial, int local) {
    Execution run = new Execution(outer.vm, outer.bus, new ThreadState(outer.thread.index, false));
    run.thread.frames.add(trial);
    int end = exitsOf(trial.pc, local, SPINS_AND_NAPS).iterator().next();
    for (int steps = 0;
        steps < MAX_STEPS && trial.pc != end && doesNothing(trial.pc, local, SPINS_AND_NAPS);
        steps++) {
      AbstractInsnNode instruction = method.at(trial.pc);
      if (instruction instanceof MethodInsnNode call) {
        if (!isLegal(trial, call)) {
          return false;
        }
      } else if (instruction instanceof VarInsnNode load
          && load.getOpcode() < Opcodes.ALOAD
          && !(trial.slots[load.var] instanceof Number)) {
        break;
      } else if (Interpreter.run(run, 1) == 1) {
        Instructions.execute(run, trial);
      }
    }
    return true;
  }

  /** Makes one of the idle calls, and returns whether it would not throw. */
  private static boolean isLegal(Frame frame, MethodInsnNode call) {
    CallSite site = new CallSite(call.owner, call.name, call.desc, false);
    List<Number> arguments =
        Arrays.stream(site.popArguments(frame))
            .filter(Number.class::isInstance)
            .map(Number.class::cast)
            .toList();
    frame.pc++;
    if (site.resultSlots > 0) {
      boolean firstIsLess = arguments.get(0).doubleValue() < arguments.get(1).doubleValue();
      Operands.push(
          frame, arguments.get(firstIsLess == call.name.equals("min") ? 0 : 1), site.resultSlots);
    }
    return !call.name.equals("sleep")
        || (arguments.stream().allMatch(number -> number.longValue() >= 0)
            && (arguments.size() < 2 || arguments.get(1).intValue() <= MOST_NANOS));
  }

  private IntStream statementsReading(int local) {
    return IntStream.range(0, method.length())
        .filter(
            pc ->
                method.at(pc) instanceof VarInsnNode load
                    && load.getOpcode() == Opcodes.ILOAD
                    && load.var == local)
        .map(emptyStack::previousSetBit)
        .distinct();
  }

  /**
   * Whether all paths from each statement that reads it do nothing until they meet at a later one.
   */
  private boolean isIdle(int local, Pattern idleCalls) {
    return statementsReading(local)
        .allMatch(
            statement -> {
              Set<Integer> exits = exitsOf(statement, local, idleCalls);
              return exits.size() == 1 && !exits.contains(statement);
            });
  }

  /** The first statements that do something on the paths from this one. Empty if it cannot tell. */
  private Set<Integer> exitsOf(int statement, int local, Pattern idleCalls) {
    Set<Integer> exits = new HashSet<>();
    Deque<Step> open = new ArrayDeque<>(List.of(new Step(statement, statement)));
    for (int steps = 0; !open.isEmpty() && steps < MAX_STEPS; steps++) {
      Step step = open.pop();
      if (doesNothing(step.pc, local, idleCalls)) {
        for (int next : method.successorsOf(step.pc)) {
          open.push(new Step(next, emptyStack.get(next) ? next : step.statement));
        }
      } else {
        exits.add(step.statement);
      }
    }
    return open.isEmpty() ? exits : Set.of();
  }

  private boolean doesNothing(int pc, int local, Pattern idleCalls) {
    AbstractInsnNode instruction = method.at(pc);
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
      return isNonZeroConstant(method.at(pc - 1));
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
