package io.lockstress.explore.machine;

import io.lockstress.vm.Issued;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Slot;
import io.lockstress.vm.Time;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashSet;
import java.util.Set;

/**
 * Learns which places threads really share. All others need no interleaving, which keeps the search
 * small. A place counts as unshared until two threads conflict on it, and then the search restarts.
 */
public final class Sharing {
  private static final int WRITTEN = 1 << 30;

  /** Whole fields and whole arrays, so that each costs one restart at most. */
  private final Set<Object> shared = new HashSet<>();

  /** For each other place, a bit for each thread that has used it. */
  private final Object2IntMap<Location> users = new Object2IntOpenHashMap<>();

  private final boolean assumesPrivate;

  /** A field of one class's objects: of those that set-up made, or of those that actors made. */
  private record Field(Slot slot, Object type, boolean ofActors) {}

  public Sharing(boolean assumesPrivate) {
    this.assumesPrivate = assumesPrivate;
  }

  boolean isShared(Issued.Access access, int thread) {
    Location location = access.location();
    if (location.key() instanceof Location.Note) {
      return false;
    }
    Object family = familyOf(location);
    if (!assumesPrivate || shared.contains(family) || location.equals(Time.PLACE)) {
      return true;
    }
    boolean hasChoices = access.op() == Op.WEAK_CAS || access.op() == Op.WAIT;
    for (Location cell : location.cells()) {
      int use = users.getInt(cell) | 1 << thread | (access.op().writes() ? WRITTEN : 0);
      if (hasChoices || ((use & WRITTEN) != 0 && Integer.bitCount(use) > 2)) {
        shared.add(family);
        throw new Restart();
      }
      users.put(cell, use);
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
