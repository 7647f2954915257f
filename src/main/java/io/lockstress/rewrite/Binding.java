package io.lockstress.rewrite;

import io.lockstress.scenarios.UnderTest;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Shape;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.MethodNode;

/** Generates the {@link UnderTest} whose methods call one subject. */
final class Binding {
  static final Type SELF = Type.getType(UnderTest.class);
  private static final String FIELD = "subject";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Shape shape;
  private final Type type;
  private final Scenario scenario;
  private final QueueHabits habits;

  private Binding(Experiment experiment, QueueHabits habits) {
    this.shape = experiment.subject().shape();
    this.type = Type.getObjectType(experiment.subject().className());
    this.scenario = experiment.scenario();
    this.habits = habits;
  }

  static byte[] generate(Experiment experiment, QueueHabits habits) {
    return new Binding(experiment, habits).generate();
  }

  private byte[] generate() {
    writer.visit(
        Opcodes.V11,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        SELF.getInternalName(),
        null,
        "java/lang/Object",
        null);
    writer.visitField(
        Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, FIELD, type.getDescriptor(), null, null);
    method(Opcodes.ACC_STATIC, "threads", "()I", code -> code.push(scenario.threads()));
    method(Opcodes.ACC_STATIC, "capacity", "()I", code -> code.push(scenario.capacity()));
    method(
        Opcodes.ACC_STATIC,
        "isScoped",
        "()Z",
        code -> code.push(shape.kind() == Shape.Kind.SCOPED_LOCK));
    method(0, "<init>", "()V", this::construct);
    switch (shape.kind()) {
      case LOCK, SEMAPHORE -> {
        method(0, "acquire", "(I)V", code -> discard(code, forward(code, 0)));
        method(0, "release", "(I)V", code -> discard(code, forward(code, 1)));
      }
      case SCOPED_LOCK ->
          method(0, "runLocked", "(Ljava/lang/Runnable;)V", code -> forward(code, 0));
      case COUNTER -> method(0, "next", "()J", code -> code.cast(forward(code, 0), Type.LONG_TYPE));
      case QUEUE -> {
        method(0, "put", "(I)Z", code -> catching(code, habits.full(), 0, this::put));
        method(
            0, "take", "()I", code -> catching(code, habits.empty(), UnderTest.EMPTY, this::take));
      }
      case TIMESTAMPS -> {
        method(0, "label", "(I)V", code -> forward(code, 0));
        method(0, "precedes", "(II)Z", code -> forward(code, 1));
      }
      case TEST -> throw new IllegalArgumentException("A jcstress test needs no binding");
    }
    return writer.toByteArray();
  }

  private void construct(GeneratorAdapter code) {
    code.loadThis();
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.loadThis();
    code.newInstance(type);
    code.dup();
    shape.argumentsFor(scenario.threads(), habits.capacity()).forEach(code::push);
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        type.getInternalName(),
        "<init>",
        Shape.constructor(shape.constructorArguments()),
        false);
    code.putField(SELF, FIELD, type);
  }

  /** Gives {@code answer} in place of an exception of exactly that class. */
  private static void catching(
      GeneratorAdapter code, @Nullable Type signal, int answer, Consumer<GeneratorAdapter> body) {
    Label start = code.mark();
    body.accept(code);
    if (signal != null) {
      code.returnValue();
      Label isSignal = code.newLabel();
      code.catchException(start, code.mark(), null);
      code.dup();
      code.invokeVirtual(Type.getType(Object.class), Method.getMethod("Class getClass()"));
      // By name, since the class need not be public.
      code.invokeVirtual(Type.getType(Class.class), Method.getMethod("String getName()"));
      code.push(signal.getClassName());
      code.invokeVirtual(Type.getType(String.class), Method.getMethod("boolean equals(Object)"));
      code.ifZCmp(GeneratorAdapter.NE, isSignal);
      code.throwException();
      code.mark(isSignal);
      code.pop();
      code.push(answer);
    }
  }

  private void put(GeneratorAdapter code) {
    if (forward(code, 0).equals(Type.VOID_TYPE)) {
      code.push(true);
    }
  }

  private void take(GeneratorAdapter code) {
    takeNumber(code);
    Integer nothing = habits.nothing();
    if (nothing != null) {
      Label isItem = code.newLabel();
      code.dup();
      code.push(nothing);
      code.ifICmp(GeneratorAdapter.NE, isItem);
      code.push(UnderTest.EMPTY);
      code.returnValue();
      code.mark(isItem);
    }
  }

  private void takeNumber(GeneratorAdapter code) {
    Type item = forward(code, 1);
    if (item.getSort() != Type.OBJECT) {
      code.cast(item, Type.INT_TYPE);
      return;
    }
    Label present = code.newLabel();
    code.dup();
    code.ifNonNull(present);
    code.push(UnderTest.EMPTY);
    code.returnValue();
    code.mark(present);
    code.unbox(Type.INT_TYPE);
  }

  /**
   * Calls an operation with as many of this method's arguments as it takes, and returns its type.
   */
  private Type forward(GeneratorAdapter code, int operation) {
    MethodNode target = shape.operations(scenario).get(operation);
    code.loadThis();
    code.getField(SELF, FIELD, type);
    Type[] parameters = Type.getArgumentTypes(target.desc);
    for (int index = 0; index < parameters.length; index++) {
      code.loadArg(index);
      if (shape.kind() == Shape.Kind.QUEUE) {
        boolean wide =
            parameters[index].equals(Type.LONG_TYPE)
                || parameters[index].equals(Type.getType(Long.class));
        Type primitive = wide ? Type.LONG_TYPE : Type.INT_TYPE;
        code.cast(Type.INT_TYPE, primitive);
        if (parameters[index].getSort() == Type.OBJECT) {
          code.valueOf(primitive);
        }
      }
    }
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, type.getInternalName(), target.name, target.desc, false);
    return Type.getReturnType(target.desc);
  }

  private static void discard(GeneratorAdapter code, Type value) {
    if (value.getSize() > 0) {
      code.visitInsn(value.getSize() == 1 ? Opcodes.POP : Opcodes.POP2);
    }
  }

  private void method(int flags, String name, String descriptor, Consumer<GeneratorAdapter> body) {
    int access = Opcodes.ACC_PUBLIC | flags;
    GeneratorAdapter code =
        new GeneratorAdapter(
            writer.visitMethod(access, name, descriptor, null, null), access, name, descriptor);
    body.accept(code);
    code.returnValue();
    code.endMethod();
  }
}
