package io.lockstress.explore.machine;

import static java.util.stream.Collectors.toSet;

import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Time;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Learns which places threads really share. All others need no interleaving, which keeps the search
 * small. A place counts as unshared until two threads conflict on it, and then the search restarts.
 */
public final class Sharing {
  /** What is shared at once with a place. More costs steps, and less costs restarts. */
  public enum Grain {
    /** The same field of other objects of its class, or the rest of its array. */
    FIELD,
    /**
     * Also all that actors make of its class and the classes nested with it. That pays where rare
     * scenarios come late in a long search.
     */
    NEST,
    /**
     * All that has the same short hash of its name. Such a hash means the same in another JVM, so a
     * replay can carry it.
     */
    NAME,
    /** Nothing, since a sample has found all the names that its replay needs. */
    NONE
  }

  private static final int WRITTEN = 1 << 30;
  private static final int SEVERAL = 1 << 29;

  /** Whole fields and whole arrays, so that each costs one restart at most. */
  private final Set<Object> shared = new HashSet<>();

  /** The fields and arrays of {@link #shared}, which are quicker to look up. */
  private final Set<Object> suspects = new HashSet<>();

  private final BitSet names = new BitSet();

  /** For each other place, the first thread that used it, plus 1, and the two bits above. */
  private final Object2IntMap<Location> users = new Object2IntOpenHashMap<>();

  private final Map<Klass, String> nests = new HashMap<>();
  private final Set<String> sharedNests = new HashSet<>();
  private final boolean assumesPrivate;
  private final Grain grain;

  /** A field of one class's objects: of those that set-up made, or of those that actors made. */
  private record Field(FieldInfo field, Object type, boolean ofActors) {}

  public Sharing(boolean assumesPrivate, Grain grain, Set<Integer> sharedNames) {
    this.grain = grain;
    this.assumesPrivate = assumesPrivate;
    sharedNames.forEach(names::set);
  }

  Set<Integer> names() {
    return names.stream().boxed().collect(toSet());
  }

  boolean isShared(Location location, Op op, int thread) {
    if (location.key() instanceof Location.Note || (op == Op.LOAD && location.isMadeText())) {
      return false;
    }
    if (!assumesPrivate || location.base() == Time.PLACE.base() || isKnownShared(location)) {
      return true;
    }
    if (grain == Grain.NONE) {
      return false;
    }
    if (grain == Grain.NEST && location.base() instanceof Ref object && object.maker() >= 0) {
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
      suspects.add(location.key() instanceof FieldInfo field ? field : location.base());
      shared.add(familyOf(location));
      names.set(location.name());
      throw new Restart();
    }
    return false;
  }

  private boolean isKnownShared(Location location) {
    return (grain == Grain.NAME || grain == Grain.NONE)
        ? names.get(location.name())
        : suspects.contains(location.key() instanceof FieldInfo field ? field : location.base())
            && shared.contains(familyOf(location));
  }

  /** An actor is taken to have written all of each object that it made, which saves noting it. */
  private boolean conflicts(Location location, Op op, int thread) {
    if (location.base() instanceof Ref object && object.maker() >= 0) {
      return object.maker() != thread;
    }
    for (Location cell : location.cells()) {
      int before = users.getInt(cell);
      int use =
          before == 0 ? thread + 1 : before % SEVERAL == thread + 1 ? before : before | SEVERAL;
      use |= op.writes() ? WRITTEN : 0;
      if (use > (WRITTEN | SEVERAL)) {
        return true;
      } else if (use != before) {
        users.put(cell, use);
      }
    }
    return false;
  }

  private static Object familyOf(Location location) {
    if (!(location.key() instanceof FieldInfo field)) {
      return location.base();
    }
    return location.base() instanceof Ref object
        ? new Field(field, object.type(), object.maker() >= 0)
        : location;
  }
}
