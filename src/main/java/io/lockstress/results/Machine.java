package io.lockstress.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The computer that a run was made on.
 *
 * @param limits a container's limits, or empty
 * @param emulator the emulator's name, or null on real hardware
 * @param calibration the reorderings that a short litmus run saw here
 */
public record Machine(
    String architecture,
    String cpu,
    int cores,
    String limits,
    String os,
    String hostJvm,
    @Nullable String emulator,
    List<Reordering> calibration) {
  /** How often a litmus shape showed its weak outcome. */
  public record Reordering(String shape, long seen, long samples) {}

  public Machine withCalibration(List<Reordering> measured) {
    return new Machine(architecture, cpu, cores, limits, os, hostJvm, emulator, measured);
  }

  public String label() {
    return (emulator == null ? "" : "EMULATED (" + emulator + ") ")
        + architecture
        + ", "
        + cpu
        + ", "
        + cores
        + " cores, "
        + os
        + (limits.isEmpty() ? "" : ", limited to " + limits);
  }
}
