package io.lockstress.machinecode;

import java.util.List;

/**
 * The bytecode that an instruction was compiled from, as far as the compiler has kept track. It is
 * exact for a call, and often wrong for a store.
 *
 * @param bytecode such as {@code putfield}, or empty
 * @param member the field or the method that it names, or empty
 * @param frames the inlined methods around it, innermost first
 */
public record Scope(String bytecode, String member, List<Frame> frames) {
  static final Scope UNKNOWN = new Scope("", "", List.of());

  /** A place in a method. The owner has slashes, and the line is 0 if it is not known. */
  public record Frame(String owner, int line) {}
}
