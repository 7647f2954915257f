package io.lockstress.targets;

import io.lockstress.kinds.Kinds;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Entry;
import io.lockstress.subject.References;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Picks the classes of a source file that are meant to be tested. */
final class Candidates {
  private Candidates() {}

  /**
   * A lock that another subject in its file is built from, such as a tree's node, is only a part.
   */
  static List<String> among(ClassPath classes, List<String> declared, SourceFile file) {
    List<String> shaped = declared.stream().filter(name -> hasShape(classes, name)).toList();
    Predicate<String> isMain =
        name ->
            ActorTest.isTest(classes.get(name))
                || name.substring(name.lastIndexOf('/') + 1).equals(file.baseName());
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
  static boolean hasShape(ClassPath classes, String name) {
    Entry plain = Entry.forUser(name, name);
    return Kinds.recognise(classes, name, plain)
        .or(() -> Kinds.recognise(classes, name, plain.withCapacity(2)))
        .isPresent();
  }
}
