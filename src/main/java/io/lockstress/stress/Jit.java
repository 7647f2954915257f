package io.lockstress.stress;

import io.lockstress.results.Names;
import io.lockstress.stress.fork.GeneratedRunner;
import java.util.ArrayList;
import java.util.List;

/** The ways in which HotSpot can run a subject. Only optimised code shows most reorderings. */
public enum Jit {
  C2,
  /** C2 with its scheduling randomised, within what Java allows. */
  C2_STRESS,
  C1,
  TIERED,
  INTERPRETER;

  public static Jit parse(String text) {
    return text.equals("int") ? INTERPRETER : Names.parse(Jit.class, "JIT", text);
  }

  /** The other JITs treat opaque and acquire-release as volatile, or take long to stop doing so. */
  public boolean showsWeakModes() {
    return this == C2 || this == C2_STRESS;
  }

  /** Actors wait for the compiler, which would otherwise compete with them for a core. */
  public List<String> flags() {
    List<String> flags =
        new ArrayList<>(
            switch (this) {
              case C2 -> List.of("-XX:-TieredCompilation", "-Xbatch");
              case C2_STRESS ->
                  List.of(
                      "-XX:-TieredCompilation",
                      "-Xbatch",
                      "-XX:+UnlockDiagnosticVMOptions",
                      "-XX:+StressLCM",
                      "-XX:+StressGCM",
                      "-XX:+StressIGVN");
              case C1 -> List.of("-XX:TieredStopAtLevel=1");
              case TIERED -> List.<String>of();
              case INTERPRETER -> List.of("-Xint");
            });
    // The serial collector's barriers have no fence that could hide a reordering.
    flags.addAll(
        List.of(
            "-XX:+UseSerialGC",
            "-Xms128m",
            "-Xmn64m",
            "-Xmx640m",
            "-XX:-RestrictContended",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,*::" + GeneratedRunner.STRIDE_METHOD + "*"));
    return flags;
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
