package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Calls, returns and the unwinding of exceptions. */
final class Calls {
  private static final int MAX_DEPTH = 4_000;

  private Calls() {}

  static void invoke(Execution run, Frame frame, MethodInsnNode instruction) {
    CallSite site = (CallSite) frame.method.links[frame.pc];
    if (site == null) {
      site = link(run, frame.method.owner(), instruction);
      MethodInfo declared = site.declared;
      site.lastTarget =
          declared != null && !site.isVirtual && declared.isPlain(run.vm) ? declared : null;
      frame.method.link(
          frame.pc, site.isVirtual || site.lastTarget != null ? Code.CALL : Code.UNLINKED, 0, site);
    }
    Object[] arguments = site.popArguments(frame);
    MethodInfo method = site.declared == null ? null : select(run, site, arguments);
    Boundary.Native host = method == null ? site.polymorphic : method.nativeCode(run.vm);
    Object result = host == null ? null : host.call(new Call(run, site, arguments));
    // A class that the boundary stands in for is initialised only if its fields are needed.
    if (result == null && !site.hasReceiver && !requireNonNull(method).is(Boundary.MODELLED)) {
      run.initialise(method.owner());
    }

    if (result == null && method != null) {
      result = runIntrinsic(run, method, arguments, 0);
    }
    if (result == null) {
      enter(run, requireNonNull(method), arguments);
    } else if (result != Call.REDIRECTED && run.thread.ending == null) {
      Operands.push(frame, result, site.resultSlots);
      frame.pc++;
    }
  }

  static void invoke(Execution run, Frame frame, InvokeDynamicInsnNode instruction) {
    CallSite site = (CallSite) frame.method.links[frame.pc];
    if (site == null) {
      site = new CallSite("", instruction.name, instruction.desc, false);
      site.declared = run.vm.boundary().link(run.vm, frame.method.owner(), instruction);
      site.lastTarget = site.declared;
      frame.method.link(frame.pc, Code.CALL, 0, site);
    }
    enter(run, requireNonNull(site.declared), site.popArguments(frame));
  }

  private static @Nullable Object runIntrinsic(
      Execution run, MethodInfo method, Object[] slots, int first) {
    Intrinsic intrinsic = method.intrinsic;
    return intrinsic == null ? null : intrinsic.call(run.privateMemory, slots, first);
  }

  /**
   * Returns the frame that goes on, which is the callee's, or the caller's after an intrinsic. Null
   * means that the call needs more than that.
   */
  static @Nullable Frame enterAtOnce(Execution run, Frame frame, CallSite site) {
    int first = frame.top - site.argumentSlots;
    MethodInfo target = site.lastTarget;
    if (site.hasReceiver) {
      if (!(frame.slots[first] instanceof Ref receiver)) {
        return null;
      } else if (site.isVirtual
          && (!receiver.type().equals(site.lastType) || (run.notesTargets && !site.lastIsNoted))) {
        target = remember(run, site, receiver.type());
      }
    } else if (target != null && !mayCallStatic(site, target)) {
      return null;
    }
    ThreadState thread = run.thread;
    if (target == null || thread.frames.size() == MAX_DEPTH || thread.turns >= run.mostTurns) {
      return null;
    }
    Object result = runIntrinsic(run, target, frame.slots, first);
    if (result != null) {
      frame.top = first;
      Operands.push(frame, result, site.resultSlots);
      frame.pc++;
      return frame;
    } else if (target.length() == 0) {
      return null;
    }
    Frame callee = Frame.of(target, frame.slots, first, site.argumentSlots);
    callee.calledFrom(frame);
    frame.top = first;
    thread.turns++;
    thread.frames.add(callee);
    return callee;
  }

  private static boolean mayCallStatic(CallSite site, MethodInfo target) {
    return target.owner().initialised || site.owner.isEmpty() || target.is(Boundary.MODELLED);
  }

  private static @Nullable MethodInfo remember(Execution run, CallSite site, Klass type) {
    MethodInfo target = selectFor(run, site, type);
    site.lastType = type;
    site.lastIsNoted = run.notesTargets;
    site.lastTarget = target.isPlain(run.vm) ? target : null;
    return site.lastTarget;
  }

  /** Whether a return only has to pop the frame. */
  static boolean canLeaveAtOnce(Execution run, Frame frame) {
    return frame.monitor == Values.NOTHING
        && (run.heap != null || !frame.method.freezes)
        && run.thread.frames.size() > 1
        && !run.vm.isInitialiser(frame.method);
  }

  private static CallSite link(Execution run, Klass caller, MethodInsnNode call) {
    CallSite site =
        new CallSite(call.owner, call.name, call.desc, call.getOpcode() != Opcodes.INVOKESTATIC);
    site.polymorphic = run.vm.boundary().polymorphic(call);
    if (site.polymorphic == null) {
      site.declared =
          run.resolve(caller, Type.getObjectType(call.owner))
              .resolve(site.signature)
              .orElseThrow(
                  () -> new Trap.Raise(NoSuchMethodError.class, call.owner + "." + site.signature));
      site.isVirtual =
          site.hasReceiver
              && call.getOpcode() != Opcodes.INVOKESPECIAL
              && !site.declared.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL);
    }
    return site;
  }

  private static MethodInfo select(Execution run, CallSite site, Object[] arguments) {
    if (site.isVirtual && Term.isPending(arguments[0]) && run.notesTargets) {
      return site.targets.guess(run, site.signature, arguments[0]);
    } else if (site.isVirtual) {
      return selectFor(run, site, run.vm.typeOf(run.nonNull(run.known(arguments[0]))));
    } else if (site.hasReceiver) {
      run.nonNull(arguments[0]);
    }
    return requireNonNull(site.declared);
  }

  private static MethodInfo selectFor(Execution run, CallSite site, Klass type) {
    MethodInfo target = type.select(site.signature).orElse(requireNonNull(site.declared));
    if (run.notesTargets) {
      site.targets.note(target);
    }
    return target;
  }

  static void enter(Execution run, MethodInfo method, Object[] slots) {
    if (method.is(Opcodes.ACC_ABSTRACT) && method.isOutsideTheJdk()) {
      throw new Trap.Raise(AbstractMethodError.class, method.toString());
    } else if (method.is(Opcodes.ACC_ABSTRACT)) {
      throw new Trap.Unsupported("the abstract method " + method + " has no model");
    }
    if (method.length() == 0) {
      throw new Trap.Unsupported("the native method " + method + " has no model");
    }
    if (run.thread.frames.size() == MAX_DEPTH) {
      throw new Trap.Unsupported("calls nest deeper than " + MAX_DEPTH);
    }
    Frame callee = new Frame(method, slots, 0, slots.length);
    if (!run.thread.frames.isEmpty()) {
      callee.calledFrom(run.thread.top());
    }
    run.thread.turns++;
    if (method.is(Opcodes.ACC_SYNCHRONIZED)) {
      callee.monitor = method.is(Opcodes.ACC_STATIC) ? method.owner() : run.known(slots[0]);
    }
    run.thread.frames.add(callee);
    if (callee.monitor != Values.NOTHING) {
      Monitors.enter(run, callee.monitor, 1);
    }
  }

  static void leave(Execution run, Frame frame, int opcode) {
    int slots =
        opcode == Opcodes.RETURN
            ? 0
            : opcode == Opcodes.LRETURN || opcode == Opcodes.DRETURN ? 2 : 1;
    Object result = Operands.pop(frame, slots);
    if (frame.method.freezes) {
      FinalFields.freeze(run, frame.slots[0], frame.method.owner());
    }
    drop(run, frame);

    if (run.thread.frames.isEmpty()) {
      run.thread.ending = Ending.returning(Term.isPending(result) ? Values.NOTHING : result);
    } else if (!run.vm.isInitialiser(frame.method)) {
      // The instruction that needed a class is not done yet, but any other call is.
      Frame caller = run.thread.top();
      Operands.push(caller, result, slots);
      caller.pc++;
    }
  }

  static void unwind(Execution run, Ref thrown) {
    while (!run.thread.frames.isEmpty()) {
      Frame frame = run.thread.top();
      for (TryCatchBlockNode handler : frame.method.handlersAt(frame.pc)) {
        if (handler.type == null || thrown.type().extendsClass(handler.type)) {
          frame.top = frame.method.node().maxLocals;
          Operands.push(frame, thrown);
          frame.pc = frame.method.pcOf(handler.handler);
          return;
        }
      }
      if (frame.method.isSleep() && run.bus.optimises()) {
        // An interrupt synchronises with the thread that sees it.
        run.fence(WindowEntry.Fence.ACQUIRE);
      }
      drop(run, frame);
    }
    enter(run, run.vm.boundary().lastRites(run.vm), new Object[] {thrown});
  }

  private static void drop(Execution run, Frame frame) {
    if (frame.monitor != Values.NOTHING && run.thread.monitorDepths.containsKey(frame.monitor)) {
      Monitors.exit(run, frame.monitor);
    }
    run.thread.frames.remove(run.thread.frames.size() - 1);
  }
}
