package io.lockstress.explore.machine;

import io.lockstress.vm.Issued;
import io.lockstress.vm.Issued.Access;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Learns which shared places threads race on. An access to any other commutes with all that other
 * threads can do first, so it is taken at once and alone. That covers data under a lock, and
 * objects that are published safely.
 *
 * <p>Each such access stays in its thread's footprint for as long as it might still have been
 * pending. If another thread can touch the place in that time, there is a race after all, and the
 * search must be done again. Of the races in an execution, the first is always met in this way.
 */
final class Races {
  static final int NO_FOOTPRINT = 0;

  /** {@code ahead} is at least the number of earlier accesses that are still pending. */
  private record Touch(int place, Op op, Ordering ordering, int ahead) {}

  private static final Comparator<Touch> ORDER =
      Comparator.comparingInt(Touch::place).thenComparing(Touch::op).thenComparingInt(Touch::ahead);

  private final Rules rules;
  private final Memories memories;
  private final BitSet raced = new BitSet();
  private final Numbering<List<Touch>> footprints = new Numbering<>(new Object2IntOpenHashMap<>());

  /** Whether a race has been found since the search began. */
  boolean learnt;

  Races(Rules rules, Memories memories) {
    this.rules = rules;
    this.memories = memories;
    footprints.numberOf(List.of());
  }

  boolean isRacedOn(int place) {
    return raced.get(place);
  }

  /** Compares an access that a thread could make with another thread's footprint. */
  void check(int footprint, int place, Op op) {
    List<Touch> touches = footprints.get(footprint);
    for (int index = 0; index < touches.size(); index++) {
      Touch touch = touches.get(index);
      if ((op.writes() || touch.op.writes())
          && memories.overlap(place, touch.place)
          // A race that is known by now may be what orders these two, as the next search will see.
          && touches.stream().noneMatch(other -> raced.get(other.place))) {
        raced.set(touch.place);
        raced.set(place);
        learnt = true;
      }
    }
  }

  /** A thread's footprint after a step of its own. */
  int after(int footprint, Effect effect, boolean alone) {
    Move move = effect.move();
    if ((footprint == NO_FOOTPRINT && !alone) || !(move.entry() instanceof Access access)) {
      return footprint;
    }
    long key = 2L * footprint + (alone ? 1 : 0);
    int known = effect.footprints().getOrDefault(key, -1);
    if (known < 0) {
      known = footprints.numberOf(changed(footprints.get(footprint), effect, access, alone));
      effect.footprints().put(key, known);
    }
    return known;
  }

  private List<Touch> changed(List<Touch> footprint, Effect effect, Access access, boolean alone) {
    int ahead = 0;
    for (Issued earlier : effect.move().thread.window.subList(0, effect.move().position)) {
      ahead += earlier instanceof Access ? 1 : 0;
    }
    // An update that stores nothing now has waited only as a load does.
    boolean onlyLoads = access.op().canSplit() && effect.stored() == null && rules.splitsUpdates();
    Op op = onlyLoads ? Op.LOAD : access.op();
    Ordering ordering = onlyLoads ? access.ordering().forLoad() : access.ordering();
    int retired = effect.manner() == Effect.Manner.RESERVED ? 0 : 1;
    List<Touch> touches = new ArrayList<>();
    for (Touch touch : footprint) {
      if (touch.ahead > ahead) {
        touches.add(new Touch(touch.place, touch.op, touch.ordering, touch.ahead - retired));
      } else if (alone || !rules.keepsOrder(touch.op, touch.ordering, op, ordering)) {
        touches.add(touch);
      }
    }
    if (alone) {
      touches.add(new Touch(effect.move().place, access.op(), access.ordering(), ahead));
    }
    return touches.stream().distinct().sorted(ORDER).toList();
  }
}
