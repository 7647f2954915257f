package io.lockstress.vm;

/** An object whose content is the host's and never changes, such as a {@code VarHandle}. */
public record Immutable(Klass type, Object content) {}
