package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * All that interpreted code can read of the host's disk: its class path, and the JDK's own files.
 */
final class HostFiles {
  private static final String SERVICES = "META-INF/services/";

  private HostFiles() {}

  static Optional<byte[]> resource(ClassPath classes, String path) {
    if (path.startsWith(SERVICES)) {
      String providers =
          Stream.concat(
                  providersInJdk(path.substring(SERVICES.length())), classes.texts(path).stream())
              .collect(joining("\n"));
      return providers.isEmpty() ? Optional.empty() : Optional.of(providers.getBytes(UTF_8));
    }
    return classes
        .resource(path)
        .or(
            () ->
                read(
                    () ->
                        FileSystems.getFileSystem(URI.create("jrt:/"))
                            .getPath("/modules/java.base", path)));
  }

  static Optional<byte[]> ofJdk(String path) {
    boolean inside =
        path.startsWith(System.getProperty("java.home") + File.separator) && !path.contains("..");
    return inside ? read(() -> Path.of(path)) : Optional.empty();
  }

  private static Stream<String> providersInJdk(String service) {
    return ModuleLayer.boot().modules().stream()
        .flatMap(module -> module.getDescriptor().provides().stream())
        .filter(provides -> provides.service().equals(service))
        .flatMap(provides -> provides.providers().stream())
        .sorted();
  }

  private static Optional<byte[]> read(Supplier<Path> file) {
    try {
      return Optional.of(Files.readAllBytes(file.get()));
    } catch (IOException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }
}
