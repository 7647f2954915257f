package io.lockstress.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Replaces files whole, so that a kill or a full disk leaves the old content. */
public final class AtomicFiles {
  private AtomicFiles() {}

  public static void write(Path file, String content) {
    write(file, content.getBytes(UTF_8));
  }

  public static void write(Path file, byte[] content) {
    Path draft = file.resolveSibling("." + file.getFileName() + ".part");
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.write(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().delete();
      throw BadInputException.of("Cannot write " + file, e);
    }
  }
}
