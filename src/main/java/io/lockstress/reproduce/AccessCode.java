package io.lockstress.reproduce;

import io.lockstress.machinecode.CompiledMethod;
import io.lockstress.machinecode.Instruction;
import io.lockstress.machinecode.Instruction.Effect;
import io.lockstress.machinecode.Scope;
import io.lockstress.reproduce.Marks.Mark;
import io.lockstress.subject.ClassPath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Picks out of compiled code the instructions of each marked access, and their barriers. */
final class AccessCode {
  /** An object's class, and an array's length. */
  private static final Pattern HEADER =
      Pattern.compile(".*(\\b0x[8c]\\((%\\w+|%r12,%\\w+,8)\\)|#(8|12)]).*");

  /** The collector's note that a reference was stored. */
  private static final Pattern CARD_MARK =
      Pattern.compile("strb wzr,.*|mov(b \\$0x0| %r12b),\\(.*");

  private final Marks marks;
  private final Map<Integer, List<String>> byNumber = new HashMap<>();

  AccessCode(Marks marks, List<CompiledMethod> methods) {
    this.marks = marks;
    for (CompiledMethod method : methods) {
      for (Instruction call : method.code().values()) {
        if (isCallOf(call, Marks.BEFORE)) {
          int number = call.scope().frames().get(0).line();
          // Inlining makes copies, and in some the compiler knows that a path is never taken.
          byNumber.merge(
              number,
              pick(marks.onLine(number), between(method, call)),
              (old, copy) -> copy.size() >= old.size() ? copy : old);
        }
      }
    }
  }

  /** Empty if C2 has not compiled the mark at this position. */
  Optional<List<String>> at(int position) {
    return Optional.ofNullable(byNumber.get(position + 1));
  }

  private boolean isCallOf(Instruction instruction, String marker) {
    return instruction.flow() == Instruction.Flow.CALL
        && instruction.scope().member().equals(marker);
  }

  /** In an order in which they can run, which is not always that of their addresses. */
  private List<Instruction> between(CompiledMethod method, Instruction before) {
    Deque<Instruction> ordered = new ArrayDeque<>();
    addFollowers(method, before, new HashSet<>(), ordered);
    return List.copyOf(ordered);
  }

  private void addFollowers(
      CompiledMethod method, Instruction from, Set<Integer> reached, Deque<Instruction> ordered) {
    List<Instruction> followers = method.after(from);
    for (int index = followers.size() - 1; index >= 0; index--) {
      Instruction next = followers.get(index);
      if (!isCallOf(next, Marks.AFTER)
          && !isCallOf(next, Marks.BEFORE)
          && reached.add(next.offset())) {
        addFollowers(method, next, reached, ordered);
        ordered.addFirst(next);
      }
    }
  }

  private List<String> pick(Mark mark, List<Instruction> code) {
    boolean hasOtherWrite =
        code.stream()
            .anyMatch(
                one ->
                    (one.effect() == Effect.STORE || one.effect() == Effect.ATOMIC)
                        && !CARD_MARK.matcher(one.text()).matches());
    return code.stream()
        .filter(one -> one.flow() == Instruction.Flow.CALL || isShown(mark, one))
        .filter(one -> !(hasOtherWrite && CARD_MARK.matcher(one.text()).matches()))
        .map(
            one ->
                one.flow() == Instruction.Flow.CALL
                    ? "(calls " + one.scope().member() + ")"
                    : one.text())
        .toList();
  }

  /** The plain accesses of a monitor's code are its bookkeeping. */
  private boolean isShown(Mark mark, Instruction instruction) {
    boolean ordered = instruction.mnemonic().matches("(ldar|stlr).?");
    return switch (instruction.effect()) {
      case NONE -> false;
      case BARRIER, ATOMIC -> true;
      case LOAD -> ordered || (!mark.monitor() && readsSharedData(instruction));
      case STORE, LOAD_AND_STORE -> ordered || !mark.monitor();
    };
  }

  private boolean readsSharedData(Instruction load) {
    Scope scope = load.scope();
    if (scope
        .member()
        .matches("get(Int|Long|Reference|Boolean|Byte|Short|Char|Float|Double)\\w*")) {
      return true;
    } else if (scope.bytecode().matches("get(field|static)")) {
      return !isFinal(scope);
    }
    return !HEADER.matcher(load.text()).matches()
        && scope.frames().stream()
            .noneMatch(frame -> frame.owner().startsWith("java/lang/invoke/"));
  }

  private boolean isFinal(Scope scope) {
    ClassPath classes = marks.subject.classes();
    return classes.find(scope.frames().get(0).owner()).stream()
        .flatMap(type -> type.methods.stream())
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .flatMap(
            node ->
                node instanceof FieldInsnNode field && field.name.equals(scope.member())
                    ? classes.field(field.owner, field.name).stream()
                    : Stream.empty())
        .allMatch(field -> (field.node().access & Opcodes.ACC_FINAL) != 0);
  }
}
