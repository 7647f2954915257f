package io.lockstress.bench;

import io.lockstress.subject.ClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Generated classes in a temporary jar, since JMH loads benchmarks from the plain classpath. */
final class ClassJar implements AutoCloseable {
  private final Path jar;

  ClassJar(Map<String, byte[]> classes) throws IOException {
    jar = Files.createTempFile("lockstress-bench", ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey() + ".class"));
        out.write(entry.getValue());
      }
    }
  }

  /** These classes first, then all that the host has, for JMH's sake, and then the subject's. */
  List<Path> before(ClassPath classes) {
    Stream<Path> host =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(Path::of);
    return Stream.of(Stream.of(jar), host, classes.files().stream())
        .flatMap(paths -> paths)
        .distinct()
        .toList();
  }

  @Override
  public void close() throws IOException {
    Files.delete(jar);
  }
}
