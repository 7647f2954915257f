package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Merges the guest's models into the JDK's classes, by the rules that {@code guest.Model} gives.
 */
final class Models {
  /** The classes that the models are nested in. */
  private static final List<String> TOPICS =
      List.of(
          "Objects",
          "Threads",
          "Locks",
          "Conditions",
          "Randoms",
          "Reflection",
          "Handles",
          "Loaders",
          "Modules",
          "Platform",
          "JdkData",
          "Caches",
          "MapViews",
          "Forms",
          "Console",
          "Exits",
          "RawMemory");

  /** Those that most checks do without, each with how the names of the classes it models begin. */
  private static final Map<String, List<String>> RARE_TOPICS =
      Map.of(
          "FileStreams", List.of("java/io/File", "java/io/RandomAccess", "java/io/Unix"),
          "FileChannels", List.of("sun/nio/ch/", "java/nio/MappedMemory"),
          "FilePaths", List.of("sun/nio/fs/"),
          "Network", List.of("java/net/Inet", "java/net/NetworkInterface"),
          "Zip", List.of("java/util/zip/"),
          "Entropy", List.of("java/security/SecureRandom", "sun/security/provider/"),
          "Stacks", List.of("java/lang/StackWalker"),
          "Management", List.of("java/lang/management/", "sun/management/", "com/sun/"));

  private static final ClassPath OWN = ClassPath.of(List.of());
  private static final Set<String> READ = new HashSet<>();
  private static final Map<String, String> TARGETS = new ConcurrentHashMap<>();
  private static final Map<String, String> MODELS = new ConcurrentHashMap<>();
  private static final Map<String, ClassNode> MERGED = new ConcurrentHashMap<>();

  static {
    TOPICS.forEach(Models::read);
  }

  private Models() {}

  private static synchronized void read(String topic) {
    if (READ.add(topic)) {
      for (String member : OWN.copy(Boundary.GUEST + topic).nestMembers) {
        String target = valueOf(OWN.copy(member).invisibleAnnotations, "JdkModel");
        if (target != null) {
          TARGETS.put(member, target.replace('.', '/'));
          MODELS.put(target.replace('.', '/'), member);
        }
      }
    }
  }

  private static @Nullable String modelOf(String name) {
    for (Map.Entry<String, List<String>> topic : RARE_TOPICS.entrySet()) {
      for (String start : topic.getValue()) {
        if (name.startsWith(start)) {
          read(topic.getKey());
        }
      }
    }
    return MODELS.get(name);
  }

  private static @Nullable String targetOf(String name) {
    int nested = name.indexOf('$');
    if (nested > 0 && name.startsWith(Boundary.GUEST)) {
      String topic = name.substring(Boundary.GUEST.length(), nested);
      if (RARE_TOPICS.containsKey(topic)) {
        read(topic);
      }
    }
    return TARGETS.get(name);
  }

  static Optional<ClassNode> find(ClassPath classes, String name) {
    if (name.startsWith(Boundary.GUEST)) {
      return Optional.of(
          MERGED.computeIfAbsent(name, key -> ClassPath.sharable(withJdkNames(key))));
    }
    String model = modelOf(name);
    return model == null
        ? classes.find(name)
        : classes
            .find(name)
            .map(
                real ->
                    MERGED.computeIfAbsent(
                        name,
                        key ->
                            ClassPath.sharable(
                                merge(real, withJdkNames(model), OWN.hierarchy(name)))));
  }

  /** Every model, under the name of the class that it stands for. */
  static List<ClassNode> all() {
    RARE_TOPICS.keySet().forEach(Models::read);
    return TARGETS.keySet().stream().sorted().map(Models::withJdkNames).toList();
  }

  static ClassNode withJdkNames(String guest) {
    ClassNode renamed = new ClassNode();
    Remapper toTargets =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            return requireNonNullElse(targetOf(name), name);
          }
        };
    OWN.copy(guest).accept(new ClassRemapper(renamed, toTargets));
    return renamed;
  }

  static ClassNode merge(ClassNode real, ClassNode model, List<ClassNode> supertypes) {
    ClassNode merged = new ClassNode();
    real.accept(merged);
    for (FieldNode field : model.fields) {
      if (Stream.concat(Stream.of(real), supertypes.stream())
          .flatMap(type -> type.fields.stream())
          .noneMatch(other -> other.name.equals(field.name))) {
        field.access |= Boundary.ADDED;
        merged.fields.add(field);
      }
    }
    List<MethodNode> originals = new ArrayList<>(merged.methods);
    for (MethodNode method : model.methods) {
      String original = valueOf(method.invisibleAnnotations, "Original");
      if (original != null) {
        named(originals, original, method.desc)
            .ifPresent(found -> merged.methods.add(renamed(found, method.name)));
      } else if (method.instructions.size() > 0 && !method.name.equals("<init>")) {
        String name = valueOf(method.invisibleAnnotations, "Named");
        method.name = name == null ? method.name : name;
        replace(merged, named(originals, method.name, method.desc).orElse(null), method);
      }
    }
    return merged;
  }

  private static void replace(ClassNode merged, @Nullable MethodNode old, MethodNode method) {
    if (old == null) {
      method.access |= Boundary.MODELLED | Boundary.ADDED;
      merged.methods.add(method);
    } else {
      int ownFlags = Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT | Opcodes.ACC_SYNCHRONIZED;
      method.access = (old.access & ~ownFlags) | (method.access & ownFlags) | Boundary.MODELLED;
      merged.methods.set(merged.methods.indexOf(old), method);
    }
  }

  private static Optional<MethodNode> named(List<MethodNode> methods, String name, String desc) {
    return methods.stream()
        .filter(method -> method.name.equals(name) && method.desc.equals(desc))
        .findFirst();
  }

  private static MethodNode renamed(MethodNode method, String name) {
    MethodNode copy = new MethodNode(method.access | Boundary.ADDED, name, method.desc, null, null);
    copy.instructions = method.instructions;
    copy.tryCatchBlocks = method.tryCatchBlocks;
    copy.localVariables = method.localVariables;
    copy.maxLocals = method.maxLocals;
    copy.maxStack = method.maxStack;
    return copy;
  }

  static @Nullable String valueOf(@Nullable List<AnnotationNode> annotations, String name) {
    return Stream.ofNullable(annotations)
        .flatMap(List::stream)
        .filter(annotation -> annotation.desc.endsWith(name + ";"))
        .map(annotation -> (String) requireNonNull(annotation.values).get(1))
        .findFirst()
        .orElse(null);
  }
}
