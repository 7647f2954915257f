package io.lockstress.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.lockstress.jobs.Progress;
import io.lockstress.results.BadInputException;
import io.lockstress.results.ResultsFile;
import io.lockstress.subject.Catalog;
import io.lockstress.subject.ClassPath;
import io.lockstress.targets.SourceFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One command on another machine: the jar and the targets go there, and the results come back. */
public final class RemoteRun {
  /**
   * With this property set, Lockstress stops when its input ends, as it does on a lost connection.
   */
  public static final String TETHER = "lockstress.tethered";

  public static final List<String> COMMANDS = List.of("run", "explore", "nightly", "bench", "tour");

  private final Ssh ssh;
  private final Progress progress;
  private String folder = "";

  public RemoteRun(Ssh ssh, Progress progress) {
    this.ssh = ssh;
    this.progress = progress;
  }

  /**
   * Returns the command's exit code. Its results, if it left any, go to {@code keep}, and stay on
   * the host too if that fails.
   */
  public int run(String java, List<String> command, Predicate<byte[]> keep) {
    Path jar = ClassPath.locationOf(RemoteRun.class);
    if (!Files.isRegularFile(jar)) {
      throw new BadInputException("remote copies the jar that it runs from, and this is " + jar);
    }
    try {
      List<String> lines =
          new String(
                  ssh.call("mktemp -d \"${TMPDIR:-/tmp}/lockstress.XXXXXX\"", List.of(), null),
                  UTF_8)
              .lines()
              .toList();
      // A login script may print a greeting first.
      folder =
          lines.stream()
              .filter(line -> line.matches("/.*/lockstress\\.\\w{6}"))
              .findFirst()
              .orElseThrow(() -> new IOException("it could not make a temporary folder"));
      upload(jar, "lockstress.jar");
      List<String> words =
          new ArrayList<>(List.of(folder, java, "-D" + TETHER + "=true", "-jar", "lockstress.jar"));
      for (String argument : command) {
        words.add(
            words.get(words.size() - 1).matches("--jvm|-t|-m")
                ? argument
                : uploadIfLocal(argument, "target-" + words.size()));
      }
      words.addAll(List.of("--out", "out"));
      int code =
          relay(
              ssh.start("cd \"$1\" && shift && exec \"$@\"", words, ProcessBuilder.Redirect.PIPE));
      byte[] results =
          ssh.call(
              "if [ -f \"$1\" ]; then cat \"$1\"; fi",
              List.of(folder + "/out/" + ResultsFile.NAME),
              null);
      if (results.length == 0 || keep.test(results)) {
        ssh.call("rm -r \"$1\"", List.of(folder), null);
      } else {
        progress.notice("The results are still on " + ssh.host() + ", in " + folder + "/out");
      }
      return code;
    } catch (IOException e) {
      throw new BadInputException(
          "The run on "
              + ssh.host()
              + " failed: "
              + e.getMessage()
              + (folder.isEmpty() ? "" : ". Anything that it saved is still there, in " + folder),
          e);
    }
  }

  /** An argument that names a file or a folder here is copied, and replaced by its path there. */
  private String uploadIfLocal(String argument, String name) throws IOException {
    if (argument.isEmpty()
        || !new File(argument).exists()
        || Catalog.find(argument).isPresent()
        || COMMANDS.contains(argument)) {
      return argument;
    }
    Path target = Path.of(argument).toAbsolutePath().normalize();
    List<Path> files = SourceFiles.filesOf(target);
    Path base = requireNonNullElse(target.getParent(), target);
    for (Path file : files) {
      while (!file.startsWith(base)) {
        base = requireNonNull(base.getParent());
      }
    }
    for (Path file : files) {
      upload(file, name + "/" + base.relativize(file).toString().replace(File.separatorChar, '/'));
    }
    return name + "/" + base.relativize(target).toString().replace(File.separatorChar, '/');
  }

  private void upload(Path file, String name) throws IOException {
    progress.notice("Copying " + file.getFileName() + " to " + ssh.host());
    ssh.call("mkdir -p \"$(dirname \"$1\")\" && cat > \"$1\"", List.of(folder + "/" + name), file);
  }

  /** On an interrupt, closing the input makes the other side save its results and stop. */
  private int relay(Process process) throws IOException {
    Thread printer =
        new Thread(
            () ->
                process
                    .inputReader(UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("Report: "))
                    .forEach(progress::notice));
    printer.start();
    try {
      printer.join();
    } catch (InterruptedException e) {
      process.getOutputStream().close();
    }
    return process.onExit().join().exitValue();
  }
}
