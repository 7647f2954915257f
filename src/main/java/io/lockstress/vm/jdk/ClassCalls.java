package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Term;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;

/** The native methods of {@code Class}. Exact; those for annotations have no model. */
final class ClassCalls {
  private ClassCalls() {}

  static Object call(Call call) {
    Vm vm = call.vm;
    if (call.name.equals("registerNatives")) {
      return Values.NOTHING;
    }
    if (call.name.equals("getPrimitiveClass")) {
      String name = call.text(0);
      return vm.klass(
          Generated.PRIMITIVES.stream()
              .filter(type -> type.getClassName().equals(name))
              .findFirst()
              .orElseThrow());
    }
    Klass type = call.get(0, Klass.class);
    Optional<ClassNode> node = Optional.ofNullable(type.node());
    return switch (call.name) {
      case "isInstance" -> Term.of(new Operator.IsA(vm, type, false), call.value(1));
      case "isAssignableFrom" -> Values.of(call.get(1, Klass.class).isA(type));
      case "isInterface" -> Values.of(type.isInterface());
      case "isArray" -> Values.of(type.element() != null);
      case "isPrimitive" -> Values.of(isPrimitive(type));
      case "isHidden" -> Values.of(type.name().startsWith(Boundary.GUEST + "Lambda"));
      case "isRecord0" -> Values.of(type.extendsClass("java/lang/Record"));
      case "desiredAssertionStatus0" ->
          Values.of(!ClassPath.isJdk(type.name()) && !type.name().startsWith(Boundary.GUEST));
      case "getModifiers", "getClassAccessFlagsRaw0" -> Integer.valueOf(modifiersOf(type));
      case "getSuperclass" -> orNull(type.isInterface() ? null : type.parent());
      case "getInterfaces0" -> vm.constants().array(vm.klass(Class.class), type.interfaces());
      case "getDeclaringClass0" ->
          orNull(nesting(type).map(inner -> inner.outerName).map(vm::klass).orElse(null));
      case "getSimpleBinaryName0" -> text(vm, nesting(type).map(inner -> inner.innerName));
      case "getGenericSignature0" -> text(vm, node.map(found -> found.signature));
      case "getEnclosingMethod0" -> enclosingMethod(vm, type.node());
      case "getNestHost0" -> node.map(found -> found.nestHostClass).map(vm::klass).orElse(type);
      case "getDeclaredClasses0" ->
          vm.constants()
              .array(
                  vm.klass(Class.class),
                  node.stream()
                      .flatMap(found -> found.innerClasses.stream())
                      .filter(inner -> type.name().equals(inner.outerName))
                      .map(inner -> vm.klass(inner.name))
                      .toList());
      case "getProtectionDomain0", "getSigners" -> Values.NULL;
      case "getDeclaredFields0" -> Members.of(call).fields();
      case "getDeclaredMethods0" -> Members.of(call).methods();
      case "getDeclaredConstructors0" -> Members.of(call).constructors();
      case "getRecordComponents0" ->
          new Members(call, vm, type, false)
              .components(node.map(found -> found.recordComponents).orElse(List.of()));

      case "getPermittedSubclasses0" ->
          node.map(found -> found.permittedSubclasses)
              .<Object>map(
                  names ->
                      vm.constants()
                          .array(vm.klass(Class.class), names.stream().map(vm::klass).toList()))
              .orElse(Values.NULL);
      default -> throw Releases.noModel(call);
    };
  }

  static boolean isPrimitive(Klass type) {
    return type.node() == null && type.element() == null;
  }

  static int modifiersOf(Klass type) {
    ClassNode node = type.node();
    if (node == null) {
      return Modifier.FINAL
          | Modifier.ABSTRACT
          | (isPrimitive(type)
              ? Modifier.PUBLIC
              : modifiersOf(requireNonNull(type.element())) & Modifier.constructorModifiers());
    }
    return nesting(type).map(inner -> inner.access).orElse(node.access)
        & 0xFFFF
        & ~Opcodes.ACC_SUPER;
  }

  private static Optional<InnerClassNode> nesting(Klass type) {
    return Stream.ofNullable(type.node())
        .flatMap(node -> node.innerClasses.stream())
        .filter(inner -> inner.name.equals(type.name()))
        .findFirst();
  }

  private static Object enclosingMethod(Vm vm, @Nullable ClassNode node) {
    return node == null || node.outerClass == null
        ? Values.NULL
        : vm.constants()
            .array(
                vm.klass(Object.class),
                List.of(
                    vm.klass(node.outerClass),
                    text(vm, Optional.ofNullable(node.outerMethod)),
                    text(vm, Optional.ofNullable(node.outerMethodDesc))));
  }

  static Object text(Vm vm, Optional<String> text) {
    return orNull(text.map(vm.constants()::string).orElse(null));
  }

  static Object orNull(@Nullable Object value) {
    return value == null ? Values.NULL : value;
  }
}
