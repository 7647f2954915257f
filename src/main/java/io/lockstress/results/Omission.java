package io.lockstress.results;

/**
 * Something among a command's targets that was not tested.
 *
 * @param badInput whether that is because it is broken, which gives exit code 2
 */
public record Omission(String text, boolean badInput) {}
