package io.lockstress.objects;

import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** The methods that the JDK's collection interfaces have as single, atomic actions. */
final class Promises {
  /**
   * Each is a name and a number of parameters. Those that only wrap one of these are not listed.
   */
  private static final Map<String, String> ATOMIC =
      Map.of(
          "java/util/Map", "get/1 put/2 remove/1 containsKey/1",
          "java/util/concurrent/ConcurrentMap",
              "putIfAbsent/2 remove/2 replace/2 replace/3 computeIfAbsent/2 computeIfPresent/2"
                  + " compute/2 merge/3",
          "java/util/Set", "add/1 remove/1 contains/1",
          "java/util/List", "add/1 get/1 set/2 remove/1 contains/1",
          "java/util/Queue", "offer/1 poll/0 peek/0",
          "java/util/Deque",
              "offerFirst/1 offerLast/1 pollFirst/0 pollLast/0 peekFirst/0 peekLast/0",
          "java/util/concurrent/BlockingQueue", "put/1 take/0",
          "java/util/concurrent/BlockingDeque", "putFirst/1 takeLast/0");

  private final Set<String> interfaces = new TreeSet<>();

  Promises(ClassPath classes, String name) {
    classes.hierarchy(name).stream()
        .map(type -> type.name)
        .filter(ATOMIC::containsKey)
        .forEach(interfaces::add);
  }

  static String shapeOf(MethodNode method) {
    return method.name + "/" + Type.getArgumentCount(method.desc);
  }

  boolean apply() {
    return !interfaces.isEmpty();
  }

  boolean cover(MethodNode method) {
    return interfaces.stream()
        .anyMatch(name -> (" " + ATOMIC.get(name) + " ").contains(" " + shapeOf(method) + " "));
  }

  /** Whether it is a table, whose methods take a key first. */
  boolean hasKeys() {
    return interfaces.contains("java/util/Map") || interfaces.contains("java/util/Set");
  }

  /** Whether a table's method is one of the few that are called with several keys. */
  static boolean isBasic(MethodNode method) {
    return shapeOf(method).matches("put/2|(add|get|remove|contains)/1");
  }

  String names() {
    return interfaces.stream().map(name -> name.replaceFirst(".*/", "")).collect(joining(" and "));
  }
}
