package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Definition;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Term;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;

/** The native methods of {@code Class}, of its members and of its constant pool. Exact. */
final class ClassCalls {
  private final ClassPath classes;
  private final Map<Klass, Optional<ClassFile>> files = new HashMap<>();

  ClassCalls(ClassPath classes) {
    this.classes = classes;
  }

  Object call(Call call) {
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
    Optional<Definition.Key> defined = Optional.ofNullable(type.definition()).map(Definition::key);
    Function<String, Klass> named = name -> call.run.resolve(type, Type.getObjectType(name));
    return switch (call.name) {
      case "isInstance" -> Term.of(new Operator.IsA(vm, type, false), call.value(1));
      case "isAssignableFrom" -> Values.of(call.get(1, Klass.class).isA(type));
      case "isInterface" -> Values.of(type.isInterface());
      case "isArray" -> Values.of(type.element() != null);
      case "isPrimitive" -> Values.of(isPrimitive(type));
      case "isHidden" ->
          Values.of(
              type.name().startsWith(Boundary.GUEST + "Lambda")
                  || defined.filter(Definition.Key::hidden).isPresent());
      case "isRecord0" -> Values.of(type.extendsClass("java/lang/Record"));
      case "desiredAssertionStatus0" ->
          Values.of(!ClassPath.isJdk(type.name()) && !type.name().startsWith(Boundary.GUEST));
      case "getModifiers", "getClassAccessFlagsRaw0" -> Integer.valueOf(modifiersOf(type));
      case "getSuperclass" -> orNull(type.isInterface() ? null : type.parent());
      case "getInterfaces0" -> vm.constants().array(vm.klass(Class.class), type.interfaces());
      case "getDeclaringClass0" ->
          orNull(nesting(type).map(inner -> inner.outerName).map(named).orElse(null));
      case "getSimpleBinaryName0" -> text(vm, nesting(type).map(inner -> inner.innerName));
      case "getGenericSignature0" -> text(vm, node.map(found -> found.signature));
      case "getEnclosingMethod0" -> enclosingMethod(vm, type.node(), named);
      case "getNestHost0" ->
          defined.filter(Definition.Key::hidden).isPresent()
              ? defined.map(Definition.Key::nestHost).orElse(type)
              : nestHostOf(type.host(), named);
      case "getNestMembers0" -> {
        Klass host = nestHostOf(type, named);
        Stream<Klass> members =
            Stream.ofNullable(requireNonNull(host.node()).nestMembers)
                .flatMap(List::stream)
                .map(name -> call.run.resolve(host, Type.getObjectType(name)));
        yield vm.constants()
            .array(vm.klass(Class.class), Stream.concat(Stream.of(host), members).toList());
      }
      case "getClassFileVersion0" -> node.map(found -> found.version).orElse(Opcodes.V17);
      case "getRawAnnotations" -> attribute(vm, type, "", ClassFile.ANNOTATIONS);
      case "getRawTypeAnnotations" -> attribute(vm, type, "", ClassFile.TYPE_ANNOTATIONS);
      case "getConstantPool" ->
          vm.constants().object(vm.klass(call.returnType()), Map.of("constantPoolOop", type));
      case "getDeclaredClasses0" ->
          vm.constants()
              .array(
                  vm.klass(Class.class),
                  node.stream()
                      .flatMap(found -> found.innerClasses.stream())
                      .filter(inner -> type.name().equals(inner.outerName))
                      .map(inner -> named.apply(inner.name))
                      .toList());
      case "getSigners" -> Values.NULL;
      case "getDeclaredFields0" -> new Members(this, call, type, call.isTrue(1)).fields();
      case "getDeclaredMethods0" -> new Members(this, call, type, call.isTrue(1)).methods();
      case "getDeclaredConstructors0" ->
          new Members(this, call, type, call.isTrue(1)).constructors();
      case "getRecordComponents0" ->
          new Members(this, call, type, false)
              .components(node.map(found -> found.recordComponents).orElse(List.of()));
      case "getPermittedSubclasses0" ->
          node.map(found -> found.permittedSubclasses)
              .<Object>map(
                  names ->
                      vm.constants()
                          .array(vm.klass(Class.class), names.stream().map(named).toList()))
              .orElse(Values.NULL);
      default -> throw Releases.noModel(call);
    };
  }

  /** The natives that a model of a field or an executable calls, with the member's mirror. */
  Object ofMember(Call call) {
    Vm vm = call.vm;
    Object member = call.get(0, Object.class);
    if (member instanceof FieldInfo field) {
      return attribute(
          vm, field.owner(), field.name() + field.node().desc, ClassFile.TYPE_ANNOTATIONS);
    }
    MethodInfo method = (MethodInfo) member;
    if (call.name.equals("typeAnnotationsOf")) {
      return attribute(
          vm, method.owner(), method.name() + method.node().desc, ClassFile.TYPE_ANNOTATIONS);
    }
    return new Members(this, call, method.owner(), false).parameters(method);
  }

  Object ofPool(Call call) {
    ClassFile file = fileOf(call.get(1, Klass.class)).orElseThrow();
    int index = call.get(2, Integer.class);
    return switch (call.name) {
      case "getUTF8At0" -> call.vm.constants().string(file.textAt(index));
      case "getIntAt0", "getLongAt0", "getFloatAt0", "getDoubleAt0" -> file.numberAt(index);
      default -> throw call.unsupported();
    };
  }

  /** An array of bytes, or null. */
  Object attribute(Vm vm, Klass type, String member, String name) {
    return fileOf(type)
        .flatMap(file -> file.attribute(member, name))
        .map(bytes -> IntStream.range(0, bytes.length).mapToObj(at -> (int) bytes[at]).toList())
        .<Object>map(bytes -> vm.constants().array(vm.klass(Type.BYTE_TYPE), bytes))
        .orElse(Values.NULL);
  }

  private Optional<ClassFile> fileOf(Klass type) {
    Definition definition = type.definition();
    if (type.node() == null || !type.host().equals(type)) {
      return Optional.empty();
    }
    return files.computeIfAbsent(
        type,
        absent ->
            (definition == null
                    ? classes.bytes(type.name())
                    : Optional.of(definition.key().file().getBytes(ISO_8859_1)))
                .map(ClassFile::new));
  }

  private static Klass nestHostOf(Klass type, Function<String, Klass> named) {
    return Optional.ofNullable(type.node()).map(node -> node.nestHostClass).map(named).orElse(type);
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

  private static Object enclosingMethod(
      Vm vm, @Nullable ClassNode node, Function<String, Klass> named) {
    return node == null || node.outerClass == null
        ? Values.NULL
        : vm.constants()
            .array(
                vm.klass(Object.class),
                List.of(
                    named.apply(node.outerClass),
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
