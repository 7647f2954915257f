package io.lockstress.explore.graph;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.TimeoutPolicy;
import io.lockstress.explore.reduce.ReducedMachine;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Fills listings, for one thread. It keeps its buffers, since every core stands still while garbage
 * is collected.
 */
final class Lister {
  /** A state of a hundred threads has many long successors, so it stops at this many numbers. */
  private static final int FULL = 1 << 16;

  /** It waits this long for the machine to be frozen again, and then leaves the rest undone. */
  private static final long PATIENCE_NANOS = 1_000_000;

  /** Each step's label and content, and after a state's steps an end and its choice. */
  private final IntArrayList drafts = new IntArrayList();

  private final IntArrayList hashes = new IntArrayList();
  private final IntArrayList steps = new IntArrayList();
  private final IntArrayList unknown = new IntArrayList();
  private int listed;

  void fill(Listing listing) {
    Freeze freeze = listing.source.machine().freeze();
    steps.clear();
    unknown.clear();
    listed = 0;
    long since = System.nanoTime();
    do {
      freeze.tryToRead(() -> listWhile(freeze, listing));
      Thread.onSpinWait();
    } while (listed < listing.states.length && System.nanoTime() - since < PATIENCE_NANOS);
    listing.publish(steps.toIntArray(), unknown.toIntArray());
  }

  /** The targets are looked up together at the end, which waits less for memory. */
  private void listWhile(Freeze freeze, Listing listing) {
    StateTable table = listing.source.table();
    ReducedMachine.Steps draft =
        (label, target) -> {
          drafts.add(label);
          drafts.addElements(drafts.size(), target);
          hashes.add(table.hashOf(target));
        };
    int first = listed;
    int[] content = new int[table.width()];
    drafts.clear();
    hashes.clear();
    for (; listed < listing.states.length && freeze.holds(); listed++) {
      table.copy(listing.states[listed], content);
      listing.starts[listed] =
          drafts.size() < FULL && drafted(listing.source, content, draft) ? 1 : 0;
    }
    table.prefetch(hashes.elements(), hashes.size());
    for (int index = first, at = 0, step = 0; index < listed; index++) {
      if (listing.starts[index] != 0) {
        listing.starts[index] = steps.size() + 1;
        for (; drafts.getInt(at) != Listing.END; at += 1 + content.length) {
          drafts.getElements(at + 1, content, 0, content.length);
          lookUp(listing.source, drafts.getInt(at), content, hashes.getInt(step++));
        }
        steps.addElements(steps.size(), drafts.elements(), at, 2);
        at += 2;
      }
    }
  }

  private boolean drafted(Listing.Source source, int[] state, ReducedMachine.Steps draft) {
    int start = drafts.size();
    int firstHash = hashes.size();
    TimeoutPolicy policy = new TimeoutPolicy(0, source.hurried());
    try {
      int choice = source.machine().expand(state, policy, source.chooser(), draft);
      if (!policy.hasMetTime()) {
        drafts.add(Listing.END);
        drafts.add(choice);
        return true;
      }
    } catch (RuntimeException left) {
      // This is a miss, or else the search will meet the same failure when it gets here.
    }
    drafts.size(start);
    hashes.size(firstHash);
    return false;
  }

  private void lookUp(Listing.Source source, int label, int[] target, int hash) {
    int known = source.table().find(target, hash);
    steps.add(label);
    steps.add(known);
    if (known == StateGraph.NONE) {
      steps.add(hash);
      steps.addElements(steps.size(), target);
      unknown.add(hash);
    } else {
      int memory = source.machine().memoryOf(target);
      steps.add(source.table().memoryOf(known) == memory ? Listing.EXACT : memory);
    }
  }
}
