package io.lockstress.stress.fork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a JVM can find out about itself. Run as a program, it tells the host. */
public final class Identity {
  private Identity() {}

  public static void main(String[] arguments) {
    Reply.send(Reply.Topic.IDENTITY, describe().toArray());
  }

  /** Its version, its vendor, its architecture, and its emulator or an empty text. */
  public static List<String> describe() {
    return List.of(
        System.getProperty("java.version"),
        vendorAndSystem(),
        architecture(),
        requireNonNullElse(emulator(), ""));
  }

  /**
   * Off Linux the system is named too, so that Apple silicon and an ARM server get a column each.
   */
  private static String vendorAndSystem() {
    String system = System.getProperty("os.name");
    return System.getProperty("java.vendor") + (system.equals("Linux") ? "" : " on " + system);
  }

  public static String architecture() {
    return normalise(System.getProperty("os.arch"));
  }

  public static @Nullable String emulator() {
    return emulator(
        architecture(),
        read("/proc/cpuinfo"),
        read("/proc/sys/kernel/arch").strip(),
        realExecutable(),
        isMac() ? sysctl("sysctl.proc_translated") : "",
        requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), ""));
  }

  /** Judges by what an emulator forgets to disguise. */
  public static @Nullable String emulator(
      String architecture,
      String cpuInfo,
      String kernelArchitecture,
      String executable,
      String macTranslated,
      String windowsCpu) {
    String program = new File(executable).getName();
    boolean x86 = architecture.startsWith("x86");
    if (program.startsWith("qemu-") || executable.contains("qemu-binfmt")) {
      return "qemu-user";
    }
    if (program.equals("rosetta")
        || cpuInfo.contains("VirtualApple")
        || macTranslated.equals("1")) {
      return "Rosetta";
    }
    boolean foreignKernel =
        !kernelArchitecture.isEmpty() && normalise(kernelArchitecture).startsWith("x86") != x86;
    boolean foreignCpu =
        x86
            ? cpuInfo.contains("CPU implementer") || windowsCpu.startsWith("ARM")
            : cpuInfo.contains("GenuineIntel") || cpuInfo.contains("AuthenticAMD");
    if (foreignKernel || foreignCpu) {
      return "user-mode emulator";
    }
    return cpuInfo.contains("QEMU TCG") || cpuInfo.contains("CPU implementer\t: 0x00")
        ? "qemu"
        : null;
  }

  /** qemu-user disguises {@code /proc/self/exe}, but not the same link of a thread. */
  public static String realExecutable() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/thread-self/exe")).toString();
    } catch (IOException | UnsupportedOperationException notLinux) {
      return "";
    }
  }

  public static boolean isMac() {
    return System.getProperty("os.name").startsWith("Mac");
  }

  public static String sysctl(String name) {
    try {
      Process process =
          new ProcessBuilder("/usr/sbin/sysctl", "-n", name)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    } catch (IOException absent) {
      return "";
    }
  }

  /** A system file's text, or nothing where the system has no such file. */
  public static String read(String path) {
    try (InputStream in = new FileInputStream(path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException absent) {
      return "";
    }
  }

  private static String normalise(String architecture) {
    return switch (architecture) {
      case "amd64", "x86_64" -> "x86-64";
      case "i386", "i686" -> "x86";
      case "arm64" -> "aarch64";
      default -> architecture;
    };
  }
}
