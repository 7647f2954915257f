package io.lockstress.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Says which calls each thread may make next, so that one search holds every scenario of a size.
 * Reduced, it leaves out earlier calls that lead to a state which others have led to, and scenarios
 * that only swap the threads.
 */
public final class Turns {
  private static final int NONE = -1;
  private static final int[] NO_CALLS = {};

  /**
   * How far a scenario has come.
   *
   * @param firsts each concurrent thread's first call, or 0 once that no longer matters
   * @param sorted whether those must rise from thread to thread
   */
  public record Position(int made, int together, int later, List<Integer> firsts, boolean sorted) {}

  private record Route(int state, int call) {}

  private final Workload workload;
  private final Size size;
  private final int[] calls;
  private final boolean reduced;

  private final boolean hasSingleCallers;

  /** The most threads that can take part. */
  private final int threads;

  private final Map<Integer, Boolean> symmetric = new HashMap<>();
  private final Set<Route> firstRoutes = new HashSet<>();
  private final Set<Integer> reached = new HashSet<>(Set.of(Specification.START));
  private List<Integer> farthest = List.of(Specification.START);
  private int depth;

  /** Only the calls that {@code wanted} accepts are made. */
  public Turns(Workload workload, Size size, IntPredicate wanted, boolean reduced) {
    this.workload = workload;
    this.size = size;
    this.reduced = reduced && workload.ownSpecification();
    calls = workload.calls().filter(wanted).toArray();
    hasSingleCallers =
        workload.operations().stream().anyMatch(each -> each.caller() != Operation.ANYONE);
    threads = Math.min(workload.threads(), size.together());
  }

  public Position start() {
    return new Position(0, 0, 0, Collections.nCopies(workload.threads(), NONE), false);
  }

  public int[] choices(Position at, Orders orders, int thread) {
    if (at.made == size.calls() || orders.isBroken()) {
      return NO_CALLS;
    } else if (thread != workload.lone()) {
      return mayJoin(at, orders, thread)
          ? IntStream.of(calls).filter(call -> fits(at, thread, call)).toArray()
          : NO_CALLS;
    } else if (!orders.open().isEmpty()) {
      return NO_CALLS;
    } else if (at.together > 0) {
      return absent(at.firsts) == 0 && at.later < size.later() ? calls : NO_CALLS;
    }
    return at.made + 2 >= size.calls()
        ? NO_CALLS
        : IntStream.of(calls).filter(call -> leadsOn(at.made, stateOf(orders), call)).toArray();
  }

  /** Whether all calls so far come before this thread's next one, whatever the memory model. */
  public boolean separates(Position at, int thread) {
    return thread == workload.lone() || at.together == 0;
  }

  public Position after(Position at, Orders orders, int thread, int call) {
    if (thread == workload.lone()) {
      return new Position(
          at.made + 1, at.together, at.together > 0 ? at.later + 1 : 0, at.firsts, false);
    }
    boolean sorted =
        at.together == 0
            ? reduced && symmetric.computeIfAbsent(stateOf(orders), workload::isSymmetricAt)
            : at.sorted;
    List<Integer> firsts = new ArrayList<>(at.firsts);
    if (firsts.get(thread) == NONE) {
      firsts.set(thread, call);
    }
    if (!sorted || !firsts.subList(0, threads).contains(NONE)) {
      sorted = false;
      firsts.replaceAll(first -> Math.min(first, 0));
    }
    return new Position(at.made + 1, at.together + 1, 0, firsts, sorted);
  }

  private boolean mayJoin(Position at, Orders orders, int thread) {
    if (at.later > 0 || at.together == size.together()) {
      return false;
    }
    List<Integer> firsts = new ArrayList<>(at.firsts);
    firsts.set(thread, 0);
    return orders.open().stream().noneMatch(open -> open.thread() == workload.lone())
        && absent(firsts) < Math.min(size.together() - at.together, size.calls() - at.made);
  }

  /** How many more threads must call. Two at least do, and where any will do, the lowest. */
  private int absent(List<Integer> firsts) {
    int needed = firsts.size();
    while (needed > 2 && firsts.get(needed - 1) == NONE) {
      needed--;
    }
    int joined = firsts.size() - Collections.frequency(firsts, NONE);
    return Math.max(0, (hasSingleCallers ? 2 : needed) - joined);
  }

  private boolean fits(Position at, int thread, int call) {
    if (at.sorted && at.firsts.get(thread) == NONE) {
      for (int other = 0; other < threads; other++) {
        int first = at.firsts.get(other);
        if (first != NONE && (other < thread ? first > call : first < call)) {
          return false;
        }
      }
    }
    return workload.operations().get(call).isFor(thread);
  }

  /** Before the concurrent calls there is only one order. */
  private static int stateOf(Orders orders) {
    return orders.orders().iterator().next().state();
  }

  private boolean leadsOn(int made, int state, int call) {
    if (!reduced) {
      return workload.specification().step(state, workload.lone(), call).isPresent();
    }
    for (; depth <= made; depth++) {
      List<Integer> next = new ArrayList<>();
      for (int from : farthest) {
        for (int each : calls) {
          Specification.Step step =
              workload.specification().step(from, workload.lone(), each).orElse(null);
          if (step != null && reached.add(step.state())) {
            firstRoutes.add(new Route(from, each));
            next.add(step.state());
          }
        }
      }
      farthest = next;
    }
    return firstRoutes.contains(new Route(state, call));
  }
}
