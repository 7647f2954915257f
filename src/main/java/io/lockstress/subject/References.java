package io.lockstress.subject;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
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

  /** Notes the classes in each descriptor and signature, unless that has been parsed before. */
  private static final class Collector extends Remapper {
    private final Set<String> used;
    private final Set<String> parsed;

    Collector(Set<String> used, Set<String> parsed) {
      super(Opcodes.ASM9);
      this.used = used;
      this.parsed = parsed;
    }

    @Override
    public String map(String name) {
      used.add(name);
      return name;
    }

    @Override
    public String mapDesc(String type) {
      return parsed.add(type) ? super.mapDesc(type) : type;
    }

    @Override
    public String mapMethodDesc(String type) {
      return parsed.add(type) ? super.mapMethodDesc(type) : type;
    }

    @Override
    public String mapSignature(String signature, boolean isType) {
      return parsed.add(signature) ? super.mapSignature(signature, isType) : signature;
    }
  }

  /** Collects what a class's members name. It keeps no code, since a library has much. */
  private static final class Outline extends ClassVisitor {
    final Set<String> used = new TreeSet<>();
    String sourceFile = "";

    /** Annotations and result classes belong to no subject. */
    boolean canBeOwn;

    private final ClassVisitor members;

    Outline(Set<String> parsed) {
      super(Opcodes.ASM9);
      members = new ClassRemapper(new ClassNode(), new Collector(used, parsed));
    }

    @Override
    public void visit(
        int version, int access, String own, String signature, String parent, String[] interfaces) {
      canBeOwn = (access & Opcodes.ACC_ANNOTATION) == 0;
      members.visit(version, access, own, null, parent, interfaces);
    }

    @Override
    public void visitSource(String file, String debug) {
      sourceFile = file;
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
      canBeOwn &= !type.equals(Type.getDescriptor(Result.class));
      return null;
    }

    @Override
    public @Nullable FieldVisitor visitField(
        int access, String field, String type, String signature, Object value) {
      return canBeOwn ? members.visitField(access, field, type, signature, value) : null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String method, String type, String signature, String[] thrown) {
      return canBeOwn ? members.visitMethod(access, method, type, signature, thrown) : null;
    }
  }

  /**
   * The class and all that it reaches, short of the JDK, test libraries and result classes, each
   * with the name of its source file. The nearest come first, and it stops once it has more than
   * the limit.
   */
  public static Map<String, String> closure(ClassPath classes, String root) {
    Map<String, String> found = new LinkedHashMap<>();
    Deque<String> pending = new ArrayDeque<>(List.of(root));
    Set<String> seen = new HashSet<>(pending);
    Set<String> parsed = new HashSet<>();
    while (!pending.isEmpty() && found.size() <= MAX_CLASSES) {
      String name = pending.remove();
      Outline outline = new Outline(parsed);
      if (!ClassPath.isJdk(name)
          && (!ClassPath.isTestLibrary(name) || ClassPath.isTestLibrary(root))
          && !name.startsWith("org/openjdk/jcstress/infra/")
          && !name.startsWith("org/openjdk/jcstress/annotations/")) {
        classes.visit(name, outline);
      }
      if (outline.canBeOwn) {
        found.put(name, outline.sourceFile);
        outline.used.stream().filter(seen::add).forEach(pending::add);
      }
    }
    return found;
  }

  /** The classes that its code and signatures name. Merely being nested together does not count. */
  public static Set<String> usedBy(ClassNode type) {
    Outline outline = new Outline(new HashSet<>());
    type.accept(outline);
    outline.used.remove(type.name);
    return outline.used;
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
