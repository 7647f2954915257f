package io.lockstress.objects;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Code;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A way to make the object under test: a constructor or a static factory, with its arguments. */
record Creator(ClassNode type, MethodNode method, List<Argument> arguments) {
  /** Some classes refuse the smallest. */
  private static final List<Integer> SIZES = List.of(2, 4, 16, 1);

  /** The ways to try, in order. One that takes only a size is first, so that the object fills. */
  static List<Creator> of(ClassPath classes, ClassNode type) {
    Arguments values = new Arguments(classes, Set.of());
    List<Creator> creators = new ArrayList<>();
    for (MethodNode method : methodsThatMake(type)) {
      Type[] parameters = Type.getArgumentTypes(method.desc);
      for (int size : method.desc.matches("\\((L[^;]*;)*\\).*") ? SIZES.subList(0, 1) : SIZES) {
        List<Argument> arguments =
            Stream.of(parameters)
                .flatMap(parameter -> values.forConstructor(parameter, size).stream())
                .toList();
        if (arguments.size() == parameters.length) {
          creators.add(new Creator(type, method, arguments));
        }
      }
    }
    return creators;
  }

  /** A constructor that takes only numbers and strings. */
  static Optional<MethodNode> simpleConstructorOf(ClassNode type) {
    return methodsThatMake(type).stream()
        .filter(Creator::isConstructor)
        .filter(
            method ->
                Stream.of(Type.getArgumentTypes(method.desc))
                    .allMatch(
                        each ->
                            Arguments.takesNumbers(each)
                                || each.equals(Type.getType(String.class))))
        .findFirst();
  }

  private static List<MethodNode> methodsThatMake(ClassNode type) {
    boolean concrete =
        (type.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE | Opcodes.ACC_ENUM)) == 0;
    int factory = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    return type.methods.stream()
        .filter(method -> (method.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC)) == 0)
        .filter(method -> (method.access & Opcodes.ACC_PUBLIC) != 0 || !ClassPath.isJdk(type.name))
        .filter(
            method ->
                isConstructor(method)
                    ? concrete
                    : (method.access & factory) == factory
                        && method.desc.endsWith(")L" + type.name + ";"))
        .sorted(
            Comparator.comparing((MethodNode method) -> (method.access & Opcodes.ACC_PUBLIC) == 0)
                .thenComparing(method -> !isConstructor(method))
                .thenComparingInt(
                    method ->
                        method.desc.startsWith("(I)") ? -1 : Type.getArgumentCount(method.desc)))
        .toList();
  }

  private static boolean isConstructor(MethodNode method) {
    return method.name.equals("<init>");
  }

  Code.Field instance() {
    return new Code.Field(Script.SUBJECT, Type.getObjectType(type.name));
  }

  /** Adds the making of the object to a script's set-up. */
  Script addTo(Script script) {
    List<Code> given = Argument.in(script, new Code.Literal(0), arguments);
    return script.first(
        new Code.Assign(
            instance(),
            isConstructor(method)
                ? new Code.New(instance().type(), method, given)
                : new Code.Call(null, type, method, given)));
  }

  String text() {
    String name = type.name.replaceFirst(".*[/$]", "");
    return Invocation.textOf(
        isConstructor(method) ? "new " + name : name + "." + method.name, arguments);
  }
}
