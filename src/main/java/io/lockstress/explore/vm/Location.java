package io.lockstress.explore.vm;

import org.objectweb.asm.Type;

/**
 * A place in memory. Either part can be a {@link Term} while the address waits for a load.
 *
 * @param base an object, or the {@link Klass} of a static field
 * @param key a {@link Slot}, an array index, or the thread of a thread-local value
 */
public record Location(Object base, Object key) {
  public static final Location NOWHERE = new Location(Values.NULL, Values.NULL);

  public boolean isKnown() {
    return !(base instanceof Term) && !(key instanceof Term);
  }

  public boolean mayBe(Location other) {
    boolean keysMayMatch =
        key.equals(other.key)
            || (key instanceof Term && !(other.key instanceof Slot))
            || (other.key instanceof Term && !(key instanceof Slot));
    return keysMayMatch
        && (base.equals(other.base) || base instanceof Term || other.base instanceof Term);
  }

  public Type type() {
    if (key instanceof Slot slot) {
      return slot.type();
    }
    Klass element = base instanceof Ref ref ? ref.type().element() : null;
    return element == null ? Type.getType(Object.class) : element.type();
  }

  /** What it holds before anything is stored in it. */
  public Object initial() {
    return key instanceof Slot slot ? slot.initial() : Values.zeroOf(type());
  }
}
