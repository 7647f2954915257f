package io.lockstress.stress;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.results.Machine;
import io.lockstress.stress.fork.Identity;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Describes the computer that this JVM runs on. */
public final class Machines {
  private static final long MEBIBYTE = 1024 * 1024;

  private Machines() {}

  public static Machine current() {
    Jvm host = Jvm.host();
    return new Machine(
        host.architecture(),
        cpu(),
        Runtime.getRuntime().availableProcessors(),
        limits(Identity::read),
        System.getProperty("os.name") + " " + System.getProperty("os.version"),
        host.label(),
        host.emulator(),
        List.of());
  }

  private static String cpu() {
    if (Identity.isMac()) {
      return Identity.sysctl("machdep.cpu.brand_string");
    }
    return cpu(Identity.read("/proc/cpuinfo"))
        .orElse(requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unknown CPU"));
  }

  /** ARM kernels give no model name, only the numbers of the implementer and the part. */
  static Optional<String> cpu(String cpuInfo) {
    return value(cpuInfo, "model name")
        .or(
            () ->
                value(cpuInfo, "CPU part")
                    .map(
                        part ->
                            value(cpuInfo, "Model").map(board -> board + ", ").orElse("")
                                + "implementer "
                                + value(cpuInfo, "CPU implementer").orElse("unknown")
                                + " part "
                                + part));
  }

  /** A container's limits, from version 2 or version 1 of control groups. */
  static String limits(UnaryOperator<String> files) {
    List<String> limits = new ArrayList<>();
    String quota =
        files.apply("/sys/fs/cgroup/cpu.max")
            + files.apply("/sys/fs/cgroup/cpu/cpu.cfs_quota_us")
            + files.apply("/sys/fs/cgroup/cpu/cpu.cfs_period_us");
    Matcher share = Pattern.compile("(\\d+)\\s+(\\d+)").matcher(quota.strip());
    if (share.matches()) {
      limits.add(
          String.format(
              Locale.ROOT,
              "%.1f CPUs",
              Double.parseDouble(share.group(1)) / Double.parseDouble(share.group(2))));
    }
    String bytes =
        (files.apply("/sys/fs/cgroup/memory.max")
                + files.apply("/sys/fs/cgroup/memory/memory.limit_in_bytes"))
            .strip();
    // Version 1 writes "no limit" as a number of 19 digits.
    if (bytes.matches("\\d{1,15}")) {
      limits.add(Long.parseLong(bytes) / MEBIBYTE + " MiB");
    }
    return String.join(" and ", limits);
  }

  private static Optional<String> value(String cpuInfo, String key) {
    Matcher line = Pattern.compile("(?m)^" + key + "\\s*:\\s*(.+)$").matcher(cpuInfo);
    return line.find() ? Optional.of(line.group(1).strip()) : Optional.empty();
  }
}
