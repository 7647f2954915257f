package io.lockstress.explore.reduce;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.MayAccessSet;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.ThreadStates;
import io.lockstress.explore.memory.Rules;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Works out each thread state's {@link MayAccessSet}, backwards over the steps that are known. */
final class MayAccessSets {
  private final ThreadStates threads;
  private final Memories memories;
  private final Rules rules;
  private final Freeze freeze;

  /** The thread states in which more places have become live. */
  private BitSet livelier = new BitSet();

  private int growths;

  /** How many moves and transitions the threads had at the last update. */
  private long known = -1;

  private int sized;

  MayAccessSets(ThreadStates threads, Memories memories, Rules rules, Freeze freeze) {
    this.freeze = freeze;
    this.threads = threads;
    this.memories = memories;
    this.rules = rules;
  }

  /** Takes in the steps found since the last call. */
  void update() {
    if (known == threads.discoveries() && sized == threads.size()) {
      return;
    }
    freeze.beforeChange();
    sized = threads.size();
    known = threads.discoveries();
    BitSet open = new BitSet();
    for (int id = 0; id < threads.size(); id++) {
      LocalState local = threads.get(id);
      int transitions =
          local.knownMoves().stream().mapToInt(move -> 1 + move.transitions.size()).sum();
      if (local.future == null || transitions != local.transitionsInFuture) {
        local.future = requireNonNullElseGet(local.future, MayAccessSet::new);
        local.transitionsInFuture = transitions;
        open.set(id);
        local.forEachTransition(transition -> transition.next().noteEarlier(local));
      }
    }
    // Later states mostly have higher numbers, so a few sweeps downwards are enough.
    while (!open.isEmpty()) {
      for (int id = open.length() - 1; id >= 0; id = open.previousSetBit(id - 1)) {
        open.clear(id);
        if (grow(threads.get(id))) {
          growths++;
          threads.get(id).earlier.forEach(open::set);
        }
      }
    }
  }

  /** It is another number once any future has grown. */
  int version() {
    return growths;
  }

  BitSet takeLivelier() {
    BitSet taken = livelier;
    livelier = new BitSet();
    return taken;
  }

  MayAccessSet of(LocalState local) {
    return requireNonNull(local.future);
  }

  private boolean grow(LocalState local) {
    MayAccessSet future = of(local);
    boolean[] grown = {false};
    BitSet live = new BitSet();
    for (Move move : local.knownMoves()) {
      for (MayAccessSet.PlaceUse touch : touchesOf(move)) {
        grown[0] |= future.add(touch);
        if (touch.use() != MayAccessSet.Use.WRITE) {
          live.set(touch.place());
        }
      }
    }
    local.forEachTransition(
        transition -> {
          MayAccessSet later = of(transition.next());
          grown[0] |= future.addAfter(touchesOf(transition.move()), later);
          BitSet stillLive = later.livePlaces();
          // The place of a span is no cell, and so is in no such set.
          if (transition.stored() != null) {
            stillLive.clear(transition.move().place);
          }
          live.or(stillLive);
        });
    if (future.addLive(live)) {
      livelier.set(local.id);
      return true;
    }
    return grown[0];
  }

  List<MayAccessSet.PlaceUse> touchesOf(Move move) {
    if (move.touches == null) {
      freeze.beforeChange();
      List<MayAccessSet.PlaceUse> touches = new ArrayList<>(1);
      if (move.entry() instanceof WindowEntry.Access access) {
        for (Location cell : access.location().cells()) {
          MayAccessSet.Use use = useOf(move, access);
          touches.add(new MayAccessSet.PlaceUse(memories.placeOf(cell), use));
          // A store to part of a cell keeps the rest.
          if (use == MayAccessSet.Use.WRITE
              && (access.op().reads() || move.mayTear || !cell.equals(access.location()))) {
            touches.add(new MayAccessSet.PlaceUse(memories.placeOf(cell), MayAccessSet.Use.READ));
          }
        }
        Location flag = access.interrupt();
        if (flag != null) {
          touches.add(new MayAccessSet.PlaceUse(memories.placeOf(flag), MayAccessSet.Use.READ));
        }
        if (access.canTimeOut()) {
          touches.add(
              new MayAccessSet.PlaceUse(memories.placeOf(Time.PLACE), MayAccessSet.Use.READ));
        }
      }
      move.touches = touches;
    }
    return move.touches;
  }

  private MayAccessSet.Use useOf(Move move, WindowEntry.Access access) {
    if (access.operand() instanceof Wait wait && wait.kind() == Wait.Kind.SPURIOUS) {
      return MayAccessSet.Use.READ;
    } else if (access.operand() instanceof Wait wait
        && !wait.timed()
        && wait.interrupt() == null
        && !(rules.takesLiberties() && wait.canEndSpuriously())) {
      return wait.kind().wantsZero()
          ? MayAccessSet.Use.AWAIT_ZERO
          : MayAccessSet.Use.AWAIT_POSITIVE;
    } else if (access.op() == Op.AWAIT && move.overtaking.source() == null) {
      return MayAccessSet.Use.AWAIT_ZERO;
    }
    // Reading the clock can move it.
    return access.op().writes() || access.location().equals(Time.PLACE)
        ? MayAccessSet.Use.WRITE
        : MayAccessSet.Use.READ;
  }
}
