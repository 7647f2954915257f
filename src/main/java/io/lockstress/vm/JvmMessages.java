package io.lockstress.vm;

import io.lockstress.subject.ClassPath;

/** The words that HotSpot puts in the exceptions of casts and array stores. */
public final class JvmMessages {
  private JvmMessages() {}

  /** As {@code Class.getName} gives it. */
  public static String nameOf(Klass type) {
    return type.element() == null ? type.toString() : type.name().replace('/', '.');
  }

  public static String ofCast(Klass from, Klass to) {
    String homes =
        homeOf(from).equals(homeOf(to))
            ? nameOf(from) + " and " + nameOf(to) + " are in " + homeOf(to)
            : nameOf(from) + " is in " + homeOf(from) + "; " + nameOf(to) + " is in " + homeOf(to);
    return "class %s cannot be cast to class %s (%s)".formatted(nameOf(from), nameOf(to), homes);
  }

  private static String homeOf(Klass type) {
    Klass element = type.element();
    if (element != null) {
      return homeOf(element);
    }
    return ClassPath.moduleOf(type.node() == null ? "java/lang/Object" : type.name())
        .map(module -> "module " + module.getName() + " of loader '" + loaderOf(module) + "'")
        .orElse("unnamed module of loader 'app'");
  }

  private static String loaderOf(Module module) {
    return module.getClassLoader() == null ? "bootstrap" : module.getClassLoader().getName();
  }
}
