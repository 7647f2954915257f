package io.lockstress.explore;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.lockstress.explore.vm.Immutable;
import io.lockstress.explore.vm.Klass;
import io.lockstress.explore.vm.Location;
import io.lockstress.explore.vm.Ref;
import io.lockstress.explore.vm.Slot;
import io.lockstress.explore.vm.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Names places and values as the source does, by the path of fields that set-up left to them. */
final class PlaceNames {
  private final Map<Object, String> paths = new HashMap<>();

  PlaceNames(Map<Location, Object> memory, Ref state) {
    Map<Object, List<Location>> byBase =
        memory.keySet().stream().collect(groupingBy(Location::base, LinkedHashMap::new, toList()));
    paths.put(state, "");
    Deque<Object> pending = new ArrayDeque<>(List.of(state));
    byBase.keySet().stream().filter(Klass.class::isInstance).forEach(pending::add);
    while (!pending.isEmpty()) {
      for (Location place : byBase.getOrDefault(pending.remove(), List.of())) {
        if (memory.get(place) instanceof Ref object && !paths.containsKey(object)) {
          paths.put(object, pathVia(place, object));
          pending.add(object);
        }
      }
    }
  }

  private String pathVia(Location place, Ref object) {
    if (isScenario(object)
        || (isScenario(place.base())
            && place.key() instanceof Slot slot
            && slot.name().equals("subject"))) {
      return "";
    }
    boolean container = object.type().element() != null || isAtomic(object);
    boolean fixed = !(place.key() instanceof Slot slot) || slot.is(Opcodes.ACC_FINAL);
    return container || fixed ? of(place) : anonymous(object);
  }

  String of(Location place) {
    if (!place.isKnown()) {
      return place.key() instanceof Slot slot ? slot.name() : "an array element";
    }
    String base =
        place.base() instanceof Ref object
            ? requireNonNullElse(paths.get(object), anonymous(object))
            : "";
    if (!(place.key() instanceof Slot slot)) {
      return base + "[" + place.key() + "]";
    }
    if (slot == Slot.MONITOR) {
      return "the monitor" + (base.isEmpty() ? "" : " of " + base);
    }
    return isAtomic(place.base()) && !base.isEmpty()
        ? base
        : base + (base.isEmpty() ? "" : ".") + slot.name();
  }

  /**
   * Whether the place is that field, or an element of the array or the value of the atomic in it.
   */
  boolean isField(Location place, String field) {
    String name = of(place);
    String last = name.substring(name.lastIndexOf('.') + 1);
    return last.equals(field) || last.startsWith(field + "[");
  }

  String value(Object value, Location place) {
    if (value instanceof Ref object) {
      return paths.getOrDefault(object, "").isEmpty()
          ? anonymous(object)
          : requireNonNull(paths.get(object));
    }
    if (value instanceof Immutable box) {
      return box.content() instanceof Number ? box.content().toString() : box.type().simpleName();
    }
    if (value instanceof Number) {
      return Values.print(
          value,
          place.base() instanceof Ref holder && holder.type().name().endsWith("/AtomicBoolean")
              ? Type.BOOLEAN_TYPE
              : place.type());
    }
    return value == Values.NULL
        ? "null"
        : value instanceof String ? "\"" + value + "\"" : value.toString();
  }

  private static String anonymous(Ref object) {
    if (object.maker() == Ref.JVM) {
      return object.type().name().equals("java/lang/Thread")
          ? "thread " + object.serial()
          : object.type().simpleName();
    }
    return object.type().simpleName()
        + "#"
        + (object.maker() < 0 ? "" : object.maker() + "-")
        + object.serial();
  }

  private static boolean isAtomic(Object value) {
    return value instanceof Ref object
        && object.type().name().startsWith("java/util/concurrent/atomic/");
  }

  private static boolean isScenario(Object value) {
    return value instanceof Ref object
        && object.type().name().startsWith("io/lockstress/scenarios/");
  }
}
