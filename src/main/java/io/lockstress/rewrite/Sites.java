package io.lockstress.rewrite;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Order;
import io.lockstress.subject.Subject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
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

/** Finds a subject's accesses. Constructors are left out: nothing is shared while they run. */
public final class Sites {
  private static final Pattern ATOMIC =
      Pattern.compile(
          "java/util/concurrent/atomic/Atomic(Boolean|(Integer|Long|Reference)(Array)?)");
  private static final Pattern LOAD_OR_STORE =
      Pattern.compile("(get|set|lazySet)(Plain|Opaque|Acquire|Release|Volatile)?");
  private static final Pattern UPDATE =
      Pattern.compile(
          "(weakCompareAnd|compareAnd|getAnd|(in|de)crementAnd|addAnd|updateAnd|accumulateAnd)\\w+");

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
    return of(subject).stream()
        .filter(site -> site.operation() != Site.Operation.UPDATE)
        .map(Site::field)
        .distinct()
        .toList();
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
                access.operation,
                access.route,
                access.field,
                access.array,
                access.order));
      }
      instruction.accept(types);
      index++;
    }
  }

  private record Access(
      Site.Operation operation, Site.Route route, String field, String array, Order order) {}

  private @Nullable Access classify(
      AbstractInsnNode instruction, List<Object> stack, Origins origins) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      return ofField(field);
    }
    if (instruction instanceof MethodInsnNode call && opcode == Opcodes.INVOKEVIRTUAL) {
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
    return new Access(
        loads ? Site.Operation.LOAD : Site.Operation.STORE,
        Site.Route.ARRAY,
        field,
        array,
        Order.PLAIN);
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
    return new Access(
        loads ? Site.Operation.LOAD : Site.Operation.STORE,
        Site.Route.FIELD,
        instruction.name,
        "",
        (field.node().access & Opcodes.ACC_VOLATILE) != 0 ? Order.VOLATILE : Order.PLAIN);
  }

  private @Nullable Access ofCall(MethodInsnNode call, Origins origins) {
    Site.Operation operation = operationOf(call.name).orElse(null);
    Site.Route route = operation == null ? null : routeOf(declarerOf(call)).orElse(null);
    if (operation == null || route == null) {
      return null;
    }
    boolean handle = route == Site.Route.HANDLE;
    String field =
        handle
            ? origins.targetOfHandle(call)
            : origins.fieldOf(call, Type.getArgumentCount(call.desc));
    boolean plainByDefault =
        operation == Site.Operation.UPDATE
            ? !handle && call.name.equals("weakCompareAndSet")
            : handle;
    return new Access(operation, route, field, "", orderOf(call.name, plainByDefault));
  }

  /** Whether a class, named with slashes, is {@code VarHandle} or one of the atomics. */
  public static Optional<Site.Route> routeOf(String type) {
    return type.equals("java/lang/invoke/VarHandle")
        ? Optional.of(Site.Route.HANDLE)
        : Optional.of(Site.Route.ATOMIC).filter(route -> ATOMIC.matcher(type).matches());
  }

  /** What a method of such a class does to memory, if anything. */
  public static Optional<Site.Operation> operationOf(String method) {
    if (LOAD_OR_STORE.matcher(method).matches()) {
      return Optional.of(method.startsWith("get") ? Site.Operation.LOAD : Site.Operation.STORE);
    }
    return Optional.of(Site.Operation.UPDATE).filter(update -> UPDATE.matcher(method).matches());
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

  private static Order orderOf(String method, boolean plainByDefault) {
    if (method.equals("lazySet") || method.endsWith("Acquire") || method.endsWith("Release")) {
      return Order.ACQ_REL;
    }
    if (method.endsWith("Opaque")) {
      return Order.OPAQUE;
    }
    return method.endsWith("Plain") || (plainByDefault && !method.endsWith("Volatile"))
        ? Order.PLAIN
        : Order.VOLATILE;
  }
}
