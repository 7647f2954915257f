package io.lockstress.results;

import java.util.List;

/**
 * How a check was sampled.
 *
 * @param millis time spent sampling, without starting JVMs
 * @param peakKilobytes the fork's peak resident memory, or 0 where the system does not say
 */
public record Sampling(
    long samples,
    long millis,
    boolean noise,
    String jvmHome,
    List<String> flags,
    long peakKilobytes) {}
