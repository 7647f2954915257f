package io.lockstress.results;

/**
 * A difference from a JVM that a search has met.
 *
 * @param source the user's line that led to it, as {@code File.java:12}, or empty
 */
public record Encounter(Difference difference, String source) {}
