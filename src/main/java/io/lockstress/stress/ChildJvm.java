package io.lockstress.stress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.lockstress.stress.fork.Identity;
import io.lockstress.stress.fork.Reply;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A JVM that we started: its replies, the last of its other output, and its certain end. */
public final class ChildJvm implements AutoCloseable {
  /** Room for an exception with many causes, each with as deep a stack as a JVM keeps. */
  private static final int MAX_LINE = 8_000_000;

  private static final int KEPT_LINES = 12;
  private static final int KEPT_WIDTH = 200;

  private final Process process;
  private final BlockingQueue<Optional<Reply>> replies = new LinkedBlockingQueue<>();
  private final Deque<String> output = new ConcurrentLinkedDeque<>();

  public ChildJvm(
      Path home, List<String> flags, List<Path> classpath, Class<?> main, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    String self = Identity.realExecutable();
    if (new File(self).getName().startsWith("qemu-")) {
      // The kernel may not know how to start a foreign program, the JDK's spawn helper included.
      System.setProperty("jdk.lang.Process.launchMechanism", "FORK");
      command.add(self);
    }
    command.add(launcher(home).toString());
    command.addAll(flags);
    command.addAll(
        List.of(
            // Rewritten code gets the strengths that public classes lack from there.
            "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
            "-XX:-UsePerfData",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile="
                + Path.of(System.getProperty("java.io.tmpdir"), "lockstress-crash-%p.log")));
    command.addAll(
        List.of(
            "-cp",
            classpath.stream().map(Path::toString).collect(joining(File.pathSeparator)),
            main.getName()));
    command.addAll(arguments);
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    Thread reader = new Thread(this::readOutput, "fork output");
    reader.setDaemon(true);
    reader.start();
  }

  static Path launcher(Path home) {
    return home.resolve("bin").resolve(File.separatorChar == '\\' ? "java.exe" : "java");
  }

  public OutputStream input() {
    return process.getOutputStream();
  }

  /** Empty when the JVM has ended or said nothing for that long, or this thread is interrupted. */
  public Optional<Reply> next(Duration patience) {
    try {
      return requireNonNullElse(
          replies.poll(patience.toMillis(), TimeUnit.MILLISECONDS), Optional.empty());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  /** How the JVM ended, and the last that it printed. */
  public String lastWords() {
    String ending = "it stopped answering";
    try {
      if (process.waitFor(1, TimeUnit.SECONDS)) {
        ending = "it exited with code " + process.exitValue();
        // Ctrl-C reaches a fork too, and may reach it first.
        Thread.sleep(100);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ending + output.stream().map(line -> "\n" + line).collect(joining());
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
  }

  private void readOutput() {
    try (InputStream in = process.getInputStream()) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next == '\n') {
          accept(line.toString(UTF_8));
          line.reset();
        } else {
          if (line.size() > MAX_LINE && next == '@') {
            line.reset();
          }
          if (line.size() <= MAX_LINE) {
            line.write(next);
          }
        }
      }
    } catch (IOException closed) {
      // The JVM was ended on purpose.
    }
    replies.add(Optional.empty());
  }

  private void accept(String line) {
    Optional<Reply> reply = Reply.parse(line);
    if (reply.isPresent()) {
      replies.add(reply);
    } else if (line.strip().length() > 1) {
      output.add(line.substring(0, Math.min(line.length(), KEPT_WIDTH)).strip());
      if (output.size() > KEPT_LINES) {
        output.remove();
      }
    }
  }
}
