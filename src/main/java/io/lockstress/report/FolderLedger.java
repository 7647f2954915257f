package io.lockstress.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lockstress.results.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * A hidden file that lists what Lockstress wrote in a folder, with checksums. A command holds the
 * system's lock on it, which ends with the process, so a killed command leaves nothing to clear.
 */
final class FolderLedger implements AutoCloseable {
  private static final String NAME = ".lockstress-files";
  private static final int MAX_BYTES = 16 << 20;

  /** The system's locks do not keep threads apart, and closing any handle would release them. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final boolean isNew;

  /** Unlike a channel, it is not closed by an interrupt. */
  private final RandomAccessFile file;

  private final Map<String, String> checksums = new TreeMap<>();

  private FolderLedger(Path folder) throws IOException {
    this.folder = folder;
    isNew = !Files.exists(folder.resolve(NAME));
    file = new RandomAccessFile(folder.resolve(NAME).toFile(), "rw");
  }

  /** Refuses a folder that another command is writing to. */
  static FolderLedger lock(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (!HELD.add(real)) {
      throw inUse(folder);
    }
    FolderLedger ledger = null;
    try {
      ledger = new FolderLedger(real);
      if (ledger.isLockedElsewhere()) {
        throw inUse(folder);
      }
      ledger.read();
      return ledger;
    } catch (IOException | RuntimeException e) {
      if (ledger != null) {
        ledger.file.close();
      }
      HELD.remove(real);
      throw e;
    }
  }

  private static BadInputException inUse(Path folder) {
    return new BadInputException(
        "Another Lockstress command is writing to "
            + folder
            + ". Wait for it to end, or give this one another --out. 'lockstress report' merges"
            + " the results of several folders.");
  }

  private boolean isLockedElsewhere() {
    try {
      return file.getChannel().tryLock() == null;
    } catch (IOException fileSystemHasNoLocks) {
      return false;
    }
  }

  private void read() throws IOException {
    byte[] content = new byte[(int) Math.min(file.length(), MAX_BYTES)];
    file.readFully(content);
    new String(content, UTF_8)
        .lines()
        .map(line -> line.split(" ", 2))
        // A folder may have come from anywhere, so its list must not reach outside it.
        .filter(entry -> entry.length == 2 && !entry[1].matches("/.*|.*(\\.\\.|[\\\\:\\x00]).*"))
        .forEach(entry -> checksums.put(entry[1], entry[0]));
  }

  /** Whether the folder had no ledger, as one that an older release wrote has none. */
  boolean isNew() {
    return isNew;
  }

  /** The files that are still as Lockstress wrote them. */
  List<String> ownFiles() {
    return checksums.keySet().stream().filter(this::isOwn).toList();
  }

  boolean isOwn(String name) {
    return checksums.containsKey(name) && checksumOf(name).equals(checksums.get(name));
  }

  /** Lists these files as they now are, and forgets those that are gone. */
  void record(Set<String> names) {
    names.forEach(name -> checksums.put(name, checksumOf(name)));
    checksums.keySet().removeIf(name -> !Files.isRegularFile(folder.resolve(name)));
    StringBuilder text = new StringBuilder();
    checksums.forEach((name, sum) -> text.append(sum).append(' ').append(name).append('\n'));
    try {
      file.seek(0);
      file.write(text.toString().getBytes(UTF_8));
      file.setLength(file.getFilePointer());
    } catch (IOException diskIsFull) {
      // A file that is not listed counts as the user's, which is the safe mistake.
    }
  }

  private String checksumOf(String name) {
    Path path = folder.resolve(name);
    if (!Files.isRegularFile(path)) {
      return "none";
    }
    CRC32 sum = new CRC32();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(path), sum)) {
      in.transferTo(OutputStream.nullOutputStream());
      return Long.toHexString(sum.getValue());
    } catch (IOException e) {
      return "unread";
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      // The lock ends with the process.
    }
    HELD.remove(folder);
  }
}
