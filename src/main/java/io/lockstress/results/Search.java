package io.lockstress.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a check was explored.
 *
 * @param rounds the rounds asked for, or 0 for the scenario's own
 * @param bounds {@code within} in words, which are added when the check is recorded
 * @param timeouts the value of {@code --timeouts}, unless it was the default
 * @param within what "impossible" is limited to
 */
public record Search(
    long states,
    long millis,
    int rounds,
    String bounds,
    @Nullable Diagram diagram,
    @Nullable String timeouts,
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OldText.Derived.class)
        List<Bound> within) {

  public Search {
    within = within == null ? OldText.bounds(bounds) : within;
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
    return new Search(states, millis, rounds, words, diagram, timeouts, within);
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
