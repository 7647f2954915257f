package io.lockstress.explore.machine;

import io.lockstress.machinecode.Instruction;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.WindowEntry.Fence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * A load, a store or a barrier, of a model or of a processor.
 *
 * @param op null for a barrier
 * @param tied whether it is the store of the update whose load comes just before it
 * @param role its place among the row's accesses in Java, or {@link #EXTRA}
 */
record Event(Op op, Ordering ordering, Fence fence, boolean tied, int role) {
  static final int EXTRA = -1;

  static Event barrier(Fence fence) {
    return new Event(null, null, fence, false, EXTRA);
  }

  Event as(int otherRole) {
    return new Event(op, ordering, fence, tied, otherRole);
  }

  /** What an instruction does, by the two architectures' manuals. */
  static List<Event> of(Instruction instruction) {
    String name = instruction.mnemonic();
    return switch (instruction.effect()) {
      case NONE -> List.of();
      case BARRIER ->
          List.of(
              barrier(
                  instruction.text().endsWith("ishld")
                      ? Fence.ACQUIRE
                      : instruction.text().endsWith("ishst") ? Fence.STORE_STORE : Fence.FULL));
      case LOAD -> List.of(load(name.startsWith("ldar")));
      case STORE -> List.of(store(name.startsWith("stlr"), false));
      case LOAD_AND_STORE -> List.of(load(false), store(false, true));
      case ATOMIC -> {
        if (name.matches("lock|xchg")) {
          yield List.of(barrier(Fence.FULL), load(false), store(false, true), barrier(Fence.FULL));
        } else if (name.matches("lda?x.*")) {
          yield List.of(load(name.startsWith("lda")));
        } else if (name.matches("stl?x.*")) {
          yield List.of(store(name.startsWith("stl"), true));
        }
        String suffix = name.replaceFirst("^(cas|swp|ldadd|ldclr|ldset|ldeor)", "");
        yield List.of(load(suffix.startsWith("a")), store(suffix.contains("l"), true));
      }
    };
  }

  private static Event load(boolean acquires) {
    return new Event(Op.LOAD, acquires ? Ordering.ACQUIRE : Ordering.OPAQUE, null, false, EXTRA);
  }

  private static Event store(boolean releases, boolean tied) {
    return new Event(Op.STORE, releases ? Ordering.RELEASE : Ordering.OPAQUE, null, tied, EXTRA);
  }

  static boolean keptByX86(Event earlier, Event later) {
    return earlier.op != Op.STORE || later.op != Op.LOAD;
  }

  static boolean keptByArm(Event earlier, Event later) {
    return earlier.ordering.acquire()
        || later.ordering.release()
        || (earlier.ordering.release() && later.ordering.acquire());
  }

  /** For each event, the later ones that cannot pass it, directly or through others. */
  static List<BitSet> order(List<Event> events, BiPredicate<Event, Event> kept) {
    List<BitSet> after = new ArrayList<>();
    events.forEach(event -> after.add(new BitSet()));
    for (int first = events.size() - 1; first >= 0; first--) {
      Event earlier = events.get(first);
      List<Fence> fences = new ArrayList<>();
      boolean next = true;
      for (int second = first + 1; earlier.op != null && second < events.size(); second++) {
        Event later = events.get(second);
        if (later.op == null) {
          fences.add(later.fence);
          continue;
        }
        if ((next && later.tied)
            || kept.test(earlier, later)
            || fences.stream().anyMatch(fence -> fence.orders(earlier.op, later.op))) {
          after.get(first).set(second);
          after.get(first).or(after.get(second));
        }
        next = false;
      }
    }
    return after;
  }
}
