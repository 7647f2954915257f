package io.lockstress.explore.vm;

/** An object of the JDK that is modelled as a value: a box, a handle, a lookup or a field. */
public record Immutable(Klass type, Object content) {}
