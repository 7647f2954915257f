package io.lockstress.vm.jdk;

import io.lockstress.vm.Klass;
import io.lockstress.vm.Values;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The call sites that javac leaves to the JDK's bootstrap methods, written as bytecode. Exact. */
final class DynamicCalls {
  private static final char ARGUMENT = '\u0001';
  private static final char CONSTANT = '\u0002';
  private static final Type BUILDER = Type.getType(StringBuilder.class);
  private static final Type OBJECTS = Type.getObjectType("java/util/Objects");
  private static final Method EQUALS = Method.getMethod("boolean equals(Object, Object)");

  private final InvokeDynamicInsnNode site;
  private final GeneratorAdapter code;

  private DynamicCalls(InvokeDynamicInsnNode site, GeneratorAdapter code) {
    this.site = site;
    this.code = code;
  }

  static ClassNode write(String name, Klass caller, InvokeDynamicInsnNode site) {
    return switch (site.bsm.getOwner()) {
      case "java/lang/invoke/LambdaMetafactory" -> Lambdas.write(name, caller, site);
      case "java/lang/invoke/StringConcatFactory" -> write(name, site, DynamicCalls::concatenate);
      case "java/lang/runtime/SwitchBootstraps" -> write(name, site, DynamicCalls::findCase);
      case "java/lang/runtime/ObjectMethods" -> write(name, site, DynamicCalls::recordMethod);
      default -> new Bootstraps(name, caller).callSite(site);
    };
  }

  private static ClassNode write(
      String name, InvokeDynamicInsnNode site, Consumer<DynamicCalls> body) {
    return Generated.withMethod(name, site.desc, code -> body.accept(new DynamicCalls(site, code)));
  }

  private void recordMethod() {
    List<Handle> components = Stream.of(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
    switch (site.name) {
      case "equals" -> compareRecords(components);
      case "hashCode" -> hashRecord(components);
      default -> printRecord(components);
    }
  }

  private void concatenate() {
    Type[] types = code.getArgumentTypes();
    String recipe =
        site.bsmArgs.length == 0
            ? String.valueOf(ARGUMENT).repeat(types.length)
            : (String) site.bsmArgs[0];
    startText();
    int argument = 0;
    int constant = 1;
    for (String part : recipe.split("(?=[\u0001\u0002])|(?<=[\u0001\u0002])", -1)) {
      if (part.equals(String.valueOf(ARGUMENT))) {
        code.loadArg(argument);
        append(types[argument++]);
      } else if (!part.isEmpty()) {
        append(part.charAt(0) == CONSTANT ? site.bsmArgs[constant++].toString() : part);
      }
    }
    endText();
  }

  private void compareRecords(List<Handle> components) {
    Label differ = code.newLabel();
    code.loadArg(1);
    code.instanceOf((Type) site.bsmArgs[0]);
    code.ifZCmp(GeneratorAdapter.EQ, differ);
    for (Handle component : components) {
      code.valueOf(load(0, component));
      code.valueOf(load(1, component));
      code.invokeStatic(OBJECTS, EQUALS);
      code.ifZCmp(GeneratorAdapter.EQ, differ);
    }
    code.push(true);
    code.returnValue();
    code.mark(differ);
    code.push(false);
  }

  private void hashRecord(List<Handle> components) {
    code.push(0);
    for (Handle component : components) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.valueOf(load(0, component));
      code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  private void printRecord(List<Handle> components) {
    startText();
    append(((Type) site.bsmArgs[0]).getInternalName().replaceFirst(".*[/$]\\d*", "") + "[");
    for (Handle component : components) {
      append((component.equals(components.get(0)) ? "" : ", ") + component.getName() + "=");
      append(load(0, component));
    }
    append("]");
    endText();
  }

  private Type load(int argument, Handle component) {
    Type type = Type.getType(component.getDesc());
    code.loadArg(argument);
    code.getField(Type.getObjectType(component.getOwner()), component.getName(), type);
    return type;
  }

  /** The index of the first label, from argument 1 on, that argument 0 matches; -1 for null. */
  private void findCase() {
    Label present = code.newLabel();
    code.loadArg(0);
    code.ifNonNull(present);
    code.push(-1);
    code.returnValue();
    code.mark(present);
    for (int index = 0; index < site.bsmArgs.length; index++) {
      Label next = code.newLabel();
      code.loadArg(1);
      code.push(index);
      code.ifICmp(GeneratorAdapter.GT, next);
      code.loadArg(0);
      matches(site.bsmArgs[index]);
      code.ifZCmp(GeneratorAdapter.EQ, next);
      code.push(index);
      code.returnValue();
      code.mark(next);
    }
    code.push(site.bsmArgs.length);
  }

  private void matches(Object label) {
    if (label instanceof Type type) {
      code.instanceOf(type);
    } else if (label instanceof ConstantDynamic constant) {
      // An enum's constant is described by its class's description, and then its name.
      ConstantDynamic owner = (ConstantDynamic) constant.getBootstrapMethodArgument(1);
      Type type =
          Type.getObjectType(owner.getBootstrapMethodArgument(1).toString().replace('.', '/'));
      code.getStatic(type, constant.getBootstrapMethodArgument(2).toString(), type);
      code.invokeStatic(OBJECTS, EQUALS);
    } else if (site.name.equals("enumSwitch")) {
      code.getStatic(code.getArgumentTypes()[0], label.toString(), code.getArgumentTypes()[0]);
      code.invokeStatic(OBJECTS, EQUALS);
    } else {
      code.visitLdcInsn(label);
      if (label instanceof Integer) {
        Type selector = code.getArgumentTypes()[0];
        code.valueOf(
            switch (selector.getClassName()) {
              case "java.lang.Character" -> Type.CHAR_TYPE;
              case "java.lang.Byte" -> Type.BYTE_TYPE;
              case "java.lang.Short" -> Type.SHORT_TYPE;
              default -> Type.INT_TYPE;
            });
      }
      code.invokeStatic(OBJECTS, EQUALS);
    }
  }

  private void startText() {
    code.newInstance(BUILDER);
    code.dup();
    code.invokeConstructor(BUILDER, Method.getMethod("void <init>()"));
  }

  private void append(String text) {
    code.push(text);
    append(Generated.STRING);
  }

  private void append(Type type) {
    Type parameter =
        type.equals(Type.BYTE_TYPE) || type.equals(Type.SHORT_TYPE)
            ? Type.INT_TYPE
            : Values.isPrimitive(type) ? type : Generated.OBJECT;
    code.invokeVirtual(BUILDER, new Method("append", BUILDER, new Type[] {parameter}));
  }

  private void endText() {
    code.invokeVirtual(BUILDER, Method.getMethod("String toString()"));
  }
}
