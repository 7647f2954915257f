package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The resources of the class path and of the JDK. */
final class HostFiles {
  private static final String SERVICES = "META-INF/services/";

  private HostFiles() {}

  /** By their URLs. The JDK's services are listed as those on a class path are. */
  static Map<String, byte[]> resources(ClassPath classes, String path) {
    Map<String, byte[]> found = new LinkedHashMap<>();
    if (path.startsWith(SERVICES)) {
      String providers = providersInJdk(path.substring(SERVICES.length())).collect(joining("\n"));
      if (!providers.isEmpty()) {
        found.put("jrt:/" + path, providers.getBytes(UTF_8));
      }
    }
    found.putAll(classes.resources(path));
    if (found.isEmpty()) {
      String module = ClassPath.moduleOf(path).map(Module::getName).orElse("java.base");
      read(() -> FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules", module, path))
          .ifPresent(content -> found.put("jrt:/" + module + "/" + path, content));
    }
    return found;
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
