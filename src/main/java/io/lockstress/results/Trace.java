package io.lockstress.results;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An execution of a model that shows a fault.
 *
 * @param steps in the order in which they took effect
 * @param loopStart the first step of the part that repeats for ever, or -1
 * @param reorderings one plain sentence for each access that overtook another
 * @param replay for a program, what {@code --replay} takes to run just this execution
 */
public record Trace(
    List<String> threads,
    List<Step> steps,
    int loopStart,
    List<String> reorderings,
    @Nullable String replay) {
  public Trace {
    for (Step step : steps) {
      Objects.checkIndex(step.thread(), threads.size());
    }
  }

  public Trace withReplay(String text) {
    return new Trace(threads, steps, loopStart, reorderings, text);
  }

  /** Whether a step took effect in program order. */
  public enum Timing {
    IN_ORDER,
    EARLY,
    LATE;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  /** One access or event, with its file and line. */
  public record Step(int thread, String action, String source, Timing timing) {}
}
