package io.lockstress.vm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Objects that the JVM makes, such as string literals and the results of reflection. They have
 * always been there, so making one is no step of any thread. Equal contents give the same object.
 */
public final class Constants {
  private record Text(String value) {}

  private record Characters(String value, boolean wide) {}

  private final Vm vm;
  private final List<Object> contents = new ArrayList<>();
  private final Map<List<Object>, Ref> known = new HashMap<>();

  Constants(Vm vm) {
    this.vm = vm;
  }

  public Ref string(String value) {
    return intern(vm.klass("java/lang/String"), 0, new Text(value));
  }

  public Ref array(Klass element, List<?> elements) {
    return intern(vm.arrayOf(element), elements.size(), elements);
  }

  public Ref object(Klass type, Map<String, Object> fieldsByName) {
    return intern(type, 0, fieldsByName);
  }

  /** The text of a string that is a constant. */
  public Optional<String> textOf(Object reference) {
    return reference instanceof Ref object
            && object.maker() == Ref.JVM
            && contents.get(object.serial()) instanceof Text text
        ? Optional.of(text.value)
        : Optional.empty();
  }

  void copyFrom(Constants other, Copier copier) {
    other.contents.forEach(content -> contents.add(copier.of(content)));
    for (Ref old : other.known.values()) {
      Ref object = copier.of(old);
      known.put(List.of(object.type(), contents.get(object.serial())), object);
    }
  }

  private Ref intern(Klass type, int length, Object content) {
    return known.computeIfAbsent(
        List.of(type, content),
        key -> {
          contents.add(content);
          int birth = content instanceof Text text ? text.value.hashCode() : length;
          return new Ref(type, Ref.JVM, contents.size() - 1, length, birth);
        });
  }

  /** Null if the cell is no constant's, or starts as zero. */
  @Nullable Object contentOf(Location cell) {
    if (!(cell.base() instanceof Ref object) || object.maker() != Ref.JVM) {
      return null;
    }
    Object content = contents.get(object.serial());
    if (cell.key() instanceof Integer index) {
      return content instanceof Characters text
          ? (Object) byteOf(text, index)
          : ((List<?>) content).get(index);
    }
    String field = cell.key() instanceof FieldInfo key ? key.name() : "";
    return content instanceof Text text
        ? fieldOf(text.value, field)
        : content instanceof Map<?, ?> fields ? fields.get(field) : null;
  }

  private @Nullable Object fieldOf(String text, String field) {
    boolean wide = text.chars().anyMatch(letter -> letter > 0xFF);
    return switch (field) {
      case "value" ->
          intern(vm.klass("[B"), text.length() * (wide ? 2 : 1), new Characters(text, wide));
      case "coder" -> Values.of(wide);
      case "hash" -> Integer.valueOf(text.hashCode());
      case "hashIsZero" -> Values.of(text.hashCode() == 0);
      default -> null;
    };
  }

  private static int byteOf(Characters text, int index) {
    return (byte)
        (text.wide
            ? text.value.charAt(index / 2) >> (index % 2 * Byte.SIZE)
            : text.value.charAt(index));
  }
}
