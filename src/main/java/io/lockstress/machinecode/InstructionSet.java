package io.lockstress.machinecode;

import io.lockstress.machinecode.Instruction.Effect;
import io.lockstress.machinecode.Instruction.Flow;
import io.lockstress.results.BadInputException;

/** The two kinds of processor whose code can be read. */
public enum InstructionSet {
  X86("i386:x86-64", "x86_64-linux-gnu", "binutils-x86-64-linux-gnu"),
  AARCH64("aarch64", "aarch64-linux-gnu", "binutils-aarch64-linux-gnu");

  final String machine;
  final String target;
  final String debianPackage;

  InstructionSet(String machine, String target, String debianPackage) {
    this.machine = machine;
    this.target = target;
    this.debianPackage = debianPackage;
  }

  public static InstructionSet of(String architecture) {
    return switch (architecture) {
      case "x86-64" -> X86;
      case "aarch64" -> AARCH64;
      default ->
          throw new BadInputException(
              "Only code for x86-64 and aarch64 can be shown, and this JVM is for " + architecture);
    };
  }

  static Flow flowOf(String text, boolean callsJava) {
    if (text.matches("(call|blr?) .*")) {
      return callsJava ? Flow.CALL : Flow.AWAY;
    } else if (text.matches("(jmp|b) 0x\\w+")) {
      return Flow.JUMP;
    } else if (text.matches("(j\\w+|b\\.\\w+|[ct]bn?z) (.* )?0x\\w+")) {
      return Flow.BRANCH;
    }
    return text.startsWith("ret")
        ? Flow.RETURN
        : text.matches("(jmp|br|hlt|ud2|udf|dcps1)\\b.*") ? Flow.AWAY : Flow.ON;
  }

  Effect effectOf(String text) {
    return this == X86 ? onX86(text) : onAarch64(text);
  }

  /** HotSpot keeps the current thread in r15, and polls for safepoints with a test of eax. */
  private static Effect onX86(String text) {
    if (text.matches("mfence|lock add.*\\(%rsp\\)")) {
      return Effect.BARRIER;
    } else if (!text.contains("(")
        || text.matches(
            "(lea|nop|data16|cs|prefetch|call|jmp|\\().*|.*\\(%(rsp|r15|rip)[,)].*|test"
                + " %eax,\\(%\\w+\\)")) {
      return Effect.NONE;
    } else if (text.matches("(lock|xchg) .*")) {
      return Effect.ATOMIC;
    } else if (!text.endsWith(")") || text.matches("(cmp|test|push|v?u?comis|i?div|i?mul).*")) {
      return Effect.LOAD;
    }
    return text.matches("v?mov.*") ? Effect.STORE : Effect.LOAD_AND_STORE;
  }

  /** HotSpot keeps the current thread in x28, and polls for safepoints with a load to wzr. */
  private static Effect onAarch64(String text) {
    if (text.startsWith("dmb")) {
      return Effect.BARRIER;
    } else if (!text.contains("[") || text.matches(".*\\[(sp|x28)[],].*|ldr wzr,.*")) {
      return Effect.NONE;
    } else if (text.matches("(lda?x|stl?x|cas|swp|ld(add|clr|set|eor)).*")) {
      return Effect.ATOMIC;
    }
    return text.startsWith("ld") ? Effect.LOAD : text.startsWith("st") ? Effect.STORE : Effect.NONE;
  }
}
