package io.lockstress.subject;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.openjdk.jcstress.annotations.Result;

/** Finds the classes that belong with a subject. */
public final class References {
  public static final int MAX_CLASSES = 2000;

  private References() {}

  /**
   * The class and all that it reaches, short of the JDK, test libraries and result classes. The
   * nearest come first, and it stops once it has more than the limit.
   */
  public static List<String> closure(ClassPath classes, String root) {
    List<String> found = new ArrayList<>();
    Deque<String> pending = new ArrayDeque<>(List.of(root));
    Set<String> seen = new HashSet<>(pending);
    while (!pending.isEmpty() && found.size() <= MAX_CLASSES) {
      String name = pending.remove();
      Optional<ClassNode> type =
          ClassPath.isJdk(name)
                  || (ClassPath.isTestLibrary(name) && !ClassPath.isTestLibrary(root))
                  || name.startsWith("org/openjdk/jcstress/infra/")
                  || name.startsWith("org/openjdk/jcstress/annotations/")
              ? Optional.empty()
              : classes.find(name);
      if (type.isPresent()
          && (type.get().access & Opcodes.ACC_ANNOTATION) == 0
          && !Annotations.has(type.get(), Result.class)) {
        found.add(name);
        usedBy(type.get()).stream().filter(seen::add).forEach(pending::add);
      }
    }
    return found;
  }

  /** The classes that its code and signatures name. Merely being nested together does not count. */
  public static Set<String> usedBy(ClassNode type) {
    Set<String> used = new TreeSet<>(type.interfaces);
    used.add(type.superName);
    Remapper collector =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            used.add(name);
            return name;
          }
        };
    ClassVisitor visitor = new ClassRemapper(new ClassNode(), collector);
    visitor.visit(type.version, type.access, type.name, null, type.superName, null);
    type.fields.forEach(field -> field.accept(visitor));
    type.methods.forEach(method -> method.accept(visitor));
    used.remove(type.name);
    return used;
  }

  /** Whether a method only says that it is not supported. */
  public static boolean isStub(MethodNode method) {
    return Stream.of(method.instructions.toArray())
        .filter(instruction -> instruction.getOpcode() >= 0)
        .findFirst()
        .filter(
            first ->
                first instanceof TypeInsnNode made
                    && made.desc.equals("java/lang/UnsupportedOperationException"))
        .isPresent();
  }
}
