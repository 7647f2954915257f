package io.lockstress.stress;

import static org.assertj.core.api.Assertions.assertThat;

import io.lockstress.stress.fork.Identity;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachinesTest {
  @ParameterizedTest
  @CsvSource({
    "x86-64, vendor_id : AuthenticAMD, x86_64, /usr/bin/java, '', ",
    "aarch64, CPU implementer : 0x41, aarch64, /usr/bin/java, '', ",
    "aarch64, '', '', '', 0, ",
    "aarch64, vendor_id : AuthenticAMD, x86_64, /usr/bin/qemu-aarch64, '', qemu-user",
    "aarch64, CPU implementer : 0x41, x86_64, /usr/bin/java, '', user-mode emulator",
    "x86-64, '', '', '', 1, Rosetta",
    "x86-64, vendor_id : VirtualApple, '', '', '', Rosetta"
  })
  void emulatorsAreToldFromHardware(
      String architecture,
      String cpuInfo,
      String kernel,
      String executable,
      String translated,
      String emulator) {
    assertThat(Identity.emulator(architecture, cpuInfo, kernel, executable, translated, ""))
        .isEqualTo(emulator);
  }

  @Test
  void containerLimitsAreReadFromEitherVersionOfControlGroups() {
    assertThat(
            Machines.limits(
                path ->
                    Map.of(
                            "/sys/fs/cgroup/cpu.max",
                            "150000 100000\n",
                            "/sys/fs/cgroup/memory.max",
                            "1073741824\n")
                        .getOrDefault(path, "")))
        .isEqualTo("1.5 CPUs and 1024 MiB");
    assertThat(
            Machines.limits(
                path ->
                    path.endsWith("quota_us")
                        ? "-1\n"
                        : path.endsWith("period_us")
                            ? "100000\n"
                            : path.endsWith("in_bytes") ? "9223372036854771712\n" : ""))
        .isEmpty();
  }

  @Test
  void anArmCpuIsNamedByItsPart() {
    assertThat(Machines.cpu("CPU implementer\t: 0x41\nCPU part\t: 0xd40\n"))
        .contains("implementer 0x41 part 0xd40");
  }
}
