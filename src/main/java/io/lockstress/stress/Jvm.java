package io.lockstress.stress;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Platform;
import io.lockstress.stress.fork.Identity;
import io.lockstress.stress.fork.Reply;
import io.lockstress.subject.ClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A Java installation that checks can run on. */
public record Jvm(
    Path home, String version, String vendor, String architecture, @Nullable String emulator) {
  private static final int OLDEST = 17;

  public static Jvm host() {
    return described(Path.of(System.getProperty("java.home")), Identity.describe());
  }

  /** Starts the JVM once, to learn what it is. The path is its home or its launcher. */
  public static Jvm at(Path given) {
    return at(given, List.of());
  }

  /** The same with flags, which it must accept. */
  public static Jvm at(Path given, List<String> flags) {
    Path home = homeOf(given);
    try (ChildJvm probe =
        new ChildJvm(
            home, flags, List.of(ClassPath.locationOf(Jvm.class)), Identity.class, List.of())) {
      Optional<Reply> reply = probe.next(Duration.ofSeconds(60));
      if (reply.isEmpty()) {
        throw new BadInputException(
            "The JVM at "
                + given
                + (flags.isEmpty()
                    ? " cannot run Lockstress, which needs Java " + OLDEST + " or later: "
                    : " does not start with the flags " + String.join(" ", flags) + ": ")
                + probe.lastWords());
      }
      return described(home, reply.get().words());
    } catch (IOException e) {
      throw BadInputException.of("Cannot start the JVM at " + given, e);
    }
  }

  /** The host, then each other usable JVM in the usual places. Those passed over are named. */
  public static List<Jvm> installed(Consumer<String> notices) {
    List<Path> candidates = new ArrayList<>();
    new TreeMap<>(System.getenv())
        .forEach(
            (name, value) -> {
              if (name.startsWith("JAVA_HOME") && !value.isBlank()) {
                candidates.add(Path.of(value));
              }
            });
    String user = System.getProperty("user.home");
    for (String folder :
        List.of(
            "/usr/lib/jvm",
            "/Library/Java/JavaVirtualMachines",
            user + "/.sdkman/candidates/java",
            user + "/.jdks",
            "C:\\Program Files\\Java",
            "C:\\Program Files\\Eclipse Adoptium")) {
      File[] children =
          new File(folder)
              .listFiles(
                  child ->
                      new File(child, "bin").isDirectory()
                          || new File(child, "Contents").isDirectory());
      Arrays.stream(children == null ? new File[0] : children)
          .sorted()
          .forEach(child -> candidates.add(child.toPath()));
    }
    Map<String, Jvm> found = new LinkedHashMap<>(Map.of(host().identity(), host()));
    for (Path candidate : candidates) {
      try {
        Path home = homeOf(candidate);
        if (found.values().stream().noneMatch(known -> known.home.equals(home))) {
          Jvm jvm = at(home);
          found.putIfAbsent(jvm.identity(), jvm);
        }
      } catch (BadInputException e) {
        notices.accept("Passing over a JVM. " + e.getMessage());
      }
    }
    return List.copyOf(found.values());
  }

  /** Equal for two installations whose results would fall in the same column. */
  public String identity() {
    return platform(Jit.C2).label();
  }

  public String label() {
    return "JDK " + version + " (" + vendor + ")";
  }

  public Platform platform(Jit jit) {
    return new Platform(
        emulator == null ? Platform.Engine.HARDWARE : Platform.Engine.EMULATOR,
        architecture,
        label(),
        jit.toString());
  }

  private static Jvm described(Path home, List<String> words) {
    return new Jvm(
        home,
        words.get(0),
        words.get(1),
        words.get(2),
        words.get(3).isEmpty() ? null : words.get(3));
  }

  private static Path homeOf(Path given) {
    try {
      Path real = given.toRealPath();
      for (Path home :
          List.of(real, real.resolve("Contents/Home"), real.resolve("../..").normalize())) {
        if (Files.isRegularFile(ChildJvm.launcher(home))
            && (home.startsWith(real) || Files.isRegularFile(real))) {
          return home;
        }
      }
      throw new BadInputException("No JVM at " + given + ": it has no bin/java");
    } catch (IOException e) {
      throw BadInputException.of("No JVM at " + given, e);
    }
  }
}
