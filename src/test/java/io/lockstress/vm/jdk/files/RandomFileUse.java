package io.lockstress.vm.jdk.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Seeded operations on the files below one folder. It runs on this JVM, and in the explorer. */
public final class RandomFileUse {
  private static final String[] NAMES = {
    "file",
    "dir",
    "link",
    "new",
    "other",
    "dir/file",
    "dir/new",
    "link/file",
    "link/new",
    "new/file",
    "dir/../new",
    "other/dir"
  };
  private static final int OPERATIONS = 26;

  private long state;
  private @Nullable RandomAccessFile kept;

  private RandomFileUse(long seed) {
    state = seed;
  }

  /** One line for each operation, with what it gave or threw. */
  public static List<String> run(Path root, long seed, int length) throws IOException {
    RandomFileUse use = new RandomFileUse(seed);
    List<String> lines = new ArrayList<>();
    while (lines.size() < length) {
      int operation = use.below(OPERATIONS);
      String one = NAMES[use.below(NAMES.length)];
      String other = NAMES[use.below(NAMES.length)];
      Object result;
      try {
        result = use.perform(operation, root.resolve(one), root.resolve(other));
      } catch (IOException | RuntimeException refused) {
        result = refused;
      }
      lines.add((operation + " " + one + " " + other + ": " + result).replace(root.toString(), ""));
    }
    use.keep(null);
    return lines;
  }

  /** The explorer runs this, with the lines that this JVM gave. */
  public static void repeat(String root, long seed, String transcript) throws IOException {
    List<String> real = Files.readAllLines(Path.of(transcript));
    List<String> lines = run(Path.of(root), seed, real.size());
    for (int index = 0; index < real.size(); index++) {
      if (!lines.get(index).equals(real.get(index))) {
        throw new AssertionError(
            seed + "/" + index + " gave " + lines.get(index) + ", not " + real.get(index));
      }
    }
  }

  private int below(int bound) {
    state = state * 6364136223846793005L + 1442695040888963407L;
    return (int) (state >>> 33) % bound;
  }

  private @Nullable Object perform(int operation, Path path, Path other) throws IOException {
    File file = path.toFile();
    return switch (operation) {
      case 0 -> Files.writeString(path, "text" + below(100));
      case 1 -> Arrays.toString(Files.readAllBytes(path));
      case 2 -> Files.createFile(path);
      case 3 -> Files.createDirectory(path);
      case 4 -> Files.createDirectories(path);
      case 5 -> Files.deleteIfExists(path);
      case 6 -> Files.move(path, other, below(2) == 0 ? ATOMIC_MOVE : REPLACE_EXISTING);
      case 7 -> Files.copy(path, other);
      case 8 -> Files.createLink(path, other);
      // No target has two dots, so no link leads out of the folder.
      case 9 -> Files.createSymbolicLink(path, other.getFileName());
      case 10 -> Files.readSymbolicLink(path);
      case 11 -> path.toRealPath();
      case 12 -> Files.isDirectory(path, NOFOLLOW_LINKS) + " " + Files.notExists(path);
      case 13 -> Files.isSameFile(path, other);
      case 14 -> {
        TreeSet<Path> entries = new TreeSet<>();
        try (var listing = Files.newDirectoryStream(path)) {
          listing.forEach(entries::add);
        }
        yield entries;
      }
      case 15 -> file.createNewFile();
      case 16 -> file.delete();
      case 17 -> file.mkdir();
      case 18 -> file.renameTo(other.toFile());
      case 19 -> file.isFile() ? file.length() + " " + file.canExecute() : file.getCanonicalPath();
      case 20 -> file.list() == null ? null : new TreeSet<>(List.of(file.list()));
      case 21 -> {
        try (FileOutputStream out = new FileOutputStream(file, below(2) == 0)) {
          out.write(new byte[] {1, -2, 3}, 1, 2);
        }
        try (FileInputStream in = new FileInputStream(file)) {
          yield in.skip(below(4)) + " " + in.available() + " " + in.read();
        }
      }
      case 22 -> keep(new RandomAccessFile(file, below(3) == 0 ? "r" : "rw"));
      case 23 -> kept == null ? null : useOpenFile(kept);
      case 24 -> file.setExecutable(below(2) == 0 || file.isDirectory());
      default -> {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
          yield channel.truncate(below(6)).write(ByteBuffer.allocate(1), below(9))
              + " "
              + channel.size();
        }
      }
    };
  }

  /** The file may have been renamed or deleted since. */
  private String useOpenFile(RandomAccessFile file) throws IOException {
    file.seek(below(8));
    int found = file.read();
    file.write(below(256));
    file.setLength(below(12));
    return found + " " + file.getFilePointer();
  }

  private boolean keep(@Nullable RandomAccessFile file) throws IOException {
    if (kept != null) {
      kept.close();
    }
    kept = file;
    return true;
  }
}
