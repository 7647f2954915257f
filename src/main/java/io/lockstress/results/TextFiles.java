package io.lockstress.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text as editors really save it: any Unicode form, or a Western code page. */
public final class TextFiles {
  private TextFiles() {}

  public static String read(Path file, int maxMegabytes) {
    try {
      if (Files.size(file) > maxMegabytes * 1024L * 1024) {
        throw new BadInputException(file + " is larger than the limit of " + maxMegabytes + " MiB");
      }
      return decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw BadInputException.of("Cannot read " + file, e);
    }
  }

  /** The text has no byte-order mark, and its lines end in a line feed. */
  public static String decode(byte[] bytes) {
    String text;
    try {
      text = unicodeForm(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text =
          new String(bytes, Charset.forName("windows-1252"))
              .replaceFirst("^\u00EF\u00BB\u00BF", "");
    }
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Our formats start with a mark or with ASCII, so the first bytes tell the form. */
  private static Charset unicodeForm(byte[] bytes) {
    if (bytes.length < 4) {
      return UTF_8;
    }
    if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes[1] == 0 || bytes[0] == (byte) 0xFF ? StandardCharsets.UTF_16LE : UTF_8;
  }
}
