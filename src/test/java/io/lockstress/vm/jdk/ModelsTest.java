package io.lockstress.vm.jdk;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.subject.ClassPath;
import io.lockstress.testing.Jdks;
import io.lockstress.vm.Boundary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Holds the names in the models to the class files of the JDKs that are tested. */
class ModelsTest {
  static final List<Integer> RELEASES = Releases.TESTED;

  private final List<FileSystem> opened = new ArrayList<>();

  @AfterEach
  void close() throws IOException {
    for (FileSystem image : opened) {
      image.close();
    }
  }

  @Test
  void everyMemberThatAModelNamesIsInSomeJdk() throws IOException {
    List<FileSystem> jdks = openAll();
    Set<String> helpers = calledByGuests();
    List<String> unknown = new ArrayList<>();
    for (ClassNode model : Models.all()) {
      List<ClassNode> real = jdks.stream().flatMap(jdk -> hierarchy(jdk, model.name)).toList();
      if (real.isEmpty()) {
        unknown.add(model.name);
      }
      for (FieldNode field : model.fields) {
        if (!field.name.startsWith("jvm")
            && field.value == null
            && real.stream()
                .flatMap(type -> type.fields.stream())
                .noneMatch(other -> other.name.equals(field.name))) {
          unknown.add(model.name + "." + field.name);
        }
      }
      for (MethodNode method : model.methods) {
        boolean hasBody = method.instructions.size() > 0;
        boolean isOwn =
            (hasBody && helpers.contains(method.name + method.desc))
                || (hasBody && method.name.equals("<init>") && method.desc.equals("()V"))
                || (method.access & Opcodes.ACC_SYNTHETIC) != 0
                || method.name.startsWith("jvm");
        if (!isOwn
            && real.stream().noneMatch(type -> declares(type, nameOf(method), method.desc))) {
          unknown.add(model.name + "." + nameOf(method) + method.desc);
        }
      }
    }
    assertThat(unknown).isEmpty();
  }

  @Test
  void everyWatchedMethodIsInSomeJdkOrItsModel() throws IOException {
    List<FileSystem> jdks = openAll();

    assertThat(Watches.methods())
        .allMatch(
            watched -> {
              String[] parts = watched.split("\\.", -1);
              return Stream.concat(
                      Models.all().stream(), jdks.stream().flatMap(jdk -> hierarchy(jdk, parts[0])))
                  .filter(type -> type.name.equals(parts[0]))
                  .flatMap(type -> type.methods.stream())
                  .anyMatch(method -> method.name.equals(parts[1]));
            });
  }

  @ParameterizedTest(name = "JDK {0}")
  @FieldSource("RELEASES")
  void noModelHidesAnInheritedMember(int release) throws IOException {
    FileSystem jdk = open(release);
    List<String> hidden = new ArrayList<>();
    for (ClassNode model : Models.all()) {
      List<ClassNode> real = hierarchy(jdk, model.name).toList();
      if (real.isEmpty()) {
        continue;
      }
      List<ClassNode> above = real.subList(1, real.size());
      ClassNode merged = Models.merge(real.get(0), model, above);
      merged.fields.stream()
          .filter(field -> (field.access & Boundary.ADDED) != 0)
          .filter(
              field ->
                  above.stream()
                      .flatMap(type -> type.fields.stream())
                      .anyMatch(other -> other.name.equals(field.name)))
          .forEach(field -> hidden.add(model.name + "." + field.name));
      merged.methods.stream()
          .filter(method -> (method.access & Boundary.ADDED) != 0 && !method.name.startsWith("<"))
          // An instance method overrides, which is how a model changes one subclass alone.
          .filter(method -> (method.access & Opcodes.ACC_STATIC) != 0)
          .filter(
              method -> above.stream().anyMatch(type -> declares(type, method.name, method.desc)))
          .forEach(method -> hidden.add(model.name + "." + method.name + method.desc));
    }
    assertThat(hidden).isEmpty();
  }

  @Test
  void aGapOnAReleaseThatWasNotTestedSaysSo() {
    assertThat(Releases.caveatOn(26)).contains("not tested on JDK 26");
    assertThat(Releases.caveatOn(21)).isEmpty();
  }

  private static String nameOf(MethodNode method) {
    return Stream.of("Original", "Named")
        .map(mark -> Models.valueOf(method.invisibleAnnotations, mark))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(method.name);
  }

  private static boolean declares(ClassNode type, String name, String descriptor) {
    return type.methods.stream()
        .anyMatch(method -> method.name.equals(name) && method.desc.equals(descriptor));
  }

  /** A method that no JDK has is a helper if the guest calls it, and otherwise a mistake. */
  private static Set<String> calledByGuests() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/java", Boundary.GUEST))) {
      ClassPath own = ClassPath.of(List.of());
      return files
          .map(file -> Boundary.GUEST + file.getFileName().toString().replace(".java", ""))
          .flatMap(name -> own.find(name).stream())
          .flatMap(
              host ->
                  Stream.concat(
                      Stream.of(host.name),
                      Stream.ofNullable(host.nestMembers).flatMap(List::stream)))
          .flatMap(name -> Models.withJdkNames(name).methods.stream())
          .flatMap(method -> Stream.of(method.instructions.toArray()))
          .filter(MethodInsnNode.class::isInstance)
          .map(MethodInsnNode.class::cast)
          .filter(call -> !call.name.equals("<init>"))
          .map(call -> call.name + call.desc)
          .collect(toSet());
    }
  }

  private List<FileSystem> openAll() throws IOException {
    for (int release : RELEASES) {
      FileSystem unused = open(release);
    }
    return opened;
  }

  private FileSystem open(int release) throws IOException {
    FileSystem image =
        FileSystems.newFileSystem(
            URI.create("jrt:/"), Map.of("java.home", Jdks.homeOf(release).toString()));
    opened.add(image);
    return image;
  }

  /** The class and its superclasses, or nothing if that JDK lacks it. */
  private static Stream<ClassNode> hierarchy(FileSystem jdk, String name) {
    String module = ClassPath.moduleOf(name).map(Module::getName).orElse("java.base");
    Path file = jdk.getPath("/modules", module, name + ".class");
    if (!Files.exists(file)) {
      return Stream.empty();
    }
    ClassNode type = new ClassNode();
    try {
      new ClassReader(Files.readAllBytes(file)).accept(type, ClassReader.SKIP_CODE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Stream.concat(
        Stream.of(type), Stream.ofNullable(type.superName).flatMap(next -> hierarchy(jdk, next)));
  }
}
