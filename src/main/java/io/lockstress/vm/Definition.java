package io.lockstress.vm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What the interpreter keeps of a class that the program has defined from bytes. Whether it is
 * defined, and by which loader, is in the guest's memory, so each execution has its own answer. For
 * the same reason each thread asks the loader for a name before it uses what the name is linked to.
 */
public final class Definition {
  /**
   * What makes it the same class in two executions.
   *
   * @param file the class file, with a character for each byte
   * @param loader a number that its loader has in every execution
   * @param supertypes its superclass, and then its interfaces
   * @param nestHost that of a hidden class which has joined a nest
   * @param inSetUp whether every execution has it, so that it can be initialised ahead
   */
  public record Key(
      String file,
      int loader,
      List<Klass> supertypes,
      boolean hidden,
      @Nullable Klass nestHost,
      boolean inSetUp) {}

  /** A thread has one for each name that it has asked a class's loader for. */
  record Link(Klass from, String name) {}

  private final Key key;
  private final Map<String, Klass> links = new HashMap<>();

  /** The names that were linked in set-up, which no thread has to ask for. */
  private final Set<String> settled = new HashSet<>();

  Definition(Key key) {
    this.key = key;
  }

  public Key key() {
    return key;
  }

  @Nullable Klass linked(String name) {
    return links.get(name);
  }

  boolean isSettled(String name) {
    return settled.contains(name);
  }

  void settle(String name) {
    settled.add(name);
  }

  void copyLinksFrom(Definition other, Copier copier) {
    other.links.forEach((name, type) -> links.put(name, copier.of(type)));
    settled.addAll(other.settled);
  }

  void link(String name, Klass type) {
    if (!links.computeIfAbsent(name, absent -> type).equals(type)) {
      throw new Trap.Unsupported(
          "a class loader gives another class for " + type + " in another execution");
    }
  }

  /** The types that must be loaded before an instruction can run. */
  static List<Type> typesIn(AbstractInsnNode instruction) {
    List<Type> types = new ArrayList<>();
    if (instruction instanceof MethodInsnNode call) {
      types.add(Type.getObjectType(call.owner));
    } else if (instruction instanceof FieldInsnNode field) {
      types.add(Type.getObjectType(field.owner));
    } else if (instruction instanceof TypeInsnNode typed) {
      types.add(Type.getObjectType(typed.desc));
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      types.add(Type.getType(array.desc));
    } else if (instruction instanceof LdcInsnNode load && load.cst instanceof Type type) {
      types.add(type);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      types.add(Type.getReturnType(call.desc));
      Stream.of(call.bsmArgs)
          .filter(Type.class::isInstance)
          .forEach(type -> types.add((Type) type));
    }
    return types;
  }

  /** Whether only guest code can make the constant. */
  static boolean isComputed(Object constant) {
    return constant instanceof Handle
        || constant instanceof ConstantDynamic
        || (constant instanceof Type type && type.getSort() == Type.METHOD);
  }
}
