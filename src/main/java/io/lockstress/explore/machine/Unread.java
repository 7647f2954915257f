package io.lockstress.explore.machine;

import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Values;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Learns which fields and arrays are written and never read, such as a log or an exception's
 * message. What a thread stores there privately can be forgotten, so that states which differ only
 * in their history are one. If anything reads such a place after all, the search restarts.
 */
public final class Unread {
  private enum Use {
    WRITTEN,
    FORGOTTEN,
    READ
  }

  /** All arrays of references with one type and length. */
  private record Arrays(Klass type, int length) {}

  private final Map<Object, Use> uses = new HashMap<>();

  /** Notes a store, and returns whether its value must be kept. */
  boolean keeps(Location cell) {
    Object family = familyOf(cell);
    return family == null || uses.putIfAbsent(family, Use.WRITTEN) != Use.FORGOTTEN;
  }

  public void noteRead(Location cell) {
    Object family = familyOf(cell);
    if (family != null && uses.put(family, Use.READ) == Use.FORGOTTEN) {
      throw new Restart();
    }
  }

  /** Gives up all that has been written and not read so far. Returns whether there was any. */
  public boolean forgetMore() {
    boolean any = uses.containsValue(Use.WRITTEN);
    uses.replaceAll((family, use) -> use == Use.WRITTEN ? Use.FORGOTTEN : use);
    return any;
  }

  private static @Nullable Object familyOf(Location cell) {
    if (cell.key() instanceof FieldInfo field) {
      return field;
    }
    return cell.key() instanceof Integer
            && cell.base() instanceof Ref array
            && !Values.isPrimitive(cell.type())
        ? new Arrays(array.type(), array.length())
        : null;
  }
}
