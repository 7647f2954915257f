package io.lockstress.vm;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A place in memory. Either part can be a {@link Term} while the address waits for a load. Memory
 * is made of cells: a field or an element is one, and a {@link Span} lies across several.
 *
 * @param base an object, or the {@link Klass} of a static field
 * @param key a {@link FieldInfo}, an array index, a {@link Span} or a {@link Note}
 */
public record Location(Object base, Object key) {
  public static final Location NOWHERE = new Location(Values.NULL, Values.NULL);

  /** The key of a number that one thread keeps about an object. */
  public record Note(int thread) {
    // Written out, as in Ref.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Note note && thread == note.thread;
    }

    @Override
    public int hashCode() {
      return thread;
    }
  }

  public static final int NAME_BITS = 16;

  /**
   * A short hash that it shares with like places, and that means the same in another JVM. A static
   * field has its own. The fields of all objects of a class that threads have made have one, and so
   * have a thread's arrays of one type and length.
   */
  public int name() {
    return base instanceof Ref object
        ? nameOf(object, key instanceof FieldInfo)
        : shortened(
            (key instanceof FieldInfo field ? field.name().hashCode() : 0)
                - (base instanceof Klass owner ? 31 * owner.stableHash() : 0));
  }

  static int nameOf(Ref object, boolean ofField) {
    int makers = ofField ? Math.min(0, object.maker()) : object.maker();
    return shortened(31 * (object.type().stableHash() + 31 * (makers + 251 * object.length())));
  }

  private static int shortened(int hash) {
    return HashCommon.mix(hash) >>> (Integer.SIZE - NAME_BITS);
  }

  /** Whether it is in the {@linkplain Ref#text text} of a thread's string, which never changes. */
  public boolean isMadeText() {
    return base instanceof Ref object
        && object.text() != null
        && object.maker() >= 0
        && !(key instanceof FieldInfo field && field.isInEveryObject());
  }

  public boolean isKnown() {
    return !Term.isPending(base) && !Term.isPending(key);
  }

  /** Whether the two may have a cell in common. */
  public boolean mayBe(Location other) {
    if (!base.equals(other.base) && !Term.isPending(base) && !Term.isPending(other.base)) {
      return false;
    }
    if (key instanceof FieldInfo || other.key instanceof FieldInfo) {
      return key.equals(other.key) || isRawAddress(key) || isRawAddress(other.key);
    }
    if (key instanceof Span || other.key instanceof Span) {
      return !isKnown() || !other.isKnown() || !Collections.disjoint(cells(), other.cells());
    }
    return key.equals(other.key) || Term.isPending(key) || Term.isPending(other.key);
  }

  private static boolean isRawAddress(Object key) {
    return key instanceof Term.Apply pending && pending.operator() instanceof Operator.AnyKey;
  }

  public List<Location> cells() {
    return key instanceof Span span && base instanceof Ref array && span.fitsIn(array)
        ? span.cellsIn(array)
        : List.of(this);
  }

  /** Whether a store here decides all of the other place. */
  public boolean covers(Location other) {
    return equals(other)
        || (cells().containsAll(other.cells())
            && (!(key instanceof Span span) || cells().size() == Span.sizeOf(span.type())));
  }

  /** What a store of that value leaves in a place that this one covers. */
  public Object partOf(Object stored, Location covered) {
    if (equals(covered)) {
      return stored;
    }
    Map<Location, Object> cells = new HashMap<>();
    write(stored, Location::initial, cells::put);
    return covered.read(cell -> cells.getOrDefault(cell, 0));
  }

  public Object read(Function<Location, Object> cells) {
    return key instanceof Span span ? span.read((Ref) base, cells) : cells.apply(this);
  }

  public void write(
      Object value, Function<Location, Object> cells, BiConsumer<Location, Object> to) {
    if (key instanceof Span span) {
      span.write((Ref) base, value, cells, to);
    } else {
      to.accept(this, value);
    }
  }

  public Type type() {
    if (key instanceof FieldInfo field) {
      return field.type();
    }
    if (key instanceof Span span) {
      return span.type();
    }
    Klass element = base instanceof Ref ref ? ref.type().element() : null;
    return element == null ? Type.INT_TYPE : element.type();
  }

  /** What it holds before anything is stored in it. */
  Object initial() {
    if (key instanceof FieldInfo field) {
      return field.initial();
    }
    return equals(Time.PLACE) ? Time.START : Values.zeroOf(type());
  }

  // Written out, as in Ref.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location place && key.equals(place.key) && base.equals(place.base);
  }

  @Override
  public int hashCode() {
    return 31 * base.hashCode() + key.hashCode();
  }
}
