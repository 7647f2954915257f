package io.lockstress.explore.machine;

import static java.util.Objects.requireNonNull;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Shortcut;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Time;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import io.lockstress.vm.Wait;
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
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The distinct states of single threads, and how a move leads from one to the next. */
final class ThreadStates {
  /** A move, and what follows when it finds the value of that number. */
  record Step(Move move, int found, List<Effect> effects) {}

  private static final Pattern TIMED_WAITS =
      Pattern.compile(
          "java/lang/Thread|java/util/concurrent/(FutureTask|CompletableFuture.*|locks/AbstractQueued(Long)?Synchronizer)");

  private final Vm vm;
  private final ThreadRoutines actors;
  private final Settings settings;
  private final Memories memories;
  private final Freeze freeze;
  private final WindowBus bus;
  private final Map<ThreadState, Local> known = new HashMap<>();
  private final List<Local> byId = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  final MoveFinder finder;
  private long discoveries;

  /** Whether any state has reserved a place. */
  boolean anyReserves;

  /** Whether any state has thrown, or could not be interpreted. */
  boolean anyAborted;

  ThreadStates(
      Vm vm,
      ThreadRoutines actors,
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
    finder = new MoveFinder(vm, bus, memories, settings);
  }

  Local get(int id) {
    return byId.get(id);
  }

  int size() {
    return byId.size();
  }

  /** Grows with each move and each effect that is worked out. */
  long discoveries() {
    return discoveries;
  }

  /** In the order in which they were worked out. It is empty unless threads are started. */
  List<Step> steps() {
    return steps;
  }

  private void discover() {
    freeze.beforeChange();
    discoveries++;
  }

  Local start(int index) {
    ThreadState thread = new ThreadState(index, settings.takes(Shortcut.DEAD_LOCALS));
    restart(thread);
    return advance(thread);
  }

  List<Move> movesOf(Local local) {
    if (local.moves == null) {
      discover();
      local.moves = new ArrayList<>(oldestMoveOf(local));
      finder.addOvertakingMoves(local.thread, local.moves);
    }
    return local.moves;
  }

  /** One move or none. Finding it takes no running ahead. */
  List<Move> oldestMoveOf(Local local) {
    if (local.oldest == null) {
      discover();
      local.oldest = finder.oldestMoveOf(local.thread).stream().toList();
    }
    return local.oldest;
  }

  /** For the choice of a call, what is found is the call. */
  List<Effect> effectsOf(Move move, int foundId) {
    List<Effect> effects = move.effects.get(foundId);
    if (effects == null) {
      discover();
      effects = new ArrayList<>(1);
      if (move.entry() instanceof Access access) {
        addEffects(
            effects,
            move,
            access,
            !access.op().reads() && !move.mayTear
                ? Values.NOTHING
                : bus.isShared(move.thread, access)
                    ? memories.value(foundId)
                    : bus.applyPrivately(move.thread, access));
        if (access.interrupt() != null) {
          add(
              effects,
              move,
              Effect.Manner.INTERRUPTED,
              memories.value(foundId),
              Wait.GAVE_UP,
              null);
        }
      } else if (move.choosesCall()) {
        add(effects, move, Effect.Manner.USUAL, foundId, foundId, null);
      } else {
        int options = move.entry() instanceof WindowEntry.Choice choice ? choice.options() : 1;
        for (int option = 0; option < options; option++) {
          add(effects, move, Effect.Manner.USUAL, option, option, null);
        }
      }
      move.effects.put(foundId, effects);
      if (actors.hasMain()) {
        steps.add(new Step(move, foundId, effects));
      }
    }
    return effects;
  }

  private void addEffects(List<Effect> effects, Move move, Access access, Object found) {
    Access source = move.overtaking.source();
    if (source != null && access.op() == Op.AWAIT) {
      add(effects, move, Effect.Manner.MERGED, found, Values.NOTHING, null);
      return;
    } else if (source != null) {
      Object own = source.location().partOf(source.operand(), access.location());
      add(effects, move, Effect.Manner.FORWARDED, own, own, null);
      return;
    }
    if (access.isBlockedBy(found)) {
      if (settings.rules().takesLiberties()
          && access.operand() instanceof Wait wait
          && wait.canEndSpuriously()) {
        add(effects, move, Effect.Manner.SPURIOUS, found, found, null);
      }
      if (access.canTimeOut()) {
        add(effects, move, Effect.Manner.TIMED_OUT, found, Wait.TIMED_OUT, null);
      }
      return;
    }
    Object stored = access.stored(found);
    if (move.whole || stored == null) {
      add(effects, move, Effect.Manner.USUAL, found, access.result(found), stored);
    }
    if (access.operand() instanceof Wait wait && wait.kind() == Wait.Kind.SPURIOUS) {
      add(effects, move, Effect.Manner.SPURIOUS, found, 1, null);
    }
    if (move.mayTear) {
      for (HalfStore half : HalfStore.tearing(found, access.operand())) {
        add(effects, move, Effect.Manner.TORN, found, half, half.apply(List.of(found)));
      }
    }
    if (stored != null && access.op().canSplit() && settings.rules().splitsUpdates()) {
      add(effects, move, Effect.Manner.RESERVED, found, access.result(found), stored);
    }
    if (stored != null && access.op() == Op.WEAK_CAS) {
      add(effects, move, Effect.Manner.SPURIOUS, found, Values.of(false), null);
    }
    if (access.op() == Op.LOAD && found instanceof Time time && time.step() > 0) {
      addJumps(effects, move, time);
    }
    Object earlier = isReusable(access) ? move.thread.reusable.get(access.location()) : null;
    if (earlier != null && !earlier.equals(found)) {
      add(effects, move, Effect.Manner.REUSED, earlier, earlier, null);
    }
  }

  /**
   * A jump that the reading thread cannot tell, as when it only logs the time, is left to the next
   * reading, which can make the same jump.
   */
  private void addJumps(List<Effect> effects, Move move, Time time) {
    List<Local> usual = effects.stream().map(Effect::next).toList();
    boolean reduced = settings.takes(Shortcut.UNSEEN_CLOCK_JUMPS);
    if (!reduced || !measuresItsOwnWait(move.thread)) {
      time.stops().forEach(stop -> add(effects, move, Effect.Manner.JUMPED, time, stop, stop));
      add(effects, move, Effect.Manner.HELD_UP, time, time.afterHoldUp(), time.afterHoldUp());
    }
    if (reduced && time.timers().isEmpty()) {
      effects.subList(usual.size(), effects.size()).removeIf(jump -> usual.contains(jump.next()));
    }
    add(effects, move, Effect.Manner.STEPPED, time, time.afterStep(), time.afterStep());
  }

  /** A jump could only end such a wait, and its timer can do that too. */
  private static boolean measuresItsOwnWait(ThreadState thread) {
    return thread.stack().stream()
        .map(call -> call.routine().owner().name())
        .filter(owner -> !owner.startsWith(Boundary.GUEST) && !owner.equals("java/lang/System"))
        .findFirst()
        .filter(TIMED_WAITS.asMatchPredicate())
        .isPresent();
  }

  private boolean isReusable(Access access) {
    return settings.rules().takesLiberties()
        && access.op() == Op.LOAD
        && !access.ordering().coherent();
  }

  private void add(
      List<Effect> effects,
      Move move,
      Effect.Manner manner,
      Object found,
      Object result,
      @Nullable Object stored) {
    ThreadState thread = move.thread.copy();
    WindowEntry remainder = move.entry() instanceof WindowEntry.Mark ? move.entry() : null;
    if (move.entry() instanceof Access access) {
      if (move.overtaking.source() == null) {
        updateReusable(thread, access, found);
      }
      if (settings.rules().takesLiberties() && access.op() == Op.STORE && move.position > 0) {
        Hoisting.useUp(thread, access.write());
      }
      thread.wokeSpuriously |= manner == Effect.Manner.SPURIOUS && access.op() == Op.WAIT;
      if (manner == Effect.Manner.RESERVED) {
        remainder =
            new Access(
                Op.COMPLETE,
                access.location(),
                requireNonNull(stored),
                Values.NOTHING,
                access.ordering().forStore(),
                access.source(),
                null);
      } else if (result instanceof HalfStore half) {
        remainder =
            new Access(
                Op.APPLY,
                access.location(),
                half.other(),
                Values.NOTHING,
                access.ordering(),
                access.source(),
                null);
      }
    } else if (remainder != null) {
      thread.frontier = ThreadState.NO_FRONTIER;
    }
    thread.retire(move.position, result, remainder);
    if (manner == Effect.Manner.MERGED) {
      thread.retire(
          MoveFinder.unlockBefore(move.thread.window, move.position), Values.NOTHING, null);
    } else {
      thread.insert(move.position, move.overtaking.assumptions());
    }
    bus.events = 0;
    bus.returned.clear();
    if (bus.settle(thread)) {
      Local next = advance(thread);
      boolean reordered = move.overtaken() != null || manner == Effect.Manner.REUSED;
      int label =
          thread.index
              | bus.events
              | (move.position == 0 ? StepFlags.OLDEST : 0)
              | (manner == Effect.Manner.SPURIOUS
                      || manner == Effect.Manner.MERGED
                      || manner == Effect.Manner.TORN
                  ? StepFlags.SPURIOUS
                  : 0)
              | (reordered ? StepFlags.REORDERED : 0);
      Object visible = manner == Effect.Manner.RESERVED ? null : stored;
      effects.add(
          new Effect(
              move,
              manner,
              found,
              visible,
              visible == null ? 0 : memories.numberOf(visible),
              next,
              label,
              List.copyOf(bus.returned),
              new Long2IntOpenHashMap(0)));
    }
  }

  private void updateReusable(ThreadState thread, Access access, Object found) {
    if (access.ordering().endsReuse()) {
      thread.reusable.clear();
    } else if (isReusable(access)) {
      thread.reusable.put(access.location(), found);
    } else {
      thread.reusable.keySet().removeIf(access.location()::mayBe);
    }
  }

  /** Runs on, without guessing, to the next access. */
  private Local advance(ThreadState thread) {
    new Execution(vm, bus, thread).run();
    if (settings.endless()
        && thread.index < actors.ofTheTest()
        && thread.ending != null
        && thread.ending.kind() == Ending.Kind.RETURNED) {
      restart(thread);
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
          Local local = new Local(byId.size(), state, reserved, state.index == actors.ofTheTest());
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
      } else if (entry instanceof Access access && isReusable(access)) {
        wanted.add(access.location());
      }
    }
    if (closed) {
      thread.reusable.keySet().removeIf(place -> wanted.stream().noneMatch(place::mayBe));
    }
  }

  private void restart(ThreadState thread) {
    vm.start(thread, bus, actors.routines().get(thread.index));
  }
}
