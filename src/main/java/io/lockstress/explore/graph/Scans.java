package io.lockstress.explore.graph;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Asks a question that changes nothing about every state, on every core if there are many. */
public final class Scans {
  private static final int MANY = 50_000;

  private Scans() {}

  public static BitSet matching(int states, IntPredicate wanted) {
    long[] words = new long[(states + Long.SIZE - 1) / Long.SIZE];
    IntStream all = IntStream.range(0, words.length);
    (states >= MANY && Cores.spare() > 0 ? all.parallel() : all)
        .forEach(word -> words[word] = bitsOf(word * Long.SIZE, states, wanted));
    return BitSet.valueOf(words);
  }

  private static long bitsOf(int first, int end, IntPredicate wanted) {
    long bits = 0;
    for (int state = first; state < Math.min(end, first + Long.SIZE); state++) {
      bits |= wanted.test(state) ? 1L << (state - first) : 0;
    }
    return bits;
  }
}
