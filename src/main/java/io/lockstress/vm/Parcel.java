package io.lockstress.vm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Some values, with the strings, boxes and arrays that one thread has made given by their contents.
 * Equal parcels are the same to any code that does not ask for an identity hash.
 *
 * @param contents the values, and then each object's cells, in the order in which they were met
 */
record Parcel(List<Object> contents) {
  private static final int MAX_CELLS = 4_096;
  private static final Set<String> VALUE_CLASSES =
      Set.of(
          "String", "Boolean", "Character", "Byte", "Short", "Integer", "Long", "Float", "Double");

  private record Made(int number, Klass type, int length) {}

  /** Adds the objects to {@code met}. Null if one is shared or of another class, or too large. */
  static @Nullable Parcel of(Execution run, List<Object> values, List<Ref> met) {
    List<Object> contents = new ArrayList<>(values);
    for (int index = 0; index < contents.size(); index++) {
      if (Term.isPending(contents.get(index))) {
        return null;
      } else if (contents.get(index) instanceof Ref object && object.maker() == run.thread.index) {
        if (!met.contains(object)) {
          if (!isValue(object.type()) || contents.size() + object.length() > MAX_CELLS) {
            return null;
          }
          met.add(object);
          for (Location cell : cellsOf(object)) {
            Object value = run.bus.loadAtOnce(run.thread, cell);
            if (value == null) {
              return null;
            }
            contents.add(value);
          }
        }
        contents.set(index, new Made(met.indexOf(object), object.type(), object.length()));
      }
    }
    return new Parcel(contents);
  }

  /** Makes a parcel of one value anew. Null if some cell of the new objects is shared. */
  @Nullable Object unpack(Execution run) {
    List<Ref> objects = new ArrayList<>();
    Object first = unpack(run, contents.get(0), objects);
    int next = 1;
    for (int number = 0; number < objects.size(); number++) {
      for (Location cell : cellsOf(objects.get(number))) {
        if (!run.bus.storeAtOnce(run.thread, cell, unpack(run, contents.get(next++), objects))) {
          return null;
        }
      }
    }
    return first;
  }

  private static Object unpack(Execution run, Object content, List<Ref> objects) {
    if (!(content instanceof Made made)) {
      return content;
    }
    if (made.number == objects.size()) {
      objects.add(run.allocate(made.type, made.length));
    }
    return objects.get(made.number);
  }

  private static boolean isValue(Klass type) {
    return type.element() != null
        || (type.name().startsWith("java/lang/")
            && VALUE_CLASSES.contains(type.name().substring("java/lang/".length())));
  }

  private static List<Location> cellsOf(Ref object) {
    List<Location> cells = new ArrayList<>();
    for (int index = 0; index < object.length(); index++) {
      cells.add(new Location(object, index));
    }
    for (Slot field : object.type().slots()) {
      if (!field.is(Opcodes.ACC_STATIC)) {
        cells.add(new Location(object, field));
      }
    }
    return cells;
  }
}
