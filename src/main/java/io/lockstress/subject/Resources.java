package io.lockstress.subject;

import static java.util.Objects.requireNonNull;

import io.lockstress.results.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Text files packed with Lockstress's classes, in a jar or a folder. */
public final class Resources {
  private Resources() {}

  public static Optional<String> find(String path) {
    try (InputStream in = Resources.class.getClassLoader().getResourceAsStream(path)) {
      return in == null ? Optional.empty() : Optional.of(TextFiles.decode(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The source of an algorithm or a scenario, by its path below the source root. */
  public static Optional<String> source(String path) {
    return find("io/lockstress/sources/" + path);
  }

  static List<String> list(String folder) {
    Path home = ClassPath.locationOf(Resources.class);
    if (Files.isDirectory(home)) {
      return List.of(requireNonNull(home.resolve(folder).toFile().list()));
    }
    try (ZipFile jar = new ZipFile(home.toFile())) {
      return jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.startsWith(folder + "/"))
          .map(name -> name.substring(folder.length() + 1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
