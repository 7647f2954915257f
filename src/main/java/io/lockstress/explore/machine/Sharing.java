package io.lockstress.explore.machine;

import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Slot;
import io.lockstress.vm.Time;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Learns which places threads really share. All others need no interleaving, which keeps the search
 * small. A place counts as unshared until two threads conflict on it, and then the search restarts.
 */
final class Sharing {
  private static final int WRITTEN = 1 << 30;

  /** Whole fields and whole arrays, so that each costs one restart at most. */
  private final Set<Object> shared = new HashSet<>();

  /** The fields and arrays of {@link #shared}, which are quicker to look up. */
  private final Set<Object> suspects = new HashSet<>();

  /** For each other place, a bit for each thread that has used it. */
  private final Object2IntMap<Location> users = new Object2IntOpenHashMap<>();

  private final Map<Klass, String> nests = new HashMap<>();
  private final Set<String> sharedNests = new HashSet<>();

  private final boolean assumesPrivate;
  private final boolean byNest;

  /** A field of one class's objects: of those that set-up made, or of those that actors made. */
  private record Field(Slot slot, Object type, boolean ofActors) {}

  /**
   * {@code byNest} shares at once all that actors make of a class and the classes nested with it.
   * That costs steps and saves restarts, which pays where rare scenarios come late in a long
   * search.
   */
  Sharing(boolean assumesPrivate, boolean byNest) {
    this.byNest = byNest;
    this.assumesPrivate = assumesPrivate;
  }

  boolean isShared(Location location, Op op, int thread) {
    if (location.key() instanceof Location.Note) {
      return false;
    }
    if (!assumesPrivate
        || location.base() == Time.PLACE.base()
        || (suspects.contains(location.key() instanceof Slot slot ? slot : location.base())
            && shared.contains(familyOf(location)))) {
      return true;
    }
    if (byNest && location.base() instanceof Ref object && object.maker() >= 0) {
      String nest =
          nests.computeIfAbsent(object.type(), type -> type.name().replaceAll("^\\[+L|[$;].*", ""));
      if (sharedNests.contains(nest)) {
        return true;
      }
      if (object.maker() != thread) {
        sharedNests.add(nest);
        throw new Restart();
      }
    }
    if (op == Op.WEAK_CAS || op == Op.WAIT || conflicts(location, op, thread)) {
      suspects.add(location.key() instanceof Slot slot ? slot : location.base());
      shared.add(familyOf(location));
      throw new Restart();
    }
    return false;
  }

  /** An actor is taken to have written all of each object that it made, which saves noting it. */
  private boolean conflicts(Location location, Op op, int thread) {
    if (location.base() instanceof Ref object && object.maker() >= 0) {
      return object.maker() != thread;
    }
    for (Location cell : location.cells()) {
      int before = users.getInt(cell);
      int use = before | 1 << thread | (op.writes() ? WRITTEN : 0);
      if ((use & WRITTEN) != 0 && Integer.bitCount(use) > 2) {
        return true;
      } else if (use != before) {
        users.put(cell, use);
      }
    }
    return false;
  }

  private static Object familyOf(Location location) {
    if (!(location.key() instanceof Slot slot)) {
      return location.base();
    }
    return location.base() instanceof Ref object
        ? new Field(slot, object.type(), object.maker() >= 0)
        : location;
  }
}
