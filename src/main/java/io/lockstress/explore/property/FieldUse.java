package io.lockstress.explore.property;

import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.ThreadState.Activation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * What the code around an access does with its field, which decides whether {@code volatile} can
 * repair a race. It is read from the bytecode in order, without following branches.
 *
 * @param updates whether it is part of a read and then a write, as in {@code hits++} or in {@code
 *     if (x == null) x = ...}
 * @param locked whether a lock is held around it, and around that read too
 */
record FieldUse(boolean updates, boolean locked) {
  static final FieldUse SIMPLE = new FieldUse(false, false);

  /** A getter or a setter may stand between the field and the code that updates it. */
  private static final int CALLS_DEEP = 2;

  private enum Event {
    READ,
    WRITE,
    LOCK,
    UNLOCK
  }

  static FieldUse of(List<Activation> stack, FieldInfo field, boolean writes) {
    // Each list runs away from the access.
    List<Event> before = new ArrayList<>();
    List<Event> after = new ArrayList<>();
    stack.stream()
        .takeWhile(frame -> frame.method().isUsers())
        .limit(CALLS_DEEP)
        .forEach(
            frame -> {
              List<Event> earlier = new ArrayList<>();
              List<Event> rest = earlier;
              if (frame.method().is(Opcodes.ACC_SYNCHRONIZED)) {
                earlier.add(Event.LOCK);
              }
              for (AbstractInsnNode instruction : frame.method().node().instructions) {
                boolean current = instruction.equals(frame.method().at(frame.pc()));
                rest = current ? after : rest;
                if (!current || frame.equals(stack.get(0))) {
                  add(instruction, field, CALLS_DEEP, rest);
                }
              }
              Collections.reverse(earlier);
              before.addAll(earlier);
            });
    List<Event> held = before.stream().takeWhile(event -> event != Event.UNLOCK).toList();
    int lock = held.lastIndexOf(Event.LOCK);
    return writes && before.contains(Event.READ)
        ? new FieldUse(true, lock > before.indexOf(Event.READ))
        : new FieldUse(
            !writes
                && after.stream()
                    .takeWhile(event -> event != Event.LOCK)
                    .anyMatch(Event.WRITE::equals),
            lock >= 0);
  }

  private static void add(
      AbstractInsnNode instruction, FieldInfo field, int depth, List<Event> events) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode named && named.name.equals(field.name())) {
      events.add(
          opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC ? Event.READ : Event.WRITE);
    } else if (opcode == Opcodes.MONITORENTER || opcode == Opcodes.MONITOREXIT) {
      events.add(opcode == Opcodes.MONITORENTER ? Event.LOCK : Event.UNLOCK);
    } else if (instruction instanceof MethodInsnNode call) {
      if (call.name.matches("lock|lockInterruptibly|tryLock|unlock")) {
        events.add(call.name.equals("unlock") ? Event.UNLOCK : Event.LOCK);
      } else if (depth > 0
          && call.owner.equals(field.owner().name())
          && !call.name.equals("<init>")) {
        field
            .owner()
            .declared(call.name + call.desc)
            .ifPresent(callee -> addAll(callee, field, depth - 1, events));
      }
    }
  }

  private static void addAll(MethodInfo callee, FieldInfo field, int depth, List<Event> events) {
    boolean locks = callee.is(Opcodes.ACC_SYNCHRONIZED);
    events.addAll(locks ? List.of(Event.LOCK) : List.of());
    callee.node().instructions.forEach(instruction -> add(instruction, field, depth, events));
    events.addAll(locks ? List.of(Event.UNLOCK) : List.of());
  }

  /**
   * Whether an update could still be lost if the field were volatile. One under a lock could not,
   * as in double-checked locking, unless the other thread writes or has a different lock.
   */
  boolean needsMoreThanVolatile(FieldUse other, boolean otherWrites) {
    return updates && (!locked || other.locked || otherWrites);
  }
}
