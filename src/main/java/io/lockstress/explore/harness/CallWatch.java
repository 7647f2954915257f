package io.lockstress.explore.harness;

import io.lockstress.explore.graph.Schedule;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.Observer;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import io.lockstress.history.DeadEnds;
import io.lockstress.history.History;
import io.lockstress.history.Orders;
import io.lockstress.history.Turns;
import io.lockstress.history.Workload;
import io.lockstress.results.CallHistory;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses an object's calls within one size, and holds their results to its specification. */
public final class CallWatch implements Observer {
  /** What can happen to the orders. Each has a number: a call's, a count, or a result's. */
  private enum Event {
    CALLED,
    BEGUN,
    RETURNED
  }

  /** A set of orders, with what follows from it. Each is worked out once. */
  private static final class Node {
    final Orders orders;
    final Int2ObjectMap<Node> next = new Int2ObjectOpenHashMap<>(2);
    final Map<Turns.Position, Seen> byPosition = new HashMap<>(2);
    @Nullable Boolean explainsWaiting;

    Node(Orders orders) {
      this.orders = orders;
    }
  }

  /** The orders at some point of a scenario. */
  private static final class Seen {
    final int number;
    final Turns.Position position;
    final Node node;
    final @Nullable IntList[] choices;

    Seen(int number, Turns.Position position, Node node) {
      this.number = number;
      this.position = position;
      this.node = node;
      choices = new IntList[position.firsts().size() + 1];
    }
  }

  private final Workload workload;
  private final Turns turns;
  private final CallResults results;
  private final Map<Orders, Node> nodes = new HashMap<>();
  private final List<Seen> states = new ArrayList<>();
  private final Long2IntMap steps = new Long2IntOpenHashMap();

  public CallWatch(Workload workload, Turns turns, CallResults results) {
    this.workload = workload;
    this.turns = turns;
    this.results = results;
    steps.defaultReturnValue(-1);
    numberOf(turns.start(), nodes.computeIfAbsent(Orders.START, Node::new));
  }

  @Override
  public IntList choices(int seen, int thread) {
    Seen now = states.get(seen);
    IntList calls = now.choices[thread];
    if (calls == null) {
      calls = IntList.of(turns.choices(now.position, now.node.orders, thread));
      now.choices[thread] = calls;
    }
    return calls;
  }

  @Override
  public boolean separates(int seen, int thread) {
    return turns.separates(states.get(seen).position, thread);
  }

  /** A call begins as late as it can, since that puts the most calls before it. */
  @Override
  public int after(int seen, Transition transition, boolean alone) {
    int thread = StepFlags.thread(transition.label());
    Move move = transition.move();
    int next = seen;
    if (move.entry() instanceof WindowEntry.Access) {
      next = alone ? seen : step(seen, thread, Event.BEGUN, move.callsAhead() + 1);
    } else if (move.choosesCall()) {
      next = step(seen, thread, Event.CALLED, (Integer) transition.found());
    }
    for (int index = 0; index < transition.returned().size(); index++) {
      next = step(next, thread, Event.RETURNED, results.numberOf(transition.returned().get(index)));
    }
    return next;
  }

  @Override
  public boolean excusesWaiting(int seen) {
    Node node = states.get(seen).node;
    if (node.explainsWaiting == null) {
      node.explainsWaiting =
          node.orders.isBroken() || node.orders.explainsWaiting(workload.specification());
    }
    return node.explainsWaiting;
  }

  public boolean isBroken(int seen) {
    return states.get(seen).node.orders.isBroken();
  }

  @SuppressWarnings("EnumOrdinal") // It is only part of a key.
  private int step(int seen, int thread, Event event, int number) {
    int what = number << 5 | thread << 2 | event.ordinal();
    long key = (long) seen << Integer.SIZE | what;
    int next = steps.get(key);
    if (next < 0) {
      Seen now = states.get(seen);
      Orders orders = now.node.orders;
      Node node = now.node.next.get(what);
      if (node == null) {
        node =
            nodes.computeIfAbsent(
                switch (event) {
                  case CALLED -> orders.called(thread, number);
                  case BEGUN -> orders.begun(thread, number);
                  case RETURNED ->
                      orders.returned(workload.specification(), thread, results.get(number));
                },
                Node::new);
        now.node.next.put(what, node);
      }
      next =
          numberOf(
              event == Event.CALLED
                  ? turns.after(now.position, orders, thread, number)
                  : now.position,
              node);
      steps.put(key, next);
    }
    return next;
  }

  private int numberOf(Turns.Position position, Node node) {
    Seen known = node.byPosition.get(position);
    if (known == null) {
      known = new Seen(states.size(), position, node);
      states.add(known);
      node.byPosition.put(position, known);
    }
    return known.number;
  }

  /** The calls of an execution. Its clock counts the edges, each of which is one thread's. */
  public CallHistory historyOf(Schedule schedule, boolean hung) {
    List<History.Call> calls = new ArrayList<>();
    for (int time = 0; time < schedule.steps().size(); time++) {
      Schedule.Step step = schedule.steps().get(time);
      int thread = step.thread();
      for (Transition transition : step.transitions()) {
        if (transition.move().choosesCall()) {
          calls.add(
              new History.Call(
                  thread, (Integer) transition.found(), null, History.NEVER, History.NEVER));
        }
        for (WindowEntry.Returned end : transition.returned()) {
          int index = openCalls(calls, thread)[0];
          calls.set(index, calls.get(index).begunBy(time).returning(results.of(end), time));
        }
      }
      Orders after = states.get(step.seen()).node.orders;
      long begun =
          after.open().stream().filter(open -> open.thread() == thread && open.begun()).count();
      for (int index : Arrays.copyOf(openCalls(calls, thread), (int) begun)) {
        calls.set(index, calls.get(index).begunBy(time));
      }
    }
    return DeadEnds.of(new History(workload, calls), hung);
  }

  private static int[] openCalls(List<History.Call> calls, int thread) {
    return IntStream.range(0, calls.size())
        .filter(index -> calls.get(index).thread() == thread && calls.get(index).result() == null)
        .toArray();
  }
}
