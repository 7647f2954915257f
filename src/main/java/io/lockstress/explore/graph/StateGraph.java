package io.lockstress.explore.graph;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.TimeoutPolicy;
import io.lockstress.explore.reduce.ReducedMachine;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The states of a machine, expanded in order of the fewest reorderings and then the fewest steps
 * that reach them. So the first state found with some property has the best trace. A large search
 * also dives, and gives that up. State 0 starts.
 */
public final class StateGraph {
  public static final int NONE = -1;

  public static final int MAX_STATES = 16_000_000;

  /** This graph has every order of the accesses, and has grown too large for that. */
  public static final class Outdated extends RuntimeException {
    private static final long serialVersionUID = 1;

    Outdated() {
      super(null, null, false, false);
    }
  }

  private static final int STATES_BETWEEN_REPAIRS = 200;
  private static final int STATES_BETWEEN_WIDENINGS = 16;
  private static final int ACCESSES_AS_COSTLY_AS_A_STATE = 25;
  private static final int STATES_BEFORE_DIVING = 2_000;
  private static final int STATES_FOR_EACH_DIVED = 4;

  /** Past each so many states, dives get rarer, since only one core can make them. */
  private static final int STATES_TO_RARER_DIVES = 25_000;

  private static final int STEP_BITS = 23;
  private static final int MAX_DISTANCE = (1 << 30) - 1;

  private final ReducedMachine machine;
  private final Reducing reducing;
  private final StateTable states;
  private final Frontier frontier = new Frontier();
  private final Lookahead lookahead;

  private final Column distance = new Column();
  private final Column parent = new Column();
  private final Column parentEdge = new Column();
  private final Column firstEdge = new Column();
  private final Column endEdge = new Column();

  /** Each edge's target. */
  private final Column edges = new Column();

  /** Two edges share each number. */
  private final Column labels = new Column();

  /** For the few states that have them: how long threads stand still, and what then still waits. */
  private final Int2LongMap standing = new Int2LongOpenHashMap();

  private final Int2LongMap waiting = new Int2LongLinkedOpenHashMap();
  private final Diver diver = new Diver(this);
  private final Reducer reducer;
  private final BitSet watchingClock = new BitSet();
  private final BitSet couldHurry = new BitSet();
  private boolean hurried;
  private boolean capped;
  private int expanded;
  private int racesRepaired;
  private int nextRepair;
  private int nextWidening;
  private int nextDive;

  /** {@code hurried} says whether long timeouts end at any moment, and not only at a standstill. */
  public StateGraph(ReducedMachine machine, boolean hurried, Reducing reducing) {
    this.machine = machine;
    this.hurried = hurried;
    this.reducing = reducing;
    int[] start = machine.start(reducing.onlyRaces());
    states = new StateTable(start.length, machine.threadCount(), machine.freeze());
    waiting.defaultReturnValue(TimeoutPolicy.NOTHING_WAITS);
    reducer = new Reducer(this, states, reducing.exactUpTo());
    lookahead = new Lookahead(machine, frontier, states, reducer::chooseFirst, hurried);
    relax(addState(start, states.hashOf(start)), NONE, 0);
  }

  /** Expands the nearest state that is still open, and returns it; or {@link #NONE} at the end. */
  public int expandNext() {
    long work = expanded + machine.accesses() / ACCESSES_AS_COSTLY_AS_A_STATE;
    if (reducing.outdates(work, expanded, size() - expanded)) {
      throw new Outdated();
    }
    if (reducer.catchUp()) {
      lookahead.forget(hurried);
    }
    if (expanded >= nextRepair) {
      repair();
    }
    if (expanded >= nextWidening) {
      nextWidening = expanded + expanded / 4 + STATES_BETWEEN_WIDENINGS;
      expandAgain(reducer.outgrown(false));
    }
    while (!frontier.isEmpty()
        || repair()
        || expandAgain(reducer.outgrown(true))
        || expandAgain(reducer.onCycles())
        || letTimePass()) {
      int state = dive();
      boolean inTurn = state == NONE && !frontier.isEmpty();
      state = inTurn ? lookahead.take() : state;
      if (state != NONE && !isExpanded(state) && !isStale(state)) {
        if (!inTurn || !expandAsListed(state)) {
          expand(state);
        }
        if (waiting.containsKey(state) && standsStill(state)) {
          standStill(state, nearestDelay(state));
        }
        expanded++;
        return state;
      }
    }
    return NONE;
  }

  private int dive() {
    boolean dives = reducing.onlyRaces() && expanded > STATES_BEFORE_DIVING && expanded >= nextDive;
    if (dives) {
      nextDive = expanded + Math.max(STATES_FOR_EACH_DIVED, expanded / STATES_TO_RARER_DIVES);
    }
    return dives ? diver.nextOpenState() : NONE;
  }

  /** Expands again each state with a step that new races have made stale, if there are any. */
  private boolean repair() {
    if (racesRepaired == machine.racesFound()) {
      return false;
    }
    racesRepaired = machine.racesFound();
    nextRepair = expanded + expanded / 8 + STATES_BETWEEN_REPAIRS;
    BitSet stale = new BitSet();
    IntStream.range(0, size()).filter(this::isStale).forEach(stale::set);
    for (int state = size() - 1; state >= 0; state--) {
      for (int edge = firstEdge(state); edge < endEdge(state) && !stale.get(state); edge++) {
        if (stale.get(target(edge))) {
          expand(state);
          break;
        }
      }
    }
    return true;
  }

  /** Afterwards, each edge that is there holds by all that is known of the threads. */
  public void mendReductions() {
    while (expandAgain(reducer.outgrown(false))) {
      // Those steps may have shown more of the futures.
    }
  }

  /** Returns whether there were any. */
  private boolean expandAgain(IntList again) {
    lookahead.forget(hurried);
    again.forEach(this::expand);
    return !again.isEmpty();
  }

  public boolean isReduced(int state) {
    return reducer.isReduced(state);
  }

  /** Such a state can be reached, but what follows it is searched from its twins. */
  public boolean isStale(int state) {
    return machine.isStale(part -> states.part(state, part));
  }

  /** Adds the edges of one state. */
  private final class Expansion implements Listing.Edges {
    private final int from;
    private final int base;
    private final int first = edges.size();

    Expansion(int from) {
      this.from = from;
      base = distance.get(from);
    }

    @Override
    public void toKnown(int label, int target) {
      boolean odd = StepFlags.has(label, StepFlags.REORDERED | StepFlags.SPURIOUS);
      relax(target, from, Math.min(MAX_DISTANCE, base + 1 + (odd ? 1 << STEP_BITS : 0)));
      add(label, target);
    }

    @Override
    public void toTwin(int label, int twin, int memory) {
      reducer.noteEdgeToTwin(from, twin, memory);
      add(label, twin);
    }

    @Override
    public void toContent(int label, int[] content, int hash) {
      int target = states.find(content, hash);
      int memory = machine.memoryOf(content);
      if (target == NONE) {
        toKnown(label, addState(content, hash));
      } else if (states.memoryOf(target) == memory) {
        toKnown(label, target);
      } else {
        toTwin(label, target, memory);
      }
    }

    private void add(int label, int target) {
      if (edges.size() % 2 == 0) {
        labels.add(label);
      } else {
        labels.set(edges.size() / 2, labels.get(edges.size() / 2) | label << Short.SIZE);
      }
      edges.add(target);
    }

    void finish() {
      firstEdge.set(from, first);
      endEdge.set(from, edges.size());
    }
  }

  private boolean expandAsListed(int state) {
    Expansion expansion = new Expansion(state);
    int choice = lookahead.replay(expansion);
    if (choice != Listing.MISSED) {
      reducer.note(state, choice);
      expansion.finish();
    }
    return choice != Listing.MISSED;
  }

  private void expand(int state) {
    Expansion expansion = new Expansion(state);
    TimeoutPolicy policy = policyAt(state);
    int choice =
        machine.expand(
            states.get(state),
            policy,
            content -> reducer.choose(state, content),
            (label, next) -> expansion.toContent(label, next, states.hashOf(next)));
    reducer.note(state, choice);
    expansion.finish();
    capped |= policy.isCapped();
    if (policy.couldHurry()) {
      couldHurry.set(state);
    }
    if (policy.watchesClock()) {
      watchingClock.set(state);
    }
    if (policy.nearest() != TimeoutPolicy.NOTHING_WAITS) {
      waiting.put(state, policy.nearest());
    } else if (!waiting.isEmpty()) {
      waiting.remove(state);
    }
  }

  private TimeoutPolicy policyAt(int state) {
    return new TimeoutPolicy(standing.get(state), hurried);
  }

  private boolean standsStill(int state) {
    return IntStream.range(firstEdge(state), endEdge(state))
            .noneMatch(edge -> Quiescence.isCertain(this, state, edge))
        && !machine.hasWrongGuess(content(state));
  }

  private void standStill(int state, long nanos) {
    standing.put(state, nanos);
    expand(state);
  }

  /** Returns whether it passed anywhere. */
  private boolean letTimePass() {

    Int2LongMap standstills = waiting.isEmpty() ? Int2LongMaps.EMPTY_MAP : Quiescence.in(this);
    standstills.int2LongEntrySet().forEach(at -> standStill(at.getIntKey(), at.getLongValue()));
    return !standstills.isEmpty();
  }

  /** Whether some timeout was kept from ending while another thread could run. */
  public boolean hasWaitingSteps() {
    return !couldHurry.isEmpty();
  }

  /** From now on, long timeouts end at any moment. */
  public void hurry() {
    hurried = true;
    lookahead.forget(hurried);
    couldHurry.stream().forEach(this::expand);
  }

  long nearestDelay(int state) {
    return waiting.get(state);
  }

  public boolean hasCappedTimeouts() {
    return capped;
  }

  public boolean watchesClock() {
    return !watchingClock.isEmpty();
  }

  public boolean watchesClock(int state) {
    return watchingClock.get(state);
  }

  private int addState(int[] content, int hash) {
    distance.add(Integer.MAX_VALUE);
    parent.add(NONE);
    parentEdge.add(NONE);
    firstEdge.add(NONE);
    endEdge.add(NONE);
    return states.add(content, hash);
  }

  private void relax(int state, int from, int newDistance) {
    if (newDistance < distance.get(state)) {
      distance.set(state, newDistance);
      parent.set(state, from);
      parentEdge.set(state, edges.size());
      frontier.add(state, newDistance);
    }
  }

  public ReducedMachine machine() {
    return machine;
  }

  public int size() {
    return states.size();
  }

  public int expandedCount() {
    return expanded;
  }

  /** A guess. Where the states still multiply, a far larger share of them is open. */
  public boolean isNearItsEnd() {
    return 3 * (size() - expanded) < size();
  }

  public boolean isExpanded(int state) {
    return firstEdge.get(state) != NONE;
  }

  public int[] content(int state) {
    return states.get(state);
  }

  int localId(int state, int thread) {
    return states.part(state, thread);
  }

  public LocalState local(int state, int thread) {
    return machine.local(localId(state, thread));
  }

  /** What the machine's observer has seen. */
  public int seen(int state) {
    return machine.seenIn(part -> states.part(state, part));
  }

  public int countThreads(int state, Predicate<LocalState> wanted) {
    int count = 0;
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      count += wanted.test(local(state, thread)) ? 1 : 0;
    }
    return count;
  }

  public boolean isStuck(int state) {
    return isExpanded(state) && machine.isStuck(content(state));
  }

  public boolean awaitsProgress(int state) {
    return machine.awaitsProgress(part -> states.part(state, part));
  }

  public boolean isOver(int state) {
    return machine.isOver(part -> states.part(state, part));
  }

  /** Whether a thread threw or could not be interpreted, after which others may wait in vain. */
  public boolean isAborted(int state) {
    return machine.anyAborted() && countThreads(state, LocalState::isAborted) > 0;
  }

  public int distance(int state) {
    return distance.get(state);
  }

  public BitSet obliged(int state) {
    return machine.obliged(content(state));
  }

  public int firstEdge(int state) {
    return firstEdge.get(state);
  }

  public int endEdge(int state) {
    return endEdge.get(state);
  }

  public int target(int edge) {
    return edges.get(edge);
  }

  public int label(int edge) {
    return (short) (labels.get(edge >>> 1) >>> ((edge & 1) * Short.SIZE));
  }

  /** The edges of the best way from the start to a state. */
  public IntList pathTo(int state) {
    IntList path = new IntArrayList();
    for (int at = state; parent.get(at) != NONE; at = parent.get(at)) {
      path.add(parentEdge.get(at));
    }
    Collections.reverse(path);
    return path;
  }

  /** What happens on each edge of a path from the start. */
  public List<Schedule.Step> stepsAlong(IntList path) {
    List<Schedule.Step> steps = new ArrayList<>();
    int state = 0;
    for (int edge : path) {
      steps.add(
          new Schedule.Step(
              label(edge),
              machine.transitionsBetween(
                  content(state), policyAt(state), label(edge), content(target(edge))),
              seen(target(edge))));
      state = target(edge);
    }
    return steps;
  }
}
