package io.lockstress.explore.machine;

import io.lockstress.explore.memory.Hoisting;
import io.lockstress.explore.memory.Overtaking;
import io.lockstress.explore.memory.Rules;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Span;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Lists a thread's moves. It runs ahead only to reach an access that then takes effect at once, so
 * a window holds nothing but accesses that were really overtaken.
 */
final class MoveFinder {
  private static final Overtaking FREE = new Overtaking(null, null, List.of());

  private final Vm vm;
  private final WindowBus bus;
  private final ToIntFunction<Location> places;
  private final Settings settings;
  private final Rules rules;
  private final Hoisting hoisting;
  boolean filledWindow;
  boolean stalledAhead;

  MoveFinder(Vm vm, WindowBus bus, ToIntFunction<Location> places, Settings settings) {
    this.vm = vm;
    this.bus = bus;
    this.places = places;
    this.settings = settings;
    this.rules = settings.rules();
    hoisting = new Hoisting(vm, bus, rules);
  }

  Optional<Move> oldestMoveOf(ThreadState thread) {
    return thread.window.isEmpty() ? Optional.empty() : moveAt(thread, 0);
  }

  void addOvertakingMoves(ThreadState thread, List<Move> moves) {
    for (int position = 1; position < thread.window.size(); position++) {
      moveAt(thread, position).ifPresent(moves::add);
    }
    lookAhead(thread, moves);
  }

  private void lookAhead(ThreadState thread, List<Move> moves) {
    if (thread.ending != null || !Overtaking.canBeOvertaken(rules, thread.window)) {
      return;
    }
    if (Rules.isFull(thread.window)) {
      filledWindow = true;
      return;
    }
    List<ThreadState> ways = Execution.runAhead(vm, bus, thread);
    if (rules.takesLiberties() && ways.size() > 1) {
      hoisting.markInevitableStores(thread, ways);
    }
    for (ThreadState ahead : ways) {
      if (ahead.frontier == ThreadState.NO_FRONTIER) {
        stalledAhead |=
            (ahead.ending == null || ahead.ending.kind() == Ending.Kind.UNSUPPORTED)
                && Overtaking.canBeOvertaken(rules, ahead.window);
      } else if (!repeatsIdleSpin(noteOrigin(ahead))) {
        moveAt(ahead, ahead.frontier).ifPresent(moves::add);
        lookAhead(ahead, moves);
      }
    }
  }

  /** Records in a load at the frontier where the thread stood. */
  ThreadState noteOrigin(ThreadState thread) {
    if (settings.takes(Reduction.IDLE_SPINS)
        && !vm.isSampling()
        && rules.splitsUpdates()
        && thread.frontier != ThreadState.NO_FRONTIER
        && thread.window.get(thread.frontier) instanceof Access load
        && load.op() == Op.LOAD
        && !load.ordering().acquire()) {
      thread.window.set(thread.frontier, load.with(load.ordering(), thread.snapshot()));
    }
    return thread;
  }

  /**
   * Whether the thread has guessed its way round a loop that only reads, back to where it was. Such
   * a turn can be cut out of any execution, so nothing new lies behind it.
   */
  private static boolean repeatsIdleSpin(ThreadState thread) {
    if (!(thread.window.get(thread.frontier) instanceof Access latest) || latest.origin() == null) {
      return false;
    }
    boolean guessed = false;
    for (int index = thread.frontier - 1; index >= 0; index--) {
      WindowEntry entry = thread.window.get(index);
      guessed |= entry instanceof WindowEntry.Guard;
      if (entry instanceof WindowEntry.Mark
          || entry instanceof WindowEntry.Returned
          || (entry instanceof Access access && access.op().writes())) {
        return false;
      }
      if (guessed
          && entry instanceof Access load
          && load.location().equals(latest.location())
          && latest.origin().equals(load.origin())) {
        return true;
      }
    }
    return false;
  }

  /**
   * An access to the thread's own memory is in the window only while an earlier one may be to the
   * same place. A load can then still go early, from that store or on the guess that it is
   * elsewhere.
   */
  private Optional<Move> moveAt(ThreadState thread, int position) {
    WindowEntry entry = thread.window.get(position);
    boolean waitsItsTurn =
        entry instanceof WindowEntry.Mark || entry.equals(WindowEntry.Choice.OF_EXIT);
    if (waitsItsTurn ? position == 0 : entry instanceof WindowEntry.Choice) {
      return Optional.of(new Move(thread, position, FREE, true, Move.NO_PLACE));
    }
    if (!(entry instanceof Access access) || !access.isReady()) {
      return Optional.empty();
    }
    if (!bus.isShared(thread, access)
        && (access.op() != Op.LOAD || access.location().key() instanceof Span)) {
      return Optional.empty();
    }
    int unlock = rules.takesLiberties() ? unlockBefore(thread.window, position) : -1;
    if (unlock >= 0) {
      Access merged = (Access) thread.window.get(unlock);
      return Optional.of(
          new Move(
              thread,
              position,
              new Overtaking(merged, merged, List.of()),
              false,
              places.applyAsInt(access.location())));
    }
    Optional<Overtaking> whole =
        Overtaking.of(
            rules, thread.window, position, access.op(), access.ordering(), access.location());
    Optional<Overtaking> overtaking = whole;
    if (whole.isEmpty() && rules.splitsUpdates() && access.op().canSplit()) {
      // The load of an update does not wait as its store must, but it takes no guess or forwarding.
      overtaking =
          Overtaking.of(
                  rules,
                  thread.window,
                  position,
                  Op.LOAD,
                  access.ordering().forLoad(),
                  access.location())
              .filter(
                  load ->
                      load.source() == null
                          && thread.window.subList(0, position).stream()
                              .noneMatch(WindowEntry.Guard.class::isInstance));
    }
    return overtaking.map(
        leave ->
            new Move(
                thread,
                position,
                leave,
                whole.isPresent(),
                places.applyAsInt(access.location()),
                rules.tears(access)));
  }

  /** The pending exit from a monitor that a compiler could merge with the entry here, or -1. */
  static int unlockBefore(List<WindowEntry> window, int position) {
    if (window.get(position) instanceof Access entry && entry.op() == Op.AWAIT) {
      for (int index = position - 1; index >= 0; index--) {
        WindowEntry earlier = window.get(index);
        if (earlier instanceof Access access && access.location().equals(entry.location())) {
          return access.op() == Op.STORE ? index : -1;
        } else if (earlier instanceof WindowEntry.Mark
            || earlier instanceof WindowEntry.Returned
            || earlier instanceof WindowEntry.Choice
            || (earlier instanceof Access access && access.op().blocks())) {
          break;
        }
      }
    }
    return -1;
  }
}
