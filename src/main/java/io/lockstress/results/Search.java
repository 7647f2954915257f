package io.lockstress.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a check was explored.
 *
 * @param rounds the rounds asked for, or 0 for the scenario's own
 * @param bounds {@code within} in words, which are added when the check is recorded
 * @param timeouts the value of {@code --timeouts}, unless it was the default
 * @param within what a pass is limited to
 */
public record Search(
    long states,
    long millis,
    int rounds,
    String bounds,
    @Nullable Diagram diagram,
    @Nullable String timeouts,
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OldText.Derived.class)
        List<Bound> within,
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Options.Usual.class)
        Options options) {

  /**
   * What else was asked for.
   *
   * @param seed the value of {@code --seed}
   * @param schedules the value of {@code --schedules}, or 0
   * @param without the reductions that were off; all others were on
   */
  public record Options(long seed, int schedules, List<String> without) {
    public static final Options USUAL = new Options(0, 0, List.of());

    public Options {
      without = without == null ? List.of() : without;
    }

    /** As they are given on the command line. */
    public List<String> arguments() {
      List<String> words = new ArrayList<>();
      if (schedules > 0) {
        words.addAll(List.of("--schedules", String.valueOf(schedules)));
      }
      if (seed != 0) {
        words.addAll(List.of("--seed", String.valueOf(seed)));
      }
      if (!without.isEmpty()) {
        words.addAll(List.of("--without", String.join(",", without)));
      }
      return words;
    }

    /** Jackson leaves out a value that its filter equals. */
    static final class Usual {
      @Override
      public boolean equals(@Nullable Object value) {
        return value instanceof Usual || USUAL.equals(value);
      }

      @Override
      public int hashCode() {
        return 0;
      }
    }
  }

  public Search {
    options = options == null ? Options.USUAL : options;
    within = within == null ? OldText.bounds(bounds) : within;
  }

  /** A search with the usual options. */
  public Search(
      long states,
      long millis,
      int rounds,
      String bounds,
      @Nullable Diagram diagram,
      @Nullable String timeouts,
      List<Bound> within) {
    this(states, millis, rounds, bounds, diagram, timeouts, within, Options.USUAL);
  }

  /** A search of whose bounds there is only text. */
  public Search(
      long states,
      long millis,
      int rounds,
      String bounds,
      @Nullable Diagram diagram,
      @Nullable String timeouts) {
    this(states, millis, rounds, bounds, diagram, timeouts, OldText.bounds(bounds));
  }

  public Search withBounds(String words) {
    return new Search(states, millis, rounds, words, diagram, timeouts, within, options);
  }

  /** Its bounds of one kind. */
  public <B extends Bound> Stream<B> each(Class<B> kind) {
    return within.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The differences from a JVM that it met. */
  public List<Encounter> encounters() {
    return each(Bound.Met.class).map(Bound.Met::encounter).toList();
  }
}
