package io.lockstress.results;

import org.jspecify.annotations.Nullable;

/**
 * How a check was explored.
 *
 * @param rounds the rounds asked for, or 0 for the scenario's own
 * @param bounds what "impossible" is limited to
 * @param timeouts the value of {@code --timeouts}, unless it was the default
 */
public record Search(
    long states,
    long millis,
    int rounds,
    String bounds,
    @Nullable Diagram diagram,
    @Nullable String timeouts) {}
