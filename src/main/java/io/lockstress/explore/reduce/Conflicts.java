package io.lockstress.explore.reduce;

import io.lockstress.explore.machine.Freeze;
import io.lockstress.explore.machine.Knowledge;
import io.lockstress.explore.machine.Memories;
import io.lockstress.explore.machine.Move;
import io.lockstress.explore.machine.Numbering;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.memory.Rules;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Learns which accesses race: those to a place that is raced on, from a line that races. Any other
 * commutes with all that other threads can do first, so it is taken at once and alone. That covers
 * data under a lock, objects that are published safely, and a thread's reads of what only it
 * writes.
 *
 * <p>Each such access stays in its thread's footprint for as long as it might still have been
 * pending. If another thread can touch the place in that time, there is a race after all. The
 * footprint is then stale, and the step that led to it must be taken again. Of the races in an
 * execution, the first is always met in this way.
 */
final class Conflicts {
  static final int NO_FOOTPRINT = 0;

  /** {@code ahead} is at least the number of earlier accesses that are still pending. */
  record PendingAccess(int place, int site, Op op, Ordering ordering, int ahead) {}

  private static final Comparator<PendingAccess> ORDER =
      Comparator.comparingInt(PendingAccess::place)
          .thenComparingInt(PendingAccess::site)
          .thenComparingInt(PendingAccess::ahead);

  private final Rules rules;
  private final Memories memories;
  private final Knowledge knowledge;
  private final Numbering<List<PendingAccess>> footprints =
      new Numbering<>(new Object2IntOpenHashMap<>());
  private final Freeze freeze;

  /** The places raced on, by number, of those below {@link #placesSeen}. */
  private final BitSet racedPlaces = new BitSet();

  private int placesSeen;

  /** The footprints that have been judged since the last race was found, and the stale ones. */
  private final BitSet judged = new BitSet();

  private final BitSet stale = new BitSet();

  /** How many have been found. */
  int found;

  Conflicts(Rules rules, Memories memories, Knowledge knowledge, Freeze freeze) {
    this.freeze = freeze;
    this.rules = rules;
    this.memories = memories;
    this.knowledge = knowledge;
    footprints.numberOf(List.of());
  }

  boolean conflicts(Move move) {
    return conflicts(move.place, siteOf(move));
  }

  private boolean conflicts(int place, int site) {
    for (; placesSeen <= place; placesSeen++) {
      freeze.beforeChange();
      if (knowledge.racedPlaces.contains(memories.locationOf(placesSeen))) {
        racedPlaces.set(placesSeen);
      }
    }
    return racedPlaces.get(place) && knowledge.racingSites.get(site);
  }

  private int siteOf(Move move) {
    if (move.site < 0) {
      freeze.beforeChange();
      move.site = knowledge.siteOf((Access) move.entry());
    }
    return move.site;
  }

  List<PendingAccess> touchesIn(int footprint) {
    return footprints.get(footprint);
  }

  boolean isStale(int footprint) {
    if (!judged.get(footprint)) {
      freeze.beforeChange();
      judged.set(footprint);
      if (footprints.get(footprint).stream()
          .anyMatch(touch -> conflicts(touch.place, touch.site))) {
        stale.set(footprint);
      }
    }
    return stale.get(footprint);
  }

  /** Compares an access that a thread could make with another thread's footprint. */
  void check(int footprint, Move move, Op op) {
    List<PendingAccess> touches = footprints.get(footprint);
    for (int index = 0; index < touches.size(); index++) {
      PendingAccess touch = touches.get(index);
      if ((op.writes() || touch.op.writes())
          && memories.overlap(move.place, touch.place)
          // A race that is known by now may be what orders these two.
          && !isStale(footprint)) {
        learn(touch.place, touch.site);
        learn(move.place, siteOf(move));
      }
    }
  }

  private void learn(int place, int site) {
    freeze.beforeChange();
    racedPlaces.set(place);
    knowledge.racedPlaces.add(memories.locationOf(place));
    knowledge.racingSites.set(site);
    judged.clear();
    found++;
  }

  /** A thread's footprint after a step of its own. */
  int after(int footprint, Transition transition, boolean alone) {
    Move move = transition.move();
    if ((footprint == NO_FOOTPRINT && !alone) || !(move.entry() instanceof Access access)) {
      return footprint;
    }
    long key = 2L * footprint + (alone ? 1 : 0);
    int known = transition.footprints().getOrDefault(key, -1);
    if (known < 0) {
      freeze.beforeChange();
      known = footprints.numberOf(changed(footprints.get(footprint), transition, access, alone));
      transition.footprints().put(key, known);
    }
    return known;
  }

  private List<PendingAccess> changed(
      List<PendingAccess> footprint, Transition transition, Access access, boolean alone) {
    int ahead = 0;
    for (WindowEntry earlier :
        transition.move().thread.window.subList(0, transition.move().position)) {
      ahead += earlier instanceof Access ? 1 : 0;
    }
    // An update that stores nothing now has waited only as a load does.
    boolean onlyLoads =
        access.op().canSplit() && transition.stored() == null && rules.splitsUpdates();
    Op op = onlyLoads ? Op.LOAD : access.op();
    Ordering ordering = onlyLoads ? access.ordering().forLoad() : access.ordering();
    int retired =
        transition.manner() == Transition.Manner.RESERVED
                || transition.manner() == Transition.Manner.TORN
            ? 0
            : 1;
    List<PendingAccess> touches = new ArrayList<>();
    for (PendingAccess touch : footprint) {
      if (touch.ahead > ahead) {
        touches.add(
            new PendingAccess(
                touch.place, touch.site, touch.op, touch.ordering, touch.ahead - retired));
      } else if (alone || !rules.keepsOrder(touch.op, touch.ordering, op, ordering)) {
        touches.add(touch);
      }
    }
    if (alone) {
      touches.add(
          new PendingAccess(
              transition.move().place,
              siteOf(transition.move()),
              access.op(),
              access.ordering(),
              ahead));
    }
    return touches.stream().distinct().sorted(ORDER).toList();
  }
}
