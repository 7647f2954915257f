package io.lockstress.explore.machine;

import io.lockstress.vm.Ending;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Time;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The distinct states of single threads, and how a move leads from one to the next. */
public final class ThreadStates {
  /** A move, and what follows when it finds the value of that number. */
  public record Step(Move move, int found, List<Transition> transitions) {}

  private final Vm vm;
  private final ThreadMethods actors;
  private final Settings settings;
  private final Memories memories;
  private final Freeze freeze;
  private final WindowBus bus;
  private final Alternatives alternatives;
  private final Map<ThreadState, LocalState> known = new HashMap<>();
  private final List<LocalState> byId = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  final MoveFinder finder;
  private long discoveries;

  /** Whether any state has reserved a place. */
  boolean anyReserves;

  /** Whether any state has thrown, or could not be interpreted. */
  boolean anyAborted;

  ThreadStates(
      Vm vm,
      ThreadMethods actors,
      Knowledge knowledge,
      Settings settings,
      Memories memories,
      Freeze freeze) {
    this.freeze = freeze;
    this.vm = vm;
    this.actors = actors;
    this.settings = settings;
    this.memories = memories;
    bus = new WindowBus(vm, knowledge, settings);
    alternatives = new Alternatives(bus, settings);
    finder = new MoveFinder(vm, bus, memories::placeOf, settings);
  }

  public LocalState get(int id) {
    return byId.get(id);
  }

  public int size() {
    return byId.size();
  }

  /** Grows with each move and each transition that is worked out. */
  public long discoveries() {
    return discoveries;
  }

  /** In the order in which they were worked out. It is empty unless threads are started. */
  public List<Step> steps() {
    return steps;
  }

  private void discover() {
    freeze.beforeChange();
    discoveries++;
  }

  LocalState start(int index) {
    return advance(
        vm.newThread(
            index, settings.takes(Reduction.DEAD_LOCALS), bus, actors.methods().get(index)));
  }

  public List<Move> movesOf(LocalState local) {
    if (local.moves == null) {
      discover();
      local.moves = new ArrayList<>(oldestMoveOf(local));
      finder.addOvertakingMoves(local.thread, local.moves);
    }
    return local.moves;
  }

  /** One move or none. Finding it takes no running ahead. */
  public List<Move> oldestMoveOf(LocalState local) {
    if (local.oldest == null) {
      discover();
      local.oldest = finder.oldestMoveOf(local.thread).stream().toList();
    }
    return local.oldest;
  }

  /** For the choice of a call, what is found is the call. */
  public List<Transition> transitionsOf(Move move, int foundId) {
    List<Transition> transitions = move.transitions.get(foundId);
    if (transitions == null && vm.isSampling()) {
      return List.of();
    } else if (transitions == null) {
      discover();
      transitions = new ArrayList<>(1);
      if (move.entry() instanceof Access access) {
        List<Alternative> ways = alternatives.of(move, access, valueFor(move, foundId));
        for (int way = 0; way < ways.size(); way++) {
          add(transitions, move, way, ways.get(way));
        }
        dropUnseenJumps(transitions);
      } else if (move.choosesCall()) {
        add(transitions, move, 0, Alternatives.option(foundId));
      } else {
        int options = move.entry() instanceof WindowEntry.Choice choice ? choice.options() : 1;
        for (int option = 0; option < options; option++) {
          add(transitions, move, option, Alternatives.option(option));
        }
      }
      move.transitions.put(foundId, transitions);
      if (actors.hasMain()) {
        steps.add(new Step(move, foundId, transitions));
      }
    }
    return transitions;
  }

  private Object valueFor(Move move, int foundId) {
    return move.readsMemory() ? memories.value(foundId) : Values.NOTHING;
  }

  /** In the replay of a sample, a move has only the transitions that have been asked for here. */
  @Nullable Transition transitionOf(Move move, int foundId, int way) {
    for (Transition known : transitionsOf(move, foundId)) {
      if (known.alternative() == way) {
        return known;
      }
    }
    List<Transition> added = new ArrayList<>(1);
    if (vm.isSampling() && move.entry() instanceof Access access) {
      List<Alternative> ways = alternatives.of(move, access, valueFor(move, foundId));
      if (way < ways.size()) {
        add(added, move, way, ways.get(way));
      }
    } else if (vm.isSampling()) {
      add(added, move, way, Alternatives.option(way));
    }
    move.transitions.computeIfAbsent(foundId, absent -> new ArrayList<>(1)).addAll(added);
    return added.isEmpty() ? null : added.get(0);
  }

  /**
   * A jump that the reading thread cannot tell, as when it only logs the time, is left to the next
   * reading, which can make the same jump.
   */
  private void dropUnseenJumps(List<Transition> transitions) {
    Transition usual = transitions.isEmpty() ? null : transitions.get(0);
    if (settings.takes(Reduction.UNSEEN_CLOCK_JUMPS)
        && usual != null
        && usual.manner() == Transition.Manner.USUAL
        && usual.found() instanceof Time time
        && time.timers().isEmpty()) {
      transitions.removeIf(
          jump ->
              (jump.manner() == Transition.Manner.JUMPED
                      || jump.manner() == Transition.Manner.HELD_UP)
                  && jump.next().equals(usual.next()));
    }
  }

  private void add(List<Transition> transitions, Move move, int number, Alternative way) {
    ThreadState thread = move.thread.copy();
    if (alternatives.apply(thread, move, way)) {
      LocalState next = advance(thread);
      Transition.Manner manner = way.manner();
      int label =
          thread.index
              | bus.events
              | (move.position == 0 ? StepFlags.OLDEST : 0)
              | (manner == Transition.Manner.SPURIOUS
                      || manner == Transition.Manner.MERGED
                      || manner == Transition.Manner.TORN
                  ? StepFlags.SPURIOUS
                  : 0)
              | (move.overtaken() != null || manner == Transition.Manner.REUSED
                  ? StepFlags.REORDERED
                  : 0);
      Object visible = way.visible();
      transitions.add(
          new Transition(
              move,
              number,
              manner,
              way.found(),
              visible,
              visible == null ? 0 : memories.numberOf(visible),
              next,
              label,
              List.copyOf(bus.returned),
              new Long2IntOpenHashMap(0)));
    }
  }

  /** Runs on, without guessing, to the next access. */
  private LocalState advance(ThreadState thread) {
    new Execution(vm, bus, thread).run();
    if (settings.endless()
        && thread.index < actors.ofTheTest()
        && thread.ending != null
        && thread.ending.kind() == Ending.Kind.RETURNED) {
      vm.start(thread, bus, actors.methods().get(thread.index));
      new Execution(vm, bus, thread).run();
    }
    forgetUselessReads(thread);
    return known.computeIfAbsent(
        finder.noteOrigin(thread.freeze()),
        state -> {
          IntList reserved = new IntArrayList(0);
          for (WindowEntry entry : state.window) {
            if (entry instanceof Access access && access.op() == Op.COMPLETE) {
              reserved.add(memories.placeOf(access.location()));
              anyReserves = true;
            }
          }
          LocalState local =
              new LocalState(byId.size(), state, reserved, state.index == actors.ofTheTest());
          byId.add(local);
          anyAborted |= local.isAborted();
          return local;
        });
  }

  /** Once an acquire or the end is in sight, only the pending loads before it can reuse a read. */
  private void forgetUselessReads(ThreadState thread) {
    Set<Location> wanted = new HashSet<>();
    boolean closed = thread.ending != null;
    for (WindowEntry entry : thread.reusable.isEmpty() ? List.<WindowEntry>of() : thread.window) {
      if (entry instanceof Access access && access.ordering().endsReuse()) {
        closed = true;
        break;
      } else if (entry instanceof Access access && alternatives.isReusable(access)) {
        wanted.add(access.location());
      }
    }
    if (closed) {
      thread.reusable.keySet().removeIf(place -> wanted.stream().noneMatch(place::mayBe));
    }
  }
}
