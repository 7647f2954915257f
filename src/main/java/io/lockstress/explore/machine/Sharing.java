package io.lockstress.explore.machine;

import io.lockstress.explore.vm.Issued;
import io.lockstress.explore.vm.Location;
import io.lockstress.explore.vm.Op;
import io.lockstress.explore.vm.Slot;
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

  /** What has been found so far took some shared place to be private. */
  public static final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1;

    Restart() {
      super(null, null, false, false);
    }
  }

  public Sharing(boolean assumesPrivate) {
    this.assumesPrivate = assumesPrivate;
  }

  boolean isShared(Issued.Access access, int thread) {
    Location location = access.location();
    Object family = location.key() instanceof Slot ? location.key() : location.base();
    if (!assumesPrivate || shared.contains(family)) {
      return true;
    }
    int use = users.getInt(location) | 1 << thread | (access.op().writes() ? WRITTEN : 0);
    boolean hasChoices =
        access.op() == Op.WEAK_CAS || (access.op() == Op.AWAIT && family != Slot.MONITOR);
    if (hasChoices || ((use & WRITTEN) != 0 && Integer.bitCount(use) > 2)) {
      shared.add(family);
      throw new Restart();
    }
    users.put(location, use);
    return false;
  }
}
