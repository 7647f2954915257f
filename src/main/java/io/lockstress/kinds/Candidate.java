package io.lockstress.kinds;

import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Code;
import io.lockstress.subject.Entry;
import io.lockstress.subject.References;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A class that may be a subject, and the ways to build it and call it. */
final class Candidate {
  final ClassPath classes;
  final ClassNode type;
  final Entry entry;

  /** The field of a test that holds an instance. */
  final Code.Field instance;

  Candidate(ClassPath classes, String name, Entry entry) {
    this.classes = classes;
    this.entry = entry;
    type = classes.get(name);
    instance = new Code.Field(Script.SUBJECT, Type.getObjectType(name));
  }

  boolean isConcrete() {
    return (type.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE)) == 0;
  }

  /** Whether the user has said which kind it is, so that its names need not hint at that. */
  boolean isAskedFor() {
    return !entry.usage().kind().isEmpty();
  }

  String simpleName() {
    return type.name.substring(type.name.lastIndexOf('/') + 1).replace('$', '.');
  }

  /** The instance methods that it declares or inherits, each once. */
  List<MethodNode> methods() {
    Set<String> overridden = new HashSet<>();
    int hidden =
        Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_BRIDGE | Opcodes.ACC_SYNTHETIC;
    return classes.hierarchy(type.name).stream()
        .flatMap(owner -> owner.methods.stream())
        .filter(method -> (method.access & hidden) == 0 && !method.name.startsWith("<"))
        .filter(method -> overridden.add(method.name + method.desc))
        .toList();
  }

  /**
   * A method whose name and descriptor match these patterns. Of overloads, it takes the one with
   * fewest parameters: a JDK lock's int is no thread index.
   */
  Optional<MethodNode> find(String names, String descriptors) {
    return methods().stream()
        .filter(method -> method.name.matches(names) && method.desc.matches(descriptors))
        .min(Comparator.comparingInt(method -> Type.getArgumentCount(method.desc)));
  }

  /**
   * Each set of methods that is spelt in one of these ways, such as {@code "lock unlock"}. Those
   * that only say that they are not supported count only if there are no others.
   */
  List<List<MethodNode>> spellings(List<String> descriptors, String... ways) {
    List<List<MethodNode>> found = new ArrayList<>();
    for (String way : ways) {
      String[] names = way.split(" ", -1);
      found.add(
          IntStream.range(0, names.length)
              .mapToObj(index -> find(names[index], descriptors.get(index)))
              .flatMap(Optional::stream)
              .toList());
    }
    found.removeIf(methods -> methods.size() < descriptors.size());
    List<List<MethodNode>> working =
        found.stream().filter(methods -> methods.stream().noneMatch(References::isStub)).toList();
    return working.isEmpty() ? found : working;
  }

  /** Names the spellings after the first, which are not tested. */
  List<String> remarksOn(List<List<MethodNode>> spellings) {
    String others =
        spellings.stream()
            .skip(1)
            .flatMap(List::stream)
            .map(method -> simpleName() + "." + method.name)
            .sorted()
            .collect(joining(", "));
    return others.isEmpty()
        ? List.of()
        : List.of(
            "Only the first methods of a known shape are tested, so these were not: "
                + others
                + ".");
  }

  /** In lower case, and empty if the class was compiled without names. */
  static String nameOfParameter(MethodNode method, int index) {
    int field =
        ((method.access & Opcodes.ACC_STATIC) == 0 ? 1 : 0)
            + Stream.of(Type.getArgumentTypes(method.desc))
                .limit(index)
                .mapToInt(Type::getSize)
                .sum();
    return Stream.ofNullable(method.localVariables)
        .flatMap(List::stream)
        .filter(local -> local.index == field)
        .map(local -> local.name.toLowerCase(Locale.ROOT))
        .findFirst()
        .orElse("");
  }

  /** The constructor that takes so many {@code int}s. */
  Optional<MethodNode> constructor(int ints) {
    return type.methods.stream()
        .filter(
            method ->
                method.name.equals("<init>") && method.desc.equals("(" + "I".repeat(ints) + ")V"))
        .filter(method -> isConcrete())
        .findFirst();
  }

  /**
   * A constructor that is told the size is preferred, since the other may assume too small a one.
   * Only an entry can say what a second number is.
   */
  Optional<MethodNode> sizedConstructor() {
    return constructor(1)
        .or(() -> constructor(0))
        .or(() -> constructor(2).filter(any -> entry.capacity() > 0));
  }

  /** Builds the instance by {@link #sizedConstructor}, which takes as many of these as it needs. */
  Code create(Object... numbers) {
    return createBy(sizedConstructor().orElseThrow(), numbers);
  }

  Code createBy(MethodNode constructor, Object... arguments) {
    return new Code.Assign(
        instance, new Code.New(instance.type(), constructor, Code.listOf(arguments)));
  }

  /** A call of the instance, which takes as many of these arguments as it needs. */
  Code call(MethodNode method, Object... arguments) {
    return new Code.Call(instance, type, method, Code.listOf(arguments));
  }

  /** A script whose fixture gets these arguments. */
  Script script(Class<?> fixture, Object... arguments) {
    return new Script(classes, fixture, arguments);
  }
}
