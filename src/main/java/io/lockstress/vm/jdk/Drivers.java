package io.lockstress.vm.jdk;

import io.lockstress.subject.ActorTest;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Vm;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.MethodNode;

/** Writes what a harness does around a test's methods, as one method for each thread. */
public final class Drivers {
  private static final String PRINT = "String valueOf(Object)";

  private final Vm vm;
  private final ActorTest test;
  private final List<String> instances;
  private final boolean loneSetUp;
  private final boolean loneArbiter;

  /** What is not lone is done by the main thread, as part of the search. */
  public Drivers(Vm vm, ActorTest test, boolean loneSetUp, boolean loneArbiter) {
    this.vm = vm;
    this.test = test;
    this.loneSetUp = loneSetUp;
    this.loneArbiter = loneArbiter;
    instances =
        Stream.of(test.state(), test.name(), test.result())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
  }

  public MethodInfo setUp() {
    return generate("set-up", Type.VOID_TYPE, this::construct);
  }

  public MethodInfo actor(MethodNode method) {
    return generate(
        method,
        Type.VOID_TYPE,
        code -> {
          if (!loneSetUp) {
            guest(code, "Lives", "int awaitStart()");
            code.pop();
          }
          call(code, method);
          if (!loneArbiter) {
            guest(code, "Lives", "void endActor()");
          }
        });
  }

  /** It returns the outcome. */
  public MethodInfo arbiter() {
    return generate("arbiter", Generated.STRING, this::arbitrate);
  }

  /** It returns the outcome, as a constant. */
  public MethodInfo main() {
    return generate(
        "main",
        Generated.STRING,
        code -> {
          if (!loneSetUp) {
            construct(code);
            guest(code, "Lives", "void startActors()");
          }
          guest(code, "Lives", "void joinActors()");
          arbitrate(code);
          code.invokeStatic(Generated.STRING, Method.getMethod(PRINT));
          guest(code, "Memory", "String constant(String)");
        });
  }

  /** The main thread of a program, which makes the calls of the test's only actor. */
  public MethodInfo program() {
    return generate(
        "program",
        Type.VOID_TYPE,
        code -> {
          if (!loneSetUp) {
            construct(code);
          }
          call(code, test.actors().get(0));
          guest(code, "Lives", "void endMain()");
        });
  }

  public MethodInfo startedThread() {
    return generate("started", Type.VOID_TYPE, code -> guest(code, "Lives", "void live()"));
  }

  private void construct(GeneratorAdapter code) {
    for (String name : instances) {
      Type type = Type.getObjectType(name);
      code.newInstance(type);
      code.dup();
      code.invokeConstructor(type, Method.getMethod("void <init>()"));
      code.push(instances.indexOf(name));
      guest(code, "Instances", "void put(Object, int)");
    }
  }

  private void arbitrate(GeneratorAdapter code) {
    MethodNode arbiter = test.arbiter();
    if (arbiter != null) {
      call(code, arbiter);
    }
    if (test.isTermination()) {
      code.push(ActorTest.TERMINATED);
    } else {
      push(code, Objects.requireNonNull(test.result()));
      code.invokeStatic(Generated.STRING, Method.getMethod(PRINT));
    }
  }

  private void call(GeneratorAdapter code, MethodNode method) {
    boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
    if (!isStatic) {
      push(code, test.name());
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      push(code, parameter.getInternalName());
    }
    code.visitMethodInsn(
        isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
        test.name(),
        method.name,
        method.desc,
        false);
    for (int slot = 0; slot < Type.getReturnType(method.desc).getSize(); slot++) {
      code.pop();
    }
  }

  /** A signal may also ask for the actor's thread, which is thread 0. */
  private void push(GeneratorAdapter code, String type) {
    code.push(Math.max(0, instances.indexOf(type)));
    if (instances.contains(type)) {
      guest(code, "Instances", "Object get(int)");
    } else {
      guest(code, "Threads", "Thread byIndex(int)");
    }
  }

  private static void guest(GeneratorAdapter code, String owner, String method) {
    code.invokeStatic(Type.getObjectType(Boundary.GUEST + owner), Method.getMethod(method));
  }

  private MethodInfo generate(Object key, Type result, Consumer<GeneratorAdapter> body) {
    return vm.generate(
        List.of(Drivers.class, key),
        name -> Generated.withMethod(name, Type.getMethodDescriptor(result), body));
  }
}
