package io.lockstress.machinecode;

/**
 * One machine instruction.
 *
 * @param offset from the start of its method
 * @param text as objdump gives it
 */
public record Instruction(int offset, String text, Effect effect, Flow flow, Scope scope) {
  /** What it does to memory that other threads can reach. The stack is not such memory. */
  public enum Effect {
    NONE,
    LOAD,
    STORE,
    /** A load and a store that another thread can come between. */
    LOAD_AND_STORE,
    /** An atomic read-modify-write, or one half of it. */
    ATOMIC,
    BARRIER
  }

  /** Where execution goes from it. */
  public enum Flow {
    ON,
    JUMP,
    BRANCH,
    /** It calls a Java method, and then goes on. */
    CALL,
    RETURN,
    /** Into the JVM's runtime, as for a trap or a slow path. */
    AWAY
  }

  public String mnemonic() {
    return text.split(" ", 2)[0];
  }
}
