package io.lockstress.explore;
import java.util.Map;
import java.util.HashMap;
import io.lockstress.history.Turns;
import io.lockstress.explore.search.Witness;
import java.util.List;
import io.lockstress.explore.search.StateGraph;
import java.util.stream.IntStream;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import io.lockstress.explore.machine.Effect;
import io.lockstress.history.Workload;
import io.lockstress.explore.machine.Move;
import io.lockstress.vm.Issued;
import io.lockstress.history.History;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import io.lockstress.explore.machine.Labels;
import io.lockstress.history.Orders;
import java.util.ArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import io.lockstress.explore.machine.Numbering;
import io.lockstress.explore.machine.Observer;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;

/** Chooses an object's calls within one size, and holds their results to its specification. */
final class CallWatch implements Observer {
  private record Seen(Turns.Position position, Orders orders) {}

  /** What can happen to a {@link Seen}. Each has a number: a call's, a count, or a result's. */
  private enum Event {
    CALLED,
    BEGUN,
    RETURNED
  }

  private final Workload workload;
  private final Turns turns;
  private final CallResults results;
  private final Numbering<Seen> states = new Numbering<>(new Object2IntOpenHashMap<>());
  private final Long2IntMap steps = new Long2IntOpenHashMap();
  private final Long2ObjectMap<IntList> choices = new Long2ObjectOpenHashMap<>();
  private final Map<Integer, Boolean> excused = new HashMap<>();

  CallWatch(Workload workload, Turns turns, CallResults results) {
    this.workload = workload;
    this.turns = turns;
    this.results = results;
    steps.defaultReturnValue(-1);
    states.numberOf(new Seen(turns.start(), Orders.START));
  }

  @Override
  public IntList choices(int seen, int thread) {
    long key = keyOf(seen, thread, Event.CALLED, 0);
    IntList calls = choices.get(key);
    if (calls == null) {
      Seen now = states.get(seen);
      calls = new IntArrayList(turns.choices(now.position, now.orders, thread));
      choices.put(key, calls);
    }
    return calls;
  }

  @Override
  public boolean separates(int seen, int thread) {
    return turns.separates(states.get(seen).position, thread);
  }

  /** A call begins as late as it can, since that puts the most calls before it. */
  @Override
  public int after(int seen, Effect effect, boolean alone) {
    int thread = Labels.thread(effect.label());
    Move move = effect.move();
    int next = seen;
    if (move.entry() instanceof Issued.Access) {
      next = alone ? seen : step(seen, thread, Event.BEGUN, move.callsAhead() + 1);
    } else if (move.choosesCall()) {
      next = step(seen, thread, Event.CALLED, (Integer) effect.found());
    }
    for (int index = 0; index < effect.returned().size(); index++) {
      next = step(next, thread, Event.RETURNED, results.numberOf(effect.returned().get(index)));
    }
    return next;
  }

  @Override
  public boolean excusesWaiting(int seen) {
    return excused.computeIfAbsent(
        seen, any -> isBroken(seen) || states.get(seen).orders.explainsWaiting(workload.specification()));
  }

  boolean isBroken(int seen) {
    return states.get(seen).orders.isBroken();
  }

  private int step(int seen, int thread, Event event, int number) {
    long key = keyOf(seen, thread, event, number);
    int next = steps.get(key);
    if (next < 0) {
      Turns.Position position = states.get(seen).position;
      Orders orders = states.get(seen).orders;
      next =
          states.numberOf(
              switch (event) {
                case CALLED -> new Seen(turns.after(position, orders, thread, number), orders.called(thread, number));
                case BEGUN -> new Seen(position, orders.begun(thread, number));
                case RETURNED -> new Seen(position, orders.returned(workload.specification(), thread, results.get(number)));
              });
      steps.put(key, next);
    }
    return next;
  }

  private static long keyOf(int seen, int thread, Event event, int number) {
    return (long) seen << Integer.SIZE | (long) number << 6 | (long) thread << 2 | event.ordinal();
  }

  /** The calls of an execution. Its clock counts the edges, each of which is one thread's. */
  History historyOf(StateGraph graph, Witness witness) {
    List<History.Call> calls = new ArrayList<>();
    List<List<Effect>> edges = graph.effectsAlong(witness.edges());
    for (int time = 0; time < edges.size(); time++) {
      int thread = Labels.thread(edges.get(time).get(0).label());
      for (Effect effect : edges.get(time)) {
        if (effect.move().choosesCall()) {
          calls.add(new History.Call(thread, (Integer) effect.found(), null, History.NEVER, History.NEVER));
        }
        for (Issued.Returned end : effect.returned()) {
          int index = openCalls(calls, thread)[0];
          calls.set(index, calls.get(index).begunBy(time).returning(results.of(end), time));
        }
      }
      Orders after = states.get(graph.seen(graph.target(witness.edges().getInt(time)))).orders;
      long begun = after.open().stream().filter(open -> open.thread() == thread && open.begun()).count();
      for (int index : Arrays.copyOf(openCalls(calls, thread), (int) begun)) {
        calls.set(index, calls.get(index).begunBy(time));
      }
    }
    return new History(workload, calls);
  }

  private static int[] openCalls(List<History.Call> calls, int thread) {
    return IntStream.range(0, calls.size())
        .filter(index -> calls.get(index).thread() == thread && calls.get(index).result() == null)
        .toArray();
  }
}
