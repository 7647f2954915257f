package io.lockstress.stress.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One line from a fork. The mark tells it from whatever else the JVM or a subject prints. */
public record Reply(Topic topic, List<String> words) {
  private static final String MARK = "@lockstress ";
  private static final int MAX_WORD = 4000;

  /** What the words are. */
  public enum Topic {
    /** A count and an outcome. */
    SAMPLES,
    /** The stuck threads. */
    HANG,
    /** The threads, when nothing has finished for too long although not all are stuck. */
    STALLED,
    /** In a program its thread's name, and the exception. A benchmark sends only its text. */
    THROWN,
    /** The same, for an error that says that the code could not be run. */
    UNRUNNABLE,
    /** The same, for a mistake in Lockstress. */
    OWN_ERROR,
    /** Nanoseconds of sampling, peak kilobytes, and whether the fork can be used again. */
    END,
    /** The JVM's version, vendor, architecture and emulator. */
    IDENTITY,
    /** A benchmark's score and error, its guarded count, and each thread's own count. */
    ROW
  }

  public static Optional<Reply> parse(String line) {
    int start = line.lastIndexOf(MARK);
    if (start < 0) {
      return Optional.empty();
    }
    try {
      List<String> words = new ArrayList<>();
      for (String word : line.substring(start + MARK.length()).split(" ", -1)) {
        words.add(URLDecoder.decode(word, UTF_8));
      }
      return Optional.of(new Reply(Topic.valueOf(words.remove(0)), words));
    } catch (IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }

  public static synchronized void send(Topic topic, Object... words) {
    StringBuilder line = new StringBuilder(MARK).append(topic);
    for (Object word : words) {
      String text = word.toString();
      line.append(' ')
          .append(URLEncoder.encode(text.substring(0, Math.min(text.length(), MAX_WORD)), UTF_8));
    }
    try {
      Pipe.OUT.write(line.append('\n').toString().getBytes(UTF_8));
    } catch (IOException hostIsGone) {
      Runtime.getRuntime().halt(1);
    }
  }

  private static final class Pipe {
    static final OutputStream OUT = new FileOutputStream(FileDescriptor.out);
  }
}
