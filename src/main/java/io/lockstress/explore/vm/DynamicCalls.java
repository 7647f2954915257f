package io.lockstress.explore.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Lambdas and string concatenation. Each call site gets a small class, which is then interpreted.
 */
final class DynamicCalls {
  private static final String FACTORY = "make";
  private static final char ARGUMENT = '\u0001';
  private static final char CONSTANT = '\u0002';

  private final ClassNode made = new ClassNode();
  private final InvokeDynamicInsnNode site;
  private final Type self;

  private DynamicCalls(InvokeDynamicInsnNode site, int serial) {
    this.site = site;
    self = Type.getObjectType(StandIns.PACKAGE + "Lambda$" + serial);
    made.visit(
        Opcodes.V11, Opcodes.ACC_FINAL, self.getInternalName(), null, "java/lang/Object", null);
  }

  static void invoke(Execution run, Frame frame, InvokeDynamicInsnNode site) {
    Routine factory = (Routine) run.vm.links.get(site);
    if (factory == null) {
      factory =
          run.vm
              .define(new DynamicCalls(site, run.vm.links.size()).generate())
              .declared(FACTORY + site.desc)
              .orElseThrow();
      run.vm.links.put(site, factory);
    }
    Calls.enter(run, factory, Call.pop(run, frame, FACTORY, site.desc, false).slots());
  }

  private ClassNode generate() {
    if (site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      made.interfaces.add(Type.getReturnType(site.desc).getInternalName());
      method(Opcodes.ACC_STATIC, FACTORY, site.desc, this::capture);
      method(
          Opcodes.ACC_PUBLIC, site.name, ((Type) site.bsmArgs[0]).getDescriptor(), this::forward);
    } else if (site.bsm.getName().equals("makeConcatWithConstants")) {
      method(Opcodes.ACC_STATIC, FACTORY, site.desc, this::concatenate);
    } else {
      throw new Halt.Unsupported(
          "invokedynamic through "
              + site.bsm.getOwner().replace('/', '.')
              + " cannot be interpreted");
    }
    return made;
  }

  private void capture(GeneratorAdapter code) {
    code.newInstance(self);
    Type[] captured = Type.getArgumentTypes(site.desc);
    for (int index = 0; index < captured.length; index++) {
      made.visitField(0, "captured" + index, captured[index].getDescriptor(), null, null);
      code.dup();
      code.loadArg(index);
      code.putField(self, "captured" + index, captured[index]);
    }
    if (captured.length > 0) {
      // A real lambda's fields are final.
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, "java/lang/invoke/VarHandle", "storeStoreFence", "()V", false);
    }
  }

  private void forward(GeneratorAdapter code) {
    Handle target = (Handle) site.bsmArgs[1];
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    Type[] captured = Type.getArgumentTypes(site.desc);
    for (int index = 0; index < wanted.size(); index++) {
      if (index < captured.length) {
        code.loadThis();
        code.getField(self, "captured" + index, captured[index]);
      } else {
        code.loadArg(index - captured.length);
        convert(code, code.getArgumentTypes()[index - captured.length], wanted.get(index));
      }
    }
    int opcode =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKESPECIAL, Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
          default -> Opcodes.INVOKEVIRTUAL;
        };
    code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), false);
    if (code.getReturnType().getSize() > 0) {
      convert(
          code, constructs ? owner : Type.getReturnType(target.getDesc()), code.getReturnType());
    }
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (Values.isPrimitive(from) && Values.isPrimitive(to)) {
      code.cast(from, to);
    } else if (Values.isPrimitive(from)) {
      code.valueOf(from);
    } else if (Values.isPrimitive(to)) {
      code.unbox(to);
    }
  }

  private void concatenate(GeneratorAdapter code) {
    code.push("");
    int argument = 0;
    int constant = 1;
    for (char part : ((String) site.bsmArgs[0]).toCharArray()) {
      if (part == ARGUMENT) {
        code.loadArg(argument);
        code.valueOf(code.getArgumentTypes()[argument++]);
        code.visitMethodInsn(
            Opcodes.INVOKESTATIC,
            "java/lang/String",
            "valueOf",
            "(Ljava/lang/Object;)Ljava/lang/String;",
            false);
      } else {
        code.push(part == CONSTANT ? site.bsmArgs[constant++].toString() : String.valueOf(part));
      }
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL,
          "java/lang/String",
          "concat",
          "(Ljava/lang/String;)Ljava/lang/String;",
          false);
    }
  }

  private void method(int access, String name, String descriptor, Consumer<GeneratorAdapter> body) {
    GeneratorAdapter code =
        new GeneratorAdapter(
            made.visitMethod(access, name, descriptor, null, null), access, name, descriptor);
    body.accept(code);
    code.returnValue();
    // Enough for every argument to be wide and on the stack at once.
    int slots = 2 * (Type.getArgumentCount(site.desc) + Type.getArgumentCount(descriptor)) + 4;
    code.visitMaxs(slots, slots);
  }
}
