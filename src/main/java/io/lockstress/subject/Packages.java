package io.lockstress.subject;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packages of a class path. Names use dots. A jar is read when it is first needed. */
public final class Packages {
  private record Jar(Set<String> packages, @Nullable Manifest manifest) {}

  private final Set<String> inMemory;
  private final List<Path> entries;
  private final Map<Path, Jar> jars = new ConcurrentHashMap<>();

  Packages(Set<String> classesInMemory, List<Path> entries) {
    inMemory = classesInMemory.stream().map(Packages::packageOf).collect(toSet());
    this.entries = entries;
  }

  public boolean has(String name) {
    return inMemory.contains(name) || firstWith(name).isPresent();
  }

  public Stream<String> all() {
    return Stream.concat(
            inMemory.stream(),
            entries.stream()
                .flatMap(
                    entry ->
                        Files.isDirectory(entry)
                            ? packagesBelow(entry, "", Integer.MAX_VALUE).stream()
                            : jar(entry).packages.stream()))
        .distinct()
        .sorted();
  }

  /** From the manifest of the first jar that has the package. */
  public Optional<String> attributeOf(String name, String attribute) {
    Optional<Manifest> manifest =
        firstWith(name)
            .filter(entry -> !inMemory.contains(name) && !Files.isDirectory(entry))
            .map(entry -> jar(entry).manifest);
    return manifest
        .map(found -> found.getAttributes(name.replace('.', '/') + "/"))
        .map(section -> section.getValue(attribute))
        .or(() -> manifest.map(found -> found.getMainAttributes().getValue(attribute)));
  }

  private Optional<Path> firstWith(String name) {
    return entries.stream()
        .filter(
            entry ->
                Files.isDirectory(entry)
                    ? name.matches("[\\p{javaJavaIdentifierPart}.]*")
                        && packagesBelow(entry, name.replace('.', '/'), 1).contains(name)
                    : jar(entry).packages.contains(name))
        .findFirst();
  }

  private static Set<String> packagesBelow(Path root, String folder, int depth) {
    try (Stream<Path> files = Files.walk(root.resolve(folder), depth)) {
      return packagesOf(files.map(file -> root.relativize(file).toString().replace('\\', '/')));
    } catch (IOException | UncheckedIOException unreadable) {
      return Set.of();
    }
  }

  /** A JVM passes over an entry that it cannot read. */
  private Jar jar(Path file) {
    return jars.computeIfAbsent(
        file,
        absent -> {
          try (JarFile jar = new JarFile(file.toFile(), false)) {
            return new Jar(packagesOf(jar.stream().map(JarEntry::getName)), jar.getManifest());
          } catch (IOException unreadable) {
            return new Jar(Set.of(), null);
          }
        });
  }

  private static Set<String> packagesOf(Stream<String> files) {
    return files
        .filter(file -> file.endsWith(".class") && !file.contains("-"))
        .map(Packages::packageOf)
        .collect(toSet());
  }

  private static String packageOf(String file) {
    return file.substring(0, Math.max(0, file.lastIndexOf('/'))).replace('/', '.');
  }
}
