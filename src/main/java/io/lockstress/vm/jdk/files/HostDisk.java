package io.lockstress.vm.jdk.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The only code of this package that touches the host's files. It never writes, and it keeps what
 * it has read, so that every execution finds the same.
 */
public final class HostDisk {
  /** A file is kept whole in memory, and copied when it changes. */
  static final int LARGEST_FILE = 1 << 28;

  private record Found(Inode inode, long size) {}

  private final Map<String, Optional<Found>> found = new ConcurrentHashMap<>();
  private final Map<String, String> contents = new ConcurrentHashMap<>();
  private final Map<String, List<String>> listings = new ConcurrentHashMap<>();

  final int user = ofProcess("Uid", "1000").get(0);
  final int group = ofProcess("Gid", "1000").get(0);
  final List<Integer> groups = ofProcess("Groups", "");
  final int umask = Integer.parseInt(ofProcess("Umask", "22").get(0).toString(), 8);

  static boolean isKey(String key) {
    return key.startsWith("/");
  }

  static String childOf(String directory, String name) {
    return directory.endsWith("/") ? directory + name : directory + "/" + name;
  }

  Optional<Inode> inodeAt(String path) {
    return found.computeIfAbsent(path, HostDisk::look).map(Found::inode);
  }

  long sizeOf(String path) {
    return found.computeIfAbsent(path, HostDisk::look).map(Found::size).orElse(0L);
  }

  private static Optional<Found> look(String path) {
    try {
      Path file = Path.of(path);
      Map<String, Object> all =
          Files.readAttributes(
              file, "unix:mode,uid,gid,nlink,size,lastModifiedTime", NOFOLLOW_LINKS);
      long time = ((FileTime) requireNonNull(all.get("lastModifiedTime"))).to(TimeUnit.NANOSECONDS);
      Inode inode =
          new Inode(
              new Inode.Access(
                  (int) number(all, "mode"), (int) number(all, "uid"), (int) number(all, "gid")),
              (int) number(all, "nlink"),
              time,
              time,
              Files.isSymbolicLink(file) ? Files.readSymbolicLink(file).toString() : null,
              Map.of());
      return Optional.of(new Found(inode, number(all, "size")));
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }

  private static long number(Map<String, Object> attributes, String name) {
    return ((Number) requireNonNull(attributes.get(name))).longValue();
  }

  /** Only for a regular file, since reading a device or a pipe could change it, or never end. */
  String contentOf(String path) {
    if (sizeOf(path) > LARGEST_FILE) {
      throw tooLarge();
    }
    return contents.computeIfAbsent(
        path,
        absent -> {
          try {
            return Files.readString(Path.of(path), ISO_8859_1);
          } catch (IOException unreadable) {
            throw new Refusal(Errno.EACCES);
          }
        });
  }

  static Refusal tooLarge() {
    return new Refusal(new Syscall.Gap("it uses a file of more than 256 MB"));
  }

  List<String> namesIn(String directory) {
    return listings.computeIfAbsent(
        directory,
        absent -> {
          try (Stream<Path> files = Files.list(Path.of(directory))) {
            return files.map(file -> file.getFileName().toString()).toList();
          } catch (IOException | UncheckedIOException unreadable) {
            throw new Refusal(Errno.EACCES);
          }
        });
  }

  /** The name of a user or a group, in a table such as {@code /etc/passwd}. */
  static String nameOf(String table, int id) {
    return linesOf(table).stream()
        .map(line -> line.split(":", -1))
        .filter(row -> row.length > 2 && row[2].equals(String.valueOf(id)))
        .map(row -> row[0])
        .findFirst()
        .orElse(String.valueOf(id));
  }

  private static List<Integer> ofProcess(String property, String otherwise) {
    String numbers =
        linesOf("/proc/self/status").stream()
            .filter(line -> line.startsWith(property + ":"))
            .findFirst()
            .orElse(otherwise);
    return Stream.of(numbers.split("\\D+", -1))
        .filter(digits -> !digits.isEmpty())
        .map(Integer::parseUnsignedInt)
        .toList();
  }

  private static List<String> linesOf(String path) {
    try {
      return Files.readAllLines(Path.of(path), ISO_8859_1);
    } catch (IOException absent) {
      return List.of();
    }
  }
}
