package io.lockstress.explore.machine;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Transition.Manner;
import io.lockstress.explore.memory.HalfStore;
import io.lockstress.explore.memory.Hoisting;
import io.lockstress.explore.memory.Rules;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Time;
import io.lockstress.vm.Values;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a move can turn out, and what each does to its thread, on any memory. */
final class Alternatives {
  private static final Pattern TIMED_WAITS =
      Pattern.compile(
          "java/lang/Thread|java/util/concurrent/(FutureTask|CompletableFuture.*|locks/AbstractQueued(Long)?Synchronizer)");

  private final WindowBus bus;
  private final Settings settings;
  private final Rules rules;

  Alternatives(WindowBus bus, Settings settings) {
    this.bus = bus;
    this.settings = settings;
    rules = settings.rules();
  }

  /** For a choice, or for an entry that has only one way. */
  static Alternative option(int number) {
    return new Alternative(Manner.USUAL, number, number, null);
  }

  /** For an access whose place holds that value. The usual way comes first. */
  List<Alternative> of(Move move, Access access, Object held) {
    Object found =
        !access.op().reads() && !move.mayTear
            ? Values.NOTHING
            : bus.isShared(move.thread, access) ? held : bus.applyPrivately(move.thread, access);
    List<Alternative> all = new ArrayList<>(2);
    Access source = move.overtaking.source();
    if (source != null && access.op() == Op.AWAIT) {
      all.add(new Alternative(Manner.MERGED, found, Values.NOTHING, null));
    } else if (source != null) {
      Object own = source.location().partOf(source.operand(), access.location());
      all.add(new Alternative(Manner.FORWARDED, own, own, null));
    } else if (access.isBlockedBy(found)) {
      if (rules.takesLiberties()
          && access.operand() instanceof Wait wait
          && wait.canEndSpuriously()) {
        all.add(new Alternative(Manner.SPURIOUS, found, found, null));
      }
      if (access.canTimeOut()) {
        all.add(new Alternative(Manner.TIMED_OUT, found, Wait.TIMED_OUT, null));
      }
    } else {
      addUnblocked(all, move, access, found);
    }
    if (access.interrupt() != null) {
      all.add(new Alternative(Manner.INTERRUPTED, held, Wait.GAVE_UP, null));
    }
    return all;
  }

  private void addUnblocked(List<Alternative> all, Move move, Access access, Object found) {
    Object stored = access.stored(found);
    if (move.whole || stored == null) {
      all.add(new Alternative(Manner.USUAL, found, access.result(found), stored));
    }
    if (access.operand() instanceof Wait wait && wait.kind() == Wait.Kind.SPURIOUS) {
      all.add(new Alternative(Manner.SPURIOUS, found, 1, null));
    }
    if (move.mayTear) {
      for (HalfStore half : HalfStore.tearing(found, access.operand())) {
        all.add(new Alternative(Manner.TORN, found, half, half.apply(List.of(found))));
      }
    }
    if (stored != null && access.op().canSplit() && rules.splitsUpdates()) {
      all.add(new Alternative(Manner.RESERVED, found, access.result(found), stored));
    }
    if (stored != null && access.op() == Op.WEAK_CAS) {
      all.add(new Alternative(Manner.SPURIOUS, found, Values.of(false), null));
    }
    if (access.op() == Op.LOAD && found instanceof Time time && time.step() > 0) {
      if (!settings.takes(Reduction.UNSEEN_CLOCK_JUMPS) || !measuresItsOwnWait(move.thread)) {
        time.stops().forEach(stop -> all.add(new Alternative(Manner.JUMPED, time, stop, stop)));
        all.add(new Alternative(Manner.HELD_UP, time, time.afterHoldUp(), time.afterHoldUp()));
      }
      all.add(new Alternative(Manner.STEPPED, time, time.afterStep(), time.afterStep()));
    }
    Object earlier = isReusable(access) ? move.thread.reusable.get(access.location()) : null;
    if (earlier != null && !earlier.equals(found)) {
      all.add(new Alternative(Manner.REUSED, earlier, earlier, null));
    }
  }

  /** A jump could only end such a wait, and its timer can do that too. */
  private static boolean measuresItsOwnWait(ThreadState thread) {
    return thread.stack().stream()
        .map(call -> call.method().owner().name())
        .filter(owner -> !owner.startsWith(Boundary.GUEST) && !owner.equals("java/lang/System"))
        .findFirst()
        .filter(TIMED_WAITS.asMatchPredicate())
        .isPresent();
  }

  boolean isReusable(Access access) {
    return rules.takesLiberties() && access.op() == Op.LOAD && !access.ordering().coherent();
  }

  /** Changes the move's thread, or a copy of it. Returns false if a guess has turned out wrong. */
  boolean apply(ThreadState thread, Move move, Alternative way) {
    int unlock =
        way.manner() == Manner.MERGED ? MoveFinder.unlockBefore(thread.window, move.position) : -1;
    WindowEntry remainder = move.entry() instanceof WindowEntry.Mark ? move.entry() : null;
    if (move.entry() instanceof Access access) {
      if (move.overtaking.source() == null) {
        updateReusable(thread, access, way.found());
      }
      if (rules.takesLiberties() && access.op() == Op.STORE && move.position > 0) {
        Hoisting.useUp(thread, access.write());
      }
      thread.wokeSpuriously |= way.manner() == Manner.SPURIOUS && access.op() == Op.WAIT;
      remainder = remainderOf(access, way);
    } else if (remainder != null) {
      thread.frontier = ThreadState.NO_FRONTIER;
    }
    thread.retire(move.position, way.result(), remainder);
    if (unlock >= 0) {
      thread.retire(unlock, Values.NOTHING, null);
    } else {
      thread.insert(move.position, move.overtaking.assumptions());
    }
    bus.events = 0;
    bus.returned.clear();
    return bus.settle(thread);
  }

  private static @Nullable Access remainderOf(Access access, Alternative way) {
    Location place = access.location();
    if (way.manner() == Manner.RESERVED) {
      return new Access(
          Op.COMPLETE,
          place,
          requireNonNull(way.stored()),
          Values.NOTHING,
          access.ordering().forStore(),
          access.source(),
          null);
    }
    return way.result() instanceof HalfStore half
        ? new Access(
            Op.APPLY, place, half.other(), Values.NOTHING, access.ordering(), access.source(), null)
        : null;
  }

  void updateReusable(ThreadState thread, Access access, Object found) {
    if (access.ordering().endsReuse()) {
      thread.reusable.clear();
    } else if (isReusable(access)) {
      thread.reusable.put(access.location(), found);
    } else if (!thread.reusable.isEmpty()) {
      thread.reusable.keySet().removeIf(access.location()::mayBe);
    }
  }
}
