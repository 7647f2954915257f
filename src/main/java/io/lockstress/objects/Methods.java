package io.lockstress.objects;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.BadInputException;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.References;
import io.lockstress.subject.Usage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Picks the methods of a class that are worth calling, and keeps the reason for each that is not.
 */
final class Methods {
  private static final String OF_EVERY_OBJECT = "toString/0|hashCode/0|equals/1|clone/0|finalize/0";
  private static final String VIEW =
      ".*\\)Ljava/util/(\\w*Iterator|Enumeration|Spliterator|stream/\\w+);";

  final Promises promises;

  private final String name;
  private final boolean named;
  private final Map<MethodNode, ClassNode> owners;
  private final List<MethodNode> taken = new ArrayList<>();
  private final Map<String, List<MethodNode>> left = new LinkedHashMap<>();

  Methods(ClassPath classes, ClassNode type, Usage usage) {
    name = type.name.replaceFirst(".*[/$]", "");
    promises = new Promises(classes, type.name);
    named = !usage.methods().isEmpty();
    owners = callable(classes, type);
    Stream.concat(usage.methods().stream(), usage.singleCallers().stream().flatMap(List::stream))
        .forEach(this::requireKnown);
    owners.keySet().stream()
        .filter(method -> !named || usage.methods().contains(method.name))
        .forEach(taken::add);
    if (!named) {
      leave("they only say that they are not supported", References::isStub);
      leave("they give a view that changes", method -> method.desc.matches(VIEW));
      if (promises.apply()) {
        keepPromised();
      }
    }
  }

  /** The public instance methods, or if there are none, all that are not private. */
  static Map<MethodNode, ClassNode> callable(ClassPath classes, ClassNode type) {
    Map<MethodNode, ClassNode> all = new LinkedHashMap<>();
    Set<String> overridden = new HashSet<>();
    int hidden = Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
    for (ClassNode owner : classes.hierarchy(type.name)) {
      for (MethodNode method : owner.methods) {
        if (!isBridgeToItself(method)
            && overridden.add(method.name + method.desc.replaceFirst("\\).*", ""))
            && (method.access & hidden) == 0
            && !method.name.startsWith("<")
            && !owner.name.equals("java/lang/Object")
            && !Promises.shapeOf(method).matches(OF_EVERY_OBJECT)
            && (isPublic(method) || !ClassPath.isJdk(owner.name))) {
          all.put(method, owner);
        }
      }
    }
    if (all.keySet().stream().anyMatch(Methods::isPublic)) {
      all.keySet().removeIf(method -> !isPublic(method));
    }
    return all;
  }

  /** One that only widens a method's access or its result, and so hides nothing. */
  private static boolean isBridgeToItself(MethodNode method) {
    String parameters = method.desc.substring(0, method.desc.indexOf(')') + 1);
    return (method.access & Opcodes.ACC_BRIDGE) != 0
        && Stream.of(method.instructions.toArray())
            .anyMatch(
                each -> each instanceof MethodInsnNode call && call.desc.startsWith(parameters));
  }

  private static boolean isPublic(MethodNode method) {
    return (method.access & Opcodes.ACC_PUBLIC) != 0;
  }

  private void requireKnown(String method) {
    if (owners.keySet().stream().noneMatch(known -> known.name.equals(method))) {
      throw new BadInputException(
          name
              + " has no method '"
              + method
              + "' to call. Choose from: "
              + namesOf(owners.keySet().stream().map(known -> known.name)));
    }
  }

  private void keepPromised() {
    leave(
        "they are not among the single atomic actions of " + promises.names(),
        method -> !promises.cover(method));
    leave(
        "they are inherited, and made of several steps",
        method -> {
          ClassNode owner = owners.get(method);
          return owner != null && owner.name.startsWith("java/util/Abstract");
        });
    Set<String> shapes = new HashSet<>();
    leave("an overload is called", method -> !shapes.add(Promises.shapeOf(method)));
  }

  String className() {
    return name;
  }

  /** Whether the user chose them. */
  boolean areNamed() {
    return named;
  }

  List<MethodNode> taken() {
    return List.copyOf(taken);
  }

  void leave(String reason, Predicate<MethodNode> unwanted) {
    for (MethodNode method : taken()) {
      if (unwanted.test(method)) {
        taken.remove(method);
        left.computeIfAbsent(reason, any -> new ArrayList<>()).add(method);
      }
    }
  }

  /** A sentence for each reason. */
  List<String> reasons() {
    return left.entrySet().stream()
        .map(
            group ->
                "These methods of "
                    + name
                    + " are not called, because "
                    + group.getKey()
                    + ": "
                    + namesOf(group.getValue().stream().map(this::nameOf))
                    + ".")
        .toList();
  }

  /** With its parameters, if an overload is called. */
  private String nameOf(MethodNode method) {
    return taken.stream().noneMatch(other -> other.name.equals(method.name))
        ? method.name
        : Stream.of(Type.getArgumentTypes(method.desc))
            .map(type -> type.getClassName().replaceFirst(".*[.$]", ""))
            .collect(joining(", ", method.name + "(", ")"));
  }

  private static String namesOf(Stream<String> names) {
    return names.distinct().sorted().collect(joining(", "));
  }
}
