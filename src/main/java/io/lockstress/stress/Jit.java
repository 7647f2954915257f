package io.lockstress.stress;

import io.lockstress.results.Names;
import io.lockstress.stress.fork.GeneratedRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which HotSpot can run a subject. Only optimised code shows most reorderings. */
public enum Jit {
  C2,
  /** C2 with its scheduling randomised, within what Java allows. */
  C2_STRESS,
  C1,
  TIERED,
  INTERPRETER,
  /** No compiler flag of ours, so that those of {@code -jvmArgs} decide. */
  CUSTOM;

  public static Jit parse(String text) {
    return text.equals("int") ? INTERPRETER : Names.parse(Jit.class, "JIT", text);
  }

  /** The other JITs treat opaque and acquire-release as volatile, or take long to stop doing so. */
  public boolean showsWeakModes() {
    return this == C2 || this == C2_STRESS || this == CUSTOM;
  }

  public List<String> flags() {
    // The serial collector's barriers have no fence that could hide a reordering.
    List<String> flags =
        new ArrayList<>(
            List.of(
                "-XX:+UseSerialGC", "-Xms128m", "-Xmn64m", "-Xmx640m", "-XX:-RestrictContended"));
    flags.addAll(
        switch (this) {
          case C2 -> earlyC2();
          case C2_STRESS ->
              Stream.concat(
                      earlyC2().stream(),
                      Stream.of(
                          "-XX:+UnlockDiagnosticVMOptions",
                          "-XX:+StressLCM",
                          "-XX:+StressGCM",
                          "-XX:+StressIGVN"))
                  .toList();
          case C1 -> List.of("-XX:TieredStopAtLevel=1");
          case TIERED, CUSTOM -> List.<String>of();
          case INTERPRETER -> List.of("-Xint");
        });
    return flags;
  }

  /**
   * The runner's two hot loops are compiled first, with all that they call. Otherwise a short
   * iteration is spent in the interpreter, while the compiler works through small methods one by
   * one.
   */
  private static List<String> earlyC2() {
    String stride = "*::" + GeneratedRunner.STRIDE_METHOD + "*";
    return List.of(
        "-XX:-TieredCompilation",
        "-XX:InterpreterProfilePercentage=1",
        "-XX:CompileCommand=quiet",
        "-XX:CompileCommand=dontinline," + stride,
        "-XX:CompileCommand=CompileThresholdScaling," + stride + ",0.1",
        "-XX:CompileCommand=CompileThresholdScaling,*::" + GeneratedRunner.ARBITER_METHOD + ",0.1");
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
