package io.lockstress.explore.memory;

import io.lockstress.vm.Bus;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import io.lockstress.vm.WindowEntry.Guard;
import io.lockstress.vm.WindowEntry.Write;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the stores that a compiler can move above a branch, because every way through it makes
 * them. One may then take effect on a guess: if the guess is wrong, the right one has shown other
 * threads the same.
 */
public record Hoisting(Vm vm, Bus bus, Rules rules) {
  /** Notes them in the guesses by which a thread has gone these ways. */
  public void markInevitableStores(ThreadState thread, List<ThreadState> ways) {
    int first = thread.window.size();
    Set<Write> stores = Set.copyOf(madeByAll(ways, first));
    for (ThreadState way : ways) {
      way.window
          .subList(first, way.window.size())
          .replaceAll(entry -> isBranch(entry) ? ((Guard) entry).with(stores) : entry);
    }
  }

  /** Each is made once, so a second store like it has no leave to pass. */
  public static void useUp(ThreadState thread, Write made) {
    thread.window.replaceAll(
        entry -> {
          if (entry instanceof Guard guard && guard.inevitable().contains(made)) {
            Set<Write> left = new HashSet<>(guard.inevitable());
            left.remove(made);
            return guard.with(left);
          }
          return entry;
        });
  }

  private Set<Write> madeByAll(List<ThreadState> ways, int first) {
    Set<Write> common = madeBy(ways.get(0), first);
    for (int way = 1; way < ways.size() && !common.isEmpty(); way++) {
      common.retainAll(madeBy(ways.get(way), first));
    }
    return common;
  }

  /** The stores ahead that nothing holds back but the branches from entry {@code first} on. */
  private Set<Write> madeBy(ThreadState way, int first) {
    if (way.frontier == ThreadState.NO_FRONTIER) {
      return new HashSet<>();
    }
    List<WindowEntry> window = new ArrayList<>(way.window);
    window.subList(first, window.size()).removeIf(Hoisting::isBranch);
    Set<Write> stores =
        way.ending == null
                && !Rules.isFull(window)
                && Overtaking.of(
                        rules, window, window.size(), Op.STORE, Ordering.PLAIN, Location.NOWHERE)
                    .isPresent()
            ? madeByAll(Execution.runAhead(vm, bus, way), first)
            : new HashSet<>();
    if (way.window.get(way.frontier) instanceof Access store
        && store.op() == Op.STORE
        && store.isReady()
        && Overtaking.of(
                rules,
                window,
                window.lastIndexOf(store),
                Op.STORE,
                store.ordering(),
                store.location())
            .isPresent()) {
      stores.add(store.write());
    }
    return stores;
  }

  private static boolean isBranch(WindowEntry entry) {
    return entry instanceof Guard guard && guard.branch();
  }
}
