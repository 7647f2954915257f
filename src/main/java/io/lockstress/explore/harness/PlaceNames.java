package io.lockstress.explore.harness;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Script;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Span;
import io.lockstress.vm.Time;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Names places and values as the source does, by the path of fields that set-up left to them. */
public final class PlaceNames {
  private static final Pattern BOX =
      Pattern.compile("java/lang/(Boolean|Character|Byte|Short|Integer|Long|Float|Double)");

  private final Vm vm;
  private final Ref state;
  private final Map<Object, String> paths = new HashMap<>();

  PlaceNames(Vm vm, Ref state) {
    this.vm = vm;
    this.state = state;
  }

  /** Most searches never name a place, so the paths are found on first use. */
  private String pathOf(Ref object) {
    if (paths.isEmpty()) {
      findPaths(vm.initialMemory());
    }
    return paths.getOrDefault(object, anonymous(object));
  }

  private void findPaths(Map<Location, Object> memory) {
    Map<Object, List<Location>> byBase =
        memory.keySet().stream().collect(groupingBy(Location::base, LinkedHashMap::new, toList()));
    paths.put(state, "");
    Deque<Object> pending = new ArrayDeque<>(List.of(state));
    byBase.keySet().stream()
        .filter(
            base ->
                base instanceof Klass type
                    && !ClassPath.isJdk(type.name())
                    && !ClassPath.isTestLibrary(type.name())
                    && !type.name().startsWith(Boundary.GUEST))
        .forEach(pending::add);
    while (!pending.isEmpty()) {
      Object base = pending.remove();
      List<Location> places = new ArrayList<>(byBase.getOrDefault(base, List.of()));
      places.addAll(vm.referencesLeftByPrelude(base));
      for (Location place : places) {
        if (vm.setUp().read(place) instanceof Ref object && !paths.containsKey(object)) {
          paths.put(object, pathVia(place, object));
          pending.add(object);
        }
      }
    }
  }

  private String pathVia(Location place, Ref object) {
    if (isScenario(object)
        || (isScenario(place.base())
            && place.key() instanceof FieldInfo field
            && field.name().equals(Script.SUBJECT))) {
      return "";
    }
    boolean container = object.type().element() != null || isAtomic(object);
    boolean fixed = !(place.key() instanceof FieldInfo field) || field.is(Opcodes.ACC_FINAL);
    return (container || fixed) && !isThread(object) ? of(place) : anonymous(object);
  }

  public String of(Location place) {
    if (!place.isKnown()) {
      return place.key() instanceof FieldInfo field ? field.name() : "an array element";
    }
    String base = place.base() instanceof Ref object ? pathOf(object) : "";
    if (!(place.key() instanceof FieldInfo field)) {
      return place.key() instanceof Span span
          ? base + "[" + span.type().getClassName() + " at byte " + span.offset() + "]"
          : place.equals(Time.PLACE) ? "the clock" : base + "[" + place.key() + "]";
    }
    if (field == FieldInfo.MONITOR) {
      return "the monitor" + (base.isEmpty() ? "" : " of " + base);
    }
    return isAtomic(place.base()) && !base.isEmpty()
        ? base
        : base + (base.isEmpty() ? "" : ".") + field.name();
  }

  /**
   * Whether the place is that field, or an element of the array or the value of the atomic in it.
   */
  boolean isField(Location place, String field) {
    String name = of(place);
    String last = name.substring(name.lastIndexOf('.') + 1);
    return last.equals(field) || last.startsWith(field + "[");
  }

  /** The class whose state of initialisation this is. */
  public String ofClassIn(Object state) {
    return ((Klass)
            vm.setUp().read(new Location(state, vm.typeOf(state).field("type").orElseThrow())))
        .simpleName();
  }

  /** The lock that a synchronizer of the JDK's works for. */
  public String ofLock(Object synchronizer) {
    String name = value(synchronizer, Location.NOWHERE).replaceFirst("\\.sync$", "");
    return name.replaceFirst("^(.*[.$])?(Nonfair|Fair)Sync#", "Lock#");
  }

  public String value(Object value, Location place) {
    if (value instanceof Ref object) {
      return contentOf(object)
          .orElseGet(() -> pathOf(object).isEmpty() ? anonymous(object) : pathOf(object));
    }
    if (value instanceof Immutable opaque) {
      return opaque.type().simpleName();
    }
    if (value instanceof Number) {
      return Values.print(
          value,
          place.base() instanceof Ref holder && holder.type().name().endsWith("/AtomicBoolean")
              ? Type.BOOLEAN_TYPE
              : place.type());
    }
    return value == Values.NULL ? "null" : value.toString();
  }

  /** The value of a string or a box, unless an actor made it. */
  private Optional<String> contentOf(Ref object) {
    if (object.maker() >= 0) {
      return Optional.empty();
    }
    if (object.type().name().equals("java/lang/String")) {
      return Optional.of("\"" + vm.setUp().textOf(object) + "\"");
    }
    return object
        .type()
        .field("value")
        .filter(field -> BOX.matcher(object.type().name()).matches())
        .map(field -> Values.print(vm.setUp().read(new Location(object, field)), field.type()));
  }

  /** Whether it is the main thread's object or an actor's, whose names the harness has given. */
  private boolean isThread(Ref object) {
    return (object.maker() == Ref.SET_UP
            || (object.maker() == Ref.PRELUDE && vm.threadTable().actors() > 0))
        && object.type().name().equals("java/lang/Thread");
  }

  private String anonymous(Ref object) {
    if (isThread(object)) {
      Location name = new Location(object, object.type().field("name").orElseThrow());
      return vm.setUp().textOf((Ref) vm.setUp().read(name)).replace("Thread-", "thread ");
    }
    return object.type().simpleName()
        + "#"
        + (object.maker() == Ref.PRELUDE ? "0-p" : object.maker() < 0 ? "" : object.maker() + "-")
        + object.serial();
  }

  private static boolean isAtomic(Object value) {
    return value instanceof Ref object
        && object.type().name().startsWith("java/util/concurrent/atomic/");
  }

  private static boolean isScenario(Object value) {
    return value instanceof Ref object && object.type().name().matches(Script.FIXTURES);
  }
}
