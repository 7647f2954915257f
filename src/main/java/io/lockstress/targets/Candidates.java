package io.lockstress.targets;

import io.lockstress.kinds.Kinds;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Entry;
import io.lockstress.subject.References;
import io.lockstress.subject.Usage;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Picks the classes of a source file that are meant to be tested. */
final class Candidates {
  private Candidates() {}

  /** A file that the user has {@code named} gives its main class, if no class in it has a shape. */
  static List<String> among(
      ClassPath classes, List<String> declared, SourceFile file, Usage usage, boolean named) {
    if (usage.kind().equals(Usage.PROGRAM) && !usage.methods().isEmpty()) {
      return declared.stream().filter(name -> isNamedAs(file, name)).toList();
    }
    List<String> shaped =
        withoutParts(
            classes,
            declared.stream().filter(name -> hasShape(classes, name, usage)).toList(),
            file);
    if (!shaped.isEmpty()
        || usage.kind().equals(Usage.PROGRAM)
        || !(named || usage.kind().equals(Usage.OBJECT))) {
      return shaped;
    }
    List<String> plain =
        declared.stream()
            .filter(
                name ->
                    isPlain(classes, name)
                        || (usage.kind().isEmpty() && Kinds.hasMain(classes, name)))
            .filter(
                name ->
                    named || !("." + name.replace('/', '.')).endsWith("." + usage.specification()))
            .toList();
    return plain.stream()
        .filter(name -> isNamedAs(file, name))
        .findFirst()
        .or(
            () ->
                plain.stream()
                    .filter(name -> usage.kind().isEmpty() && Kinds.hasMain(classes, name))
                    .findFirst())
        .or(() -> plain.stream().findFirst())
        .stream()
        .toList();
  }

  /** A top-level class with methods to call. */
  static boolean isPlain(ClassPath classes, String name) {
    ClassNode type = classes.get(name);
    return !name.contains("$")
        && (type.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_ENUM)) == 0
        && Kinds.hasMethods(classes, name);
  }

  private static boolean isNamedAs(SourceFile file, String name) {
    return name.substring(name.lastIndexOf('/') + 1).equals(file.baseName());
  }

  /**
   * A lock that another subject in its file is built from, such as a tree's node, is only a part.
   */
  private static List<String> withoutParts(
      ClassPath classes, List<String> shaped, SourceFile file) {
    Predicate<String> isMain = name -> ActorTest.isTest(classes.get(name)) || isNamedAs(file, name);
    BiPredicate<String, String> uses =
        (user, used) -> References.usedBy(classes.get(user)).contains(used);
    return shaped.stream()
        .filter(
            name ->
                isMain.test(name)
                    || shaped.stream()
                        .noneMatch(
                            user ->
                                uses.test(user, name)
                                    && (isMain.test(user) || !uses.test(name, user))))
        .toList();
  }

  /** A class that an entry could give a second number counts too, so that it is refused by name. */
  static boolean hasShape(ClassPath classes, String name, Usage usage) {
    Entry plain = Entry.forUser(name, name, usage);
    return Kinds.recognise(classes, name, plain)
        .or(() -> Kinds.recognise(classes, name, plain.withCapacity(2)))
        .isPresent();
  }
}
