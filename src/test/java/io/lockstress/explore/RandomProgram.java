package io.lockstress.explore;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A small random program on two shared places, which can also be run by brute force. */
record RandomProgram(List<List<Step>> threads) {
  static final int REGISTERS = 2;
  private static final List<String> LOADS =
      List.of("getPlain", "getOpaque", "getOpaque", "getAcquire", "get");
  private static final List<String> STORES =
      List.of("setPlain", "setOpaque", "setOpaque", "setRelease", "set");

  /**
   * There is no release fence: it is a full fence on ARM and nothing on x86, so tso can exceed arm.
   */
  private static final List<String> FENCES =
      List.of("fullFence", "acquireFence", "storeStoreFence", "loadLoadFence", "fullFence");

  enum Kind {
    LOAD,
    STORE,
    STORE_REGISTER,
    LOAD_AT_REGISTER,
    STORE_IF_SET,
    STORE_EITHER_WAY,
    STORE_FOLDED,
    SPIN_UNTIL_SET,
    ADD,
    CAS,
    OWN_UPDATE,
    FENCE
  }

  record Step(Kind kind, int place, int register, int value, int order) {
    String java(int thread) {
      String target = "r.r" + (thread * REGISTERS + register + 1);
      String load = "cells." + LOADS.get(order);
      String store = "cells." + STORES.get(order) + "(" + place + ", ";
      return switch (kind) {
        case LOAD -> target + " = " + load + "(" + place + ");";
        case STORE -> store + value + ");";
        case STORE_REGISTER -> store + target + " + 1);";
        case LOAD_AT_REGISTER -> target + " = " + load + "(" + target + " & 1);";
        case STORE_IF_SET -> "if (" + target + " != 0) " + store + value + ");";
        case STORE_EITHER_WAY ->
            "if (" + target + " == 1) " + store + target + "); else " + store + value + ");";
        case STORE_FOLDED -> store + target + " - " + target + " + " + value + ");";
        case SPIN_UNTIL_SET -> "while (" + load + "(" + place + ") == 0) {}";
        case ADD -> target + " = cells.getAndAdd(" + place + ", " + value + ");";
        case CAS -> target + " = cells.compareAndExchange(" + place + ", 0, " + value + ");";
        case OWN_UPDATE ->
            "own" + thread + ".compareAndSet(" + (thread == 2 ? "0, 0, " : "0, ") + value + ");";
        case FENCE -> "VarHandle." + FENCES.get(order) + "();";
      };
    }

    /** Memory is the registers and then the places. Returns false if the step must wait. */
    boolean apply(int thread, int[] memory) {
      int target = thread * REGISTERS + register;
      int places = memory.length - 2;
      int found = memory[places + place];
      switch (kind) {
        case LOAD -> memory[target] = found;
        case STORE, STORE_FOLDED -> memory[places + place] = value;
        case STORE_EITHER_WAY -> memory[places + place] = memory[target] == 1 ? 1 : value;
        case STORE_REGISTER -> memory[places + place] = memory[target] + 1;
        case LOAD_AT_REGISTER -> memory[target] = memory[places + (memory[target] & 1)];
        case STORE_IF_SET -> memory[places + place] = memory[target] != 0 ? value : found;
        case ADD, CAS -> {
          memory[target] = found;
          memory[places + place] = kind == Kind.ADD || found == 0 ? found + value : found;
        }
        case SPIN_UNTIL_SET, OWN_UPDATE, FENCE -> {}
      }
      return kind != Kind.SPIN_UNTIL_SET || found != 0;
    }
  }

  String members() {
    String result = "I".repeat(threads.size() * REGISTERS) + "_Result";
    return "final AtomicIntegerArray cells = new AtomicIntegerArray(2); final AtomicLong own0 = new"
        + " AtomicLong(); final AtomicInteger own1 = new AtomicInteger(); final"
        + " AtomicIntegerArray own2 = new AtomicIntegerArray(1);"
        + IntStream.range(0, threads.size())
            .mapToObj(
                thread ->
                    "\n@Actor public void thread"
                        + thread
                        + "("
                        + result
                        + " r) { "
                        + threads.get(thread).stream()
                            .map(step -> step.java(thread))
                            .collect(joining(" "))
                        + " }")
            .collect(joining());
  }

  /** The registers at the end of every interleaving. */
  Set<String> interleavings() {
    Set<String> outcomes = new HashSet<>();
    interleave(new int[threads.size()], new int[threads.size() * REGISTERS + 2], outcomes);
    return outcomes;
  }

  private void interleave(int[] next, int[] memory, Set<String> outcomes) {
    if (IntStream.range(0, next.length)
        .allMatch(thread -> next[thread] == threads.get(thread).size())) {
      outcomes.add(
          IntStream.of(memory)
              .limit(memory.length - 2)
              .mapToObj(String::valueOf)
              .collect(joining(", ")));
    }
    for (int thread = 0; thread < next.length; thread++) {
      int[] after = memory.clone();
      if (next[thread] < threads.get(thread).size()
          && threads.get(thread).get(next[thread]).apply(thread, after)) {
        next[thread]++;
        interleave(next, after, outcomes);
        next[thread]--;
      }
    }
  }
}
