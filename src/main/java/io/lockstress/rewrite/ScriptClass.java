package io.lockstress.rewrite;

import io.lockstress.scenarios.Actors;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Code;
import io.lockstress.subject.Script;
import io.lockstress.vm.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.TableSwitchGenerator;
import org.objectweb.asm.tree.MethodNode;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.infra.results.L_Result;

/** Turns a script into the bytecode of a jcstress test, which takes the place of an empty one. */
public final class ScriptClass {
  private static final Type RESULT = Type.getType(L_Result.class);

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Script script;
  private final Type self;

  /** The methods that the test calls, which must be made public if they are the subject's. */
  private final List<MethodNode> called = new ArrayList<>();

  private int thrown;

  ScriptClass(Script script) {
    this.script = script;
    self = Type.getObjectType(nameOf(script));
    writer.visit(
        Opcodes.V11,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        self.getInternalName(),
        null,
        script.fixture().name,
        null);
    for (Code.Field field : script.fields()) {
      writer.visitField(
          Opcodes.ACC_PRIVATE, field.name(), field.type().getDescriptor(), null, null);
    }
    method("<init>", "()V", null, this::construct);
    script
        .operations()
        .forEach(
            (method, body) ->
                method(
                    method.name, method.desc, null, out -> write(out, body, out.getReturnType())));
    for (int index = 0; index < script.actors().size(); index++) {
      Code calls = script.actors().get(index).calls();
      method("thread" + index, "()V", Actor.class, out -> write(out, calls, Type.VOID_TYPE));
    }
    method(
        "arbiter",
        Type.getMethodDescriptor(Type.VOID_TYPE, RESULT),
        Arbiter.class,
        this::arbitrate);
  }

  public static String nameOf(Script script) {
    return Type.getInternalName(Actors.class) + "$Of" + Math.max(1, script.actors().size());
  }

  /** A path that has the script's test, for running its methods outside any check. */
  public static ClassPath addTo(ClassPath classes, Script script) {
    return classes.with(Map.of(nameOf(script), new ScriptClass(script).bytes()));
  }

  byte[] bytes() {
    return writer.toByteArray();
  }

  List<MethodNode> called() {
    return called;
  }

  private void construct(GeneratorAdapter out) {
    String descriptor = script.fixtureConstructor().desc;
    out.loadThis();
    writeArguments(out, script.fixtureArguments(), descriptor);
    out.visitMethodInsn(Opcodes.INVOKESPECIAL, script.fixture().name, "<init>", descriptor, false);
    write(out, script.setUp(), Type.VOID_TYPE);
  }

  private void arbitrate(GeneratorAdapter out) {
    write(out, script.outcome(), Code.OBJECT);
    out.loadArg(0);
    out.swap();
    out.putField(RESULT, "r1", Code.OBJECT);
  }

  private void method(
      String name,
      String descriptor,
      @Nullable Class<?> annotation,
      Consumer<GeneratorAdapter> body) {
    int access = Opcodes.ACC_PUBLIC;
    GeneratorAdapter out =
        new GeneratorAdapter(
            writer.visitMethod(access, name, descriptor, null, null), access, name, descriptor);
    if (annotation != null) {
      out.visitAnnotation(Type.getDescriptor(annotation), true).visitEnd();
    }
    body.accept(out);
    out.returnValue();
    out.endMethod();
  }

  private void write(GeneratorAdapter out, Code code, Type wanted) {
    write(out, code);
    Type given = code.type();
    if (given.equals(wanted)) {
      return;
    } else if (wanted.equals(Type.VOID_TYPE)) {
      out.visitInsn(given.getSize() == 1 ? Opcodes.POP : Opcodes.POP2);
    } else if (Values.isPrimitive(wanted)) {
      out.cast(given, wanted);
    } else if (Values.isPrimitive(given)) {
      Type primitive = Code.primitiveOf(wanted).orElse(given);
      out.cast(given, primitive);
      out.valueOf(primitive);
    } else {
      out.checkCast(wanted);
    }
  }

  private void write(GeneratorAdapter out, Code code) {
    if (code instanceof Code.Literal literal) {
      if (literal.value() == null) {
        out.visitInsn(Opcodes.ACONST_NULL);
      } else {
        out.visitLdcInsn(literal.value());
      }
    } else if (code instanceof Code.Parameter parameter) {
      out.loadArg(parameter.index());
    } else if (code instanceof Code.Field field) {
      out.loadThis();
      out.getField(self, field.name(), field.type());
    } else if (code instanceof Code.Constant constant) {
      out.getStatic(constant.owner(), constant.name(), constant.type());
    } else if (code instanceof Code.New made) {
      String descriptor = made.constructor().desc;
      out.newInstance(made.type());
      out.dup();
      writeArguments(out, made.arguments(), descriptor);
      out.visitMethodInsn(
          Opcodes.INVOKESPECIAL, made.type().getInternalName(), "<init>", descriptor, false);
    } else if (code instanceof Code.Call call) {
      writeCall(out, call);
    } else if (code instanceof Code.Assign store) {
      out.loadThis();
      write(out, store.value(), store.field().type());
      out.putField(self, store.field().name(), store.field().type());
    } else if (code instanceof Code.Block block) {
      for (int index = 0; index < block.steps().size(); index++) {
        boolean last = index == block.steps().size() - 1;
        write(out, block.steps().get(index), last ? block.type() : Type.VOID_TYPE);
      }
    } else if (code instanceof Code.Attempt attempt) {
      writeAttempt(out, attempt);
    } else if (code instanceof Code.Switch choice) {
      writeSwitch(out, choice);
    } else {
      out.loadLocal(thrown);
    }
  }

  private void writeCall(GeneratorAdapter out, Code.Call call) {
    Code receiver = call.receiver();
    if (receiver != null) {
      write(out, receiver);
    } else if (!call.isStatic()) {
      out.loadThis();
    }
    writeArguments(out, call.arguments(), call.method().desc);
    boolean ofInterface = (call.owner().access & Opcodes.ACC_INTERFACE) != 0;
    out.visitMethodInsn(
        call.isStatic()
            ? Opcodes.INVOKESTATIC
            : ofInterface ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        call.owner().name,
        call.method().name,
        call.method().desc,
        ofInterface);
    called.add(call.method());
  }

  private void writeArguments(GeneratorAdapter out, List<Code> arguments, String descriptor) {
    Type[] parameters = Type.getArgumentTypes(descriptor);
    for (int index = 0; index < parameters.length; index++) {
      write(out, arguments.get(index), parameters[index]);
    }
  }

  private void writeAttempt(GeneratorAdapter out, Code.Attempt attempt) {
    Label start = out.mark();
    write(out, attempt.body(), Type.VOID_TYPE);
    Label end = out.mark();
    Label after = out.newLabel();
    out.goTo(after);
    out.catchException(start, end, null);
    thrown = out.newLocal(new Code.Thrown().type());
    out.storeLocal(thrown);
    write(out, attempt.handler(), Type.VOID_TYPE);
    out.mark(after);
  }

  private void writeSwitch(GeneratorAdapter out, Code.Switch choice) {
    write(out, choice.index(), Type.INT_TYPE);
    out.tableSwitch(
        IntStream.range(0, choice.cases().size()).toArray(),
        new TableSwitchGenerator() {
          @Override
          public void generateCase(int index, Label end) {
            write(out, choice.cases().get(index), Type.VOID_TYPE);
            out.goTo(end);
          }

          @Override
          public void generateDefault() {}
        });
  }
}
