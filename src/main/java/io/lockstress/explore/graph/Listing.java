package io.lockstress.explore.graph;

import io.lockstress.explore.reduce.ReducedMachine;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The steps of a batch of states, which a {@link Lister} works out and the search reads later. */
final class Listing {
  static final int MISSED = -1;
  static final int EXACT = -1;
  static final int END = -1;

  /** Is told a step, with the number of its target if the graph had that, or else the content. */
  interface Edges {
    void toKnown(int label, int target);

    void toTwin(int label, int twin, int memory);

    void toContent(int label, int[] content, int hash);
  }

  /** All that listing needs. Once the search would list other steps, it makes another of these. */
  record Source(
      ReducedMachine machine,
      StateTable table,
      ToIntFunction<int[]> chooser,
      boolean hurried,
      int races) {}

  final Source source;
  final int[] states;

  /** Where each state's steps begin, plus 1. */
  final int[] starts;

  /**
   * A step is a label and a target. Then comes the memory, if the target is only a twin; or the
   * hash and the content, if there is none. After a state's steps come an end and its choice.
   */
  private volatile int @Nullable [] steps;

  /** The hashes of the targets that the graph did not have. */
  private int[] unknown = {};

  private final AtomicBoolean claimed = new AtomicBoolean();

  Listing(Source source, int[] states) {
    this.source = source;
    this.states = states;
    starts = new int[states.length];
  }

  /** True for the one thread that is to fill it. */
  boolean claim() {
    return !claimed.get() && !claimed.getAndSet(true);
  }

  void publish(int[] listed, int[] unknownHashes) {
    unknown = unknownHashes;
    steps = listed;
  }

  boolean isPublished() {
    return steps != null;
  }

  /**
   * Returns which threads were chosen to move, or {@link #MISSED} if it has told no step. {@code
   * content} is room for one state.
   */
  int replay(int index, int[] content, Edges edges) {
    int[] numbers = steps;
    if (numbers == null || index >= starts.length || starts[index] == 0) {
      return MISSED;
    }
    if (index == 0) {
      source.table.prefetch(unknown, unknown.length);
    }
    int at = starts[index] - 1;
    while (numbers[at] != END) {
      int label = numbers[at++];
      int target = numbers[at++];
      int more = numbers[at++];
      if (target == StateGraph.NONE) {
        System.arraycopy(numbers, at, content, 0, content.length);
        at += content.length;
        edges.toContent(label, content, more);
      } else if (more == EXACT) {
        edges.toKnown(label, target);
      } else {
        edges.toTwin(label, target, more);
      }
    }
    return numbers[at + 1];
  }
}
