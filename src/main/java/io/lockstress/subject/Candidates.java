package io.lockstress.subject;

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
    List<String> shaped =
        declared.stream().filter(name -> Shape.of(classes, name).isPresent()).toList();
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
}
