package io.lockstress.vm.jdk;

import io.lockstress.results.Difference;
import io.lockstress.vm.Call;
import io.lockstress.vm.Copier;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * An object's hash comes from its number. A new object takes the number of a dead one, so one whose
 * hash may outlive it is kept.
 */
final class IdentityHashes {
  /** Keeping every object that a spin loop prints would leave that loop no end of states. */
  private static final int KEPT_FOR_PRINTING = 16;

  /** For each object of set-up that a sample has hashed, whether set-up has hashed it too. */
  private final Map<Ref, Boolean> fixed = new HashMap<>();

  private final Set<Object> hashedInSetUp = new HashSet<>();

  /** What a prelude has hashed keeps that hash, in a search and in every sample. */
  private final Set<Object> hashedByPrelude = new HashSet<>();

  void copyFrom(IdentityHashes other, Copier copier) {
    other.hashedInSetUp.forEach(object -> hashedByPrelude.add(copier.of(object)));
  }

  int of(Call call) {
    Object object = call.get(0, Object.class);
    if (Routes.isUsers(call, Routes.COLLECTIONS.and(method -> !prints(method)))) {
      call.run.meet(Difference.IDENTITY_HASHES);
    }
    if (call.vm.isSampling()) {
      return hashOf(hashedByPrelude.contains(object) ? numberOf(object) : drawnFor(call, object));
    } else if (call.run.isSetUp()) {
      hashedInSetUp.add(object);
    }
    // A map holds the object together with its hash.
    if (object instanceof Ref made
        && made.maker() == call.run.thread.index
        && Routes.isUsers(call, method -> !placesInMap(call, method))) {
      if (made.serial() < KEPT_FOR_PRINTING || Routes.isUsers(call, method -> !prints(method))) {
        call.run.thread.keep(made);
      } else {
        watchForReuse(call.run, made);
      }
    }
    return hashOf(numberOf(object));
  }

  private static int hashOf(long number) {
    return Math.max(1, (int) HashCommon.murmurHash3(number) & Integer.MAX_VALUE);
  }

  /** Set-up serves every sample, so a hash that it has seen is the same in all. */
  private long drawnFor(Call call, Object object) {
    if (!(object instanceof Ref made)) {
      return object instanceof Klass type ? type.stableHash() : numberOf(object);
    }
    long number =
        HashCommon.murmurHash3(
                (long) made.type().stableHash() << Integer.SIZE | (made.maker() & 0xFFFF))
            + made.birth();
    if (made.maker() >= 0) {
      return number + call.vm.salt();
    } else if (!call.run.isSetUp()) {
      return fixed.computeIfAbsent(made, absent -> false) ? number : number + call.vm.salt();
    } else if (Boolean.FALSE.equals(fixed.put(made, true))) {
      call.vm.noteSetUpChanged();
    }
    return number;
  }

  /** The note on an object goes when the object does, and the one on its class stays. */
  private static void watchForReuse(Execution run, Ref object) {
    Location.Note note = new Location.Note(run.thread.index);
    Location printed = new Location(object, note);
    Location greatest = new Location(object.type(), note);
    if (run.known(run.load(printed, Ordering.PLAIN)).equals(0)) {
      if (object.serial() <= (Integer) run.known(run.load(greatest, Ordering.PLAIN))) {
        run.meet(Difference.REUSED_HASHES);
      } else {
        run.store(greatest, object.serial(), Ordering.PLAIN);
      }
      run.store(printed, 1, Ordering.PLAIN);
    }
  }

  private static long numberOf(Object object) {
    if (object instanceof Ref made) {
      long kind = (long) made.type().hashCode() << Integer.SIZE | made.length();
      return HashCommon.murmurHash3(kind) + ((long) made.maker() << Integer.SIZE) + made.serial();
    }
    return object instanceof Immutable value ? value.type().hashCode() : object.hashCode();
  }

  private static boolean prints(MethodInfo method) {
    return method.name().equals("toString") || method.name().equals("deepToString");
  }

  private static boolean placesInMap(Call call, MethodInfo method) {
    return method.owner().isA(call.vm.klass("java/util/Map"))
        && !method.name().equals("hashCode")
        && !prints(method);
  }
}
