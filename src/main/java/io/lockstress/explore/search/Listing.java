package io.lockstress.explore.search;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.Patience;
import io.lockstress.explore.machine.WindowMachine;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToIntFunction;

/** The steps of a batch of states, which one thread works out and the search reads later. */
final class Listing {
  static final int MISSED = -1;

  /** Is told a step, with the number of its target if the graph had that, or else the content. */
  interface Edges {
    void toKnown(int label, int target);

    void toTwin(int label, int twin, int memory);

    void toContent(int label, int[] content, int hash);
  }

  /** All that listing needs. Once the search would list other steps, it makes another of these. */
  record Source(
      WindowMachine machine,
      StateTable table,
      ToIntFunction<int[]> chooser,
      boolean hurried,
      int races) {}

  /** A state of a hundred threads has many long successors, so it stops at this many numbers. */
  private static final int FULL = 1 << 16;

  private static final int EXACT = -1;
  private static final int END = -1;

  final Source source;
  private final int[] states;

  /** Where each state's steps begin, plus 1. */
  private final int[] starts;

  /**
   * A step is a label and a target. Then comes the memory, if the target is only a twin; or the
   * hash and the content, if there is none. After a state's steps come an end and its choice.
   */
  private final IntArrayList steps = new IntArrayList(0);

  private final AtomicBoolean claimed = new AtomicBoolean();
  private int listed;
  private volatile boolean done;

  Listing(Source source, int[] states) {
    this.source = source;
    this.states = states;
    starts = new int[states.length];
  }

  /** True for the one thread that is to fill it. */
  boolean claim() {
    return !claimed.get() && !claimed.getAndSet(true);
  }

  /** Goes on for as long as the machine is frozen, and returns whether it has come to the end. */
  boolean fill() {
    Freeze freeze = source.machine.freeze();
    freeze.tryToRead(
        () -> {
          steps.ensureCapacity(Math.min(FULL, 4 * source.table.width() * states.length));
          for (; listed < states.length && freeze.holds(); listed++) {
            int start = steps.size();
            starts[listed] = start < FULL && list(states[listed]) ? start + 1 : 0;
          }
        });
    return listed == states.length;
  }

  /** What has been listed so far can now be read. */
  void publish() {
    done = true;
  }

  boolean isPublished() {
    return done;
  }

  private boolean list(int state) {
    Patience patience = new Patience(0, source.hurried);
    try {
      int choice =
          source.machine.expand(source.table.get(state), patience, source.chooser, this::note);
      steps.add(END);
      steps.add(choice);
      return !patience.hasMetTime();
    } catch (RuntimeException left) {
      // This is a miss, or else the search will meet the same failure when it gets here.
      return false;
    }
  }

  private void note(int label, int[] target) {
    int hash = source.table.hashOf(target);
    int known = source.table.find(target, hash);
    steps.add(label);
    steps.add(known);
    if (known == StateGraph.NONE) {
      steps.add(hash);
      steps.addElements(steps.size(), target);
    } else {
      int memory = source.machine.memoryOf(target);
      steps.add(source.table.memoryOf(known) == memory ? EXACT : memory);
    }
  }

  /** Returns which threads were chosen to move, or {@link #MISSED} if it has told no step. */
  int replay(int index, Edges edges) {
    if (!done || index >= starts.length || starts[index] == 0) {
      return MISSED;
    }
    int[] numbers = steps.elements();
    int[] content = new int[source.table.width()];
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
