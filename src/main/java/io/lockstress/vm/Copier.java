package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries values from the interpreter that has run a {@link Prelude} to another. It only reads the
 * first, so many can share that. An object's cells are fetched when they are first used.
 */
public final class Copier {
  private record Shape(List<Method> accessors, Constructor<?> constructor) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return shapeOf(type);
        }
      };

  private final Classes classes;
  private final Map<Ref, Ref> copies = new HashMap<>();
  private final Map<Ref, Ref> originals = new HashMap<>();

  Copier(Classes classes) {
    this.classes = classes;
  }

  /** A value with no class, member or object in it is its own copy. */
  @SuppressWarnings("unchecked") // A copy has the type of its original.
  public <T> T of(T value) {
    return (T) copy(value);
  }

  private Object copy(Object value) {
    if (value instanceof Number || value instanceof String) {
      return value;
    } else if (value instanceof Ref object) {
      return copies.computeIfAbsent(object, this::copyOfObject);
    } else if (value instanceof Klass type) {
      return classes.withNumber(type.number());
    } else if (value instanceof Location place) {
      return new Location(copy(place.base()), copy(place.key()));
    } else if (value instanceof FieldInfo field && field != FieldInfo.MONITOR) {
      return of(field.owner()).field(field.name()).orElseThrow();
    } else if (value instanceof MethodInfo method) {
      return of(method.owner()).methodOf(method.node());
    } else if (value instanceof List<?> list) {
      return list.stream().allMatch(Number.class::isInstance)
          ? list
          : list.stream().map(this::copy).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, each) -> copy.put(copy(key), copy(each)));
      return copy.equals(map) ? map : copy;
    }
    return value instanceof Record whole ? copyOfRecord(whole) : value;
  }

  private Ref copyOfObject(Ref object) {
    // A prelude's objects were made by several threads of set-up, whose births may coincide.
    boolean ofPrelude = object.maker() == Ref.PRELUDE;
    Ref copy =
        new Ref(
            of(object.type()),
            object.maker(),
            object.serial(),
            object.length(),
            ofPrelude ? object.serial() : object.birth(),
            object.text());
    if (ofPrelude) {
      originals.put(copy, object);
    }
    return copy;
  }

  @SuppressWarnings("ReferenceEquality") // What has not changed is shared.
  private Object copyOfRecord(Record whole) {
    Shape shape = SHAPES.get(whole.getClass());
    try {
      List<@Nullable Object> parts = new ArrayList<>();
      boolean changed = false;
      for (Method accessor : shape.accessors) {
        Object part = accessor.invoke(whole);
        Object copy = part == null ? null : copy(part);
        changed |= copy != part;
        parts.add(copy);
      }
      return changed ? shape.constructor.newInstance(parts.toArray()) : whole;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot copy a " + whole.getClass().getName(), e);
    }
  }

  private static Shape shapeOf(Class<?> type) {
    List<Method> accessors =
        Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
    accessors.forEach(accessor -> accessor.setAccessible(true));
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return new Shape(accessors, constructor);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type.getName() + " has no canonical constructor", e);
    }
  }

  /** What the prelude left in a cell of an object that it made, if it left anything. */
  @Nullable Object contentOf(Location cell) {
    Ref original = cell.base() instanceof Ref object ? originals.get(object) : null;
    if (original == null) {
      return null;
    }
    Klass type = ((Ref) cell.base()).type();
    int index =
        type.element() != null
            ? cell.key() instanceof Integer element ? element : -1
            : cell.key() instanceof FieldInfo field && field.isIn(type) ? field.index : -1;
    return index < 0 || index >= original.cells.length
        ? null
        : copy(requireNonNull(original.cells[index]));
  }

  /** The cells in which an object of the prelude's refers to another. */
  List<Location> referencesIn(Ref object) {
    Ref original = originals.get(object);
    return original == null
        ? List.of()
        : IntStream.range(0, original.cells.length)
            .filter(index -> original.cells[index] instanceof Ref)
            .mapToObj(index -> new Location(object, object.type().keyAt(index)))
            .toList();
  }
}
