package io.lockstress.explore.vm;

import io.lockstress.subject.ClassPath;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Calls, returns and the unwinding of exceptions. */
final class Calls {
  private static final int MAX_DEPTH = 500;

  private Calls() {}

  static void invoke(Execution run, Frame frame, MethodInsnNode instruction) {
    boolean hasReceiver = instruction.getOpcode() != Opcodes.INVOKESTATIC;
    Call call = Call.pop(run, frame, instruction.name, instruction.desc, hasReceiver);
    if (instruction.owner.equals("java/lang/invoke/VarHandle")
        || instruction.owner.endsWith("/misc/Unsafe")) {
      finish(frame, call, MemoryIntrinsics.call(instruction.owner, call));
      return;
    }
    Routine routine = select(run, instruction, call);
    Optional<Routine> standIn = StandIns.of(run.vm, routine);
    Object result = standIn.isPresent() ? null : Intrinsics.call(routine.owner().name(), call);
    if (result != null) {
      finish(frame, call, result);
      return;
    }
    if (!hasReceiver) {
      initialiseUnlessJdk(run.vm, routine.owner());
    }
    enter(run, standIn.orElse(routine), call.slots());
  }

  /** The JDK's initialisers often call native code, and matter only once a static field is read. */
  static void initialiseUnlessJdk(Vm vm, Klass type) {
    if (!ClassPath.isJdk(type.name())) {
      vm.initialise(type);
    }
  }

  private static Routine select(Execution run, MethodInsnNode instruction, Call call) {
    String signature = instruction.name + instruction.desc;
    Routine declared = (Routine) run.vm.links.get(instruction);
    if (declared == null) {
      declared =
          run.vm
              .klass(instruction.owner)
              .select(signature)
              .orElseThrow(
                  () ->
                      new Halt.Unsupported(
                          "the call of "
                              + instruction.owner.replace('/', '.')
                              + "."
                              + instruction.name
                              + " cannot be interpreted"));
      run.vm.links.put(instruction, declared);
    }
    if (instruction.getOpcode() == Opcodes.INVOKESTATIC) {
      return declared;
    }
    Object receiver = run.nonNull(call.value(0));
    if (instruction.getOpcode() == Opcodes.INVOKESPECIAL
        || declared.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)) {
      return declared;
    }
    if (receiver instanceof Term && !declared.is(Opcodes.ACC_ABSTRACT)) {
      run.require(
          Term.of(new Operator.Selects(run.vm, declared), receiver),
          1,
          IncompatibleClassChangeError.class);
      return declared;
    }
    return run.vm.typeOf(run.known(receiver)).select(signature).orElse(declared);
  }

  static void finish(Frame frame, Call call, Object result) {
    Operands.push(frame, result, call.returnType().getSize());
    frame.pc++;
  }

  static void enter(Execution run, Routine routine, Object[] slots) {
    if (routine.length() == 0) {
      throw new Halt.Unsupported("the native method " + routine + " cannot be interpreted");
    }
    if (run.thread.frames.size() == MAX_DEPTH) {
      throw new Halt.Unsupported("calls nest deeper than " + MAX_DEPTH);
    }
    Frame callee = new Frame(routine);
    System.arraycopy(slots, 0, callee.slots, 0, slots.length);
    if (routine.is(Opcodes.ACC_SYNCHRONIZED)) {
      callee.monitor = routine.is(Opcodes.ACC_STATIC) ? routine.owner() : run.known(slots[0]);
    }
    run.thread.frames.add(callee);
    if (callee.monitor != Values.NOTHING) {
      Monitors.enter(run, callee.monitor, 1);
    }
  }

  static void leave(Execution run, Frame frame) {
    MethodNode method = frame.routine.node();
    int slots = Type.getReturnType(method.desc).getSize();
    Object result = Operands.pop(frame, slots);
    if (method.name.equals("<init>") && frame.routine.owner().hasFinalFields()) {
      run.bus.fence(run.thread, Issued.Fence.STORE_STORE);
    }
    drop(run, frame);
    if (run.thread.frames.isEmpty()) {
      run.thread.ending =
          new Ending(Ending.Kind.RETURNED, "", result instanceof Term ? Values.NOTHING : result);
    } else {
      Frame caller = run.thread.top();
      Operands.push(caller, result, slots);
      caller.pc++;
    }
  }

  static void unwind(Execution run, Ref thrown) {
    while (!run.thread.frames.isEmpty()) {
      Frame frame = run.thread.top();
      for (TryCatchBlockNode handler : frame.routine.handlersAt(frame.pc)) {
        if (handler.type == null || thrown.type().isA(run.vm.klass(handler.type))) {
          frame.top = frame.routine.node().maxLocals;
          Operands.push(frame, thrown);
          frame.pc = frame.routine.pcOf(handler.handler);
          return;
        }
      }
      drop(run, frame);
    }
    String last = run.thread.lastThrowable;
    run.thread.ending =
        Ending.of(
            Ending.Kind.THREW,
            last.startsWith(thrown.type().toString()) ? last : thrown.type().toString());
  }

  private static void drop(Execution run, Frame frame) {
    if (run.thread.monitorDepths.containsKey(frame.monitor)) {
      Monitors.exit(run, frame.monitor);
    }
    run.thread.frames.remove(run.thread.frames.size() - 1);
  }
}
