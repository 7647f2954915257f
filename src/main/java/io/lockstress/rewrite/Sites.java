package io.lockstress.rewrite;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds a subject's accesses and fences. Constructors are left out: nothing is shared while they
 * run.
 */
public final class Sites {
  private final ClassPath classes;
  private final Set<String> own;
  private final List<Site> found = new ArrayList<>();

  private Sites(ClassPath classes, Collection<String> own) {
    this.classes = classes;
    this.own = Set.copyOf(own);
  }

  public static List<Site> of(Subject subject) {
    return of(subject.classes(), subject.ownClasses());
  }

  static List<Site> of(ClassPath classes, List<String> own) {
    Sites sites = new Sites(classes, own);
    for (String name : own) {
      ClassNode type = classes.get(name);
      for (MethodNode method : type.methods) {
        if (!method.name.startsWith("<") && method.instructions.size() > 0) {
          sites.scan(type, method);
        }
      }
    }
    return sites.found;
  }

  /** The fields that a per-field mode can name. */
  public static List<String> fields(Subject subject) {
    return of(subject).stream().filter(Site::isLoadOrStore).map(Site::field).distinct().toList();
  }

  private void scan(ClassNode type, MethodNode method) {
    Origins origins = new Origins(classes, type, method);
    // The adapter follows the verifier's types, which tell a boolean array from a byte array.
    AnalyzerAdapter types =
        new AnalyzerAdapter(type.name, method.access, method.name, method.desc, null);
    int line = 0;
    int index = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      }
      Access access = types.stack == null ? null : classify(instruction, types.stack, origins);
      if (access != null) {
        found.add(
            new Site(
                type.name,
                method.name + method.desc,
                index,
                requireNonNullElse(type.sourceFile, type.name),
                line,
                access.route,
                access.callee,
                access.field,
                access.array,
                strengthsOf(access.callee, instruction)));
      }
      instruction.accept(types);
      index += instruction.getOpcode() >= 0 ? 1 : 0;
    }
  }

  private record Access(Site.Route route, Callee callee, String field, String array) {
    static Access direct(
        Site.Route route, boolean loads, String field, String array, Strength strength) {
      return new Access(
          route,
          new Callee(Callee.VAR_HANDLE, Site.Route.HANDLE, loads ? "get" : "set", "", strength),
          field,
          array);
    }
  }

  private static List<Strength> strengthsOf(Callee callee, AbstractInsnNode instruction) {
    if (callee.operation() == Site.Operation.FENCE) {
      return List.of(Strength.VOLATILE, Strength.PLAIN);
    }
    // Two fractions that a compareAndSet finds equal may not be so for ==.
    boolean comparesFractions =
        callee.verb().equals(Callee.COMPARE_AND_SET)
            && instruction instanceof MethodInsnNode call
            && call.desc.matches(".*[FD]\\)Z");
    return Stream.of(Strength.values())
        .sorted(Comparator.reverseOrder())
        .filter(
            strength ->
                strength == callee.strength()
                    || (!comparesFractions && callee.onAHandle(strength).isPresent()))
        .toList();
  }

  private @Nullable Access classify(
      AbstractInsnNode instruction, List<Object> stack, Origins origins) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      return ofField(field);
    }
    if (instruction instanceof MethodInsnNode call && opcode != Opcodes.INVOKESPECIAL) {
      return ofCall(call, origins);
    }
    boolean loads = opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD;
    if (!loads && (opcode < Opcodes.IASTORE || opcode > Opcodes.SASTORE)) {
      return null;
    }
    int operands = loads ? 1 : 2;
    int slots = operands + (opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE ? 1 : 0);
    String field = origins.fieldOf(instruction, operands);
    if (field.startsWith("$") || !(stack.get(stack.size() - 1 - slots) instanceof String array)) {
      return null;
    }
    return Access.direct(Site.Route.ARRAY, loads, field, array, Strength.PLAIN);
  }

  private @Nullable Access ofField(FieldInsnNode instruction) {
    ClassPath.DeclaredField field =
        own.contains(instruction.owner)
            ? classes.field(instruction.owner, instruction.name).orElse(null)
            : null;
    if (field == null
        || !own.contains(field.owner().name)
        || (field.node().access & Opcodes.ACC_FINAL) != 0) {
      return null;
    }
    boolean loads =
        instruction.getOpcode() == Opcodes.GETFIELD || instruction.getOpcode() == Opcodes.GETSTATIC;
    return Access.direct(
        Site.Route.FIELD,
        loads,
        instruction.name,
        "",
        (field.node().access & Opcodes.ACC_VOLATILE) != 0 ? Strength.VOLATILE : Strength.PLAIN);
  }

  private @Nullable Access ofCall(MethodInsnNode call, Origins origins) {
    Callee callee = Callee.of(declarerOf(call), call.name).orElse(null);
    if (callee == null) {
      return null;
    }
    int arguments = Type.getArgumentCount(call.desc);
    String field =
        callee.operation() == Site.Operation.FENCE
            ? call.name
            : switch (callee.route()) {
              case HANDLE ->
                  call.desc.startsWith("([")
                      ? origins.fieldOf(call, arguments - 1)
                      : origins.targetOf(call, arguments, arguments);
              case UPDATER ->
                  isSubclassed(callee.owner())
                      ? null
                      : origins.targetOf(call, arguments, arguments);
              case UNSAFE ->
                  call.desc.startsWith("(Ljava/lang/Object;J")
                      ? origins.targetOf(call, arguments - 2, arguments - 1)
                      : null;
              default -> origins.fieldOf(call, arguments);
            };
    return field == null ? null : new Access(callee.route(), callee, field, "");
  }

  /** What an updater of the subject's own does is in its own code. */
  private boolean isSubclassed(String updater) {
    return own.stream().anyMatch(name -> updater.equals(classes.get(name).superName));
  }

  /** A subject may extend an atomic, and call its methods as its own. */
  private String declarerOf(MethodInsnNode call) {
    return !own.contains(call.owner)
        ? call.owner
        : classes.hierarchy(call.owner).stream()
            .filter(
                type ->
                    type.methods.stream()
                        .anyMatch(
                            method ->
                                method.name.equals(call.name) && method.desc.equals(call.desc)))
            .map(type -> type.name)
            .findFirst()
            .orElse(call.owner);
  }
}
