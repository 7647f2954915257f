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
  private final Vm vm;
  private final List<Object> contents = new ArrayList<>();
  private final Map<List<Object>, Ref> known = new HashMap<>();

  Constants(Vm vm) {
    this.vm = vm;
  }

  public Ref string(String value) {
    return intern(vm.klass("java/lang/String"), 0, value);
  }

  public Ref array(Klass element, List<?> elements) {
    return intern(vm.arrayOf(element), elements.size(), elements);
  }

  public Ref object(Klass type, Map<String, Object> fieldsByName) {
    return intern(type, 0, fieldsByName);
  }

  /** The text of a string that is a constant. */
  public Optional<String> textOf(Object reference) {
    return reference instanceof Ref object && object.maker() == Ref.JVM
        ? Optional.ofNullable(object.text())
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
          String text = content instanceof String value ? value : null;
          int birth = text != null ? text.hashCode() : length;
          return new Ref(type, Ref.JVM, contents.size() - 1, length, birth, text);
        });
  }

  /** Null if the cell belongs to no constant and to no text, or starts as zero. */
  @Nullable Object contentOf(Location cell) {
    if (!(cell.base() instanceof Ref object)) {
      return null;
    }
    String text = object.text();
    Object content =
        text != null ? text : object.maker() == Ref.JVM ? contents.get(object.serial()) : null;
    if (content == null) {
      return null;
    } else if (cell.key() instanceof Integer index) {
      return text != null ? (Object) byteOf(object, text, index) : ((List<?>) content).get(index);
    }
    String field = cell.key() instanceof FieldInfo key ? key.name() : "";
    return text != null
        ? fieldOf(object, text, field)
        : content instanceof Map<?, ?> fields ? fields.get(field) : null;
  }

  private @Nullable Object fieldOf(Ref string, String text, String field) {
    return switch (field) {
      case "value" -> {
        int length = text.length() * (Ref.isWide(text) ? 2 : 1);
        yield new Ref(vm.klass("[B"), string.maker(), string.serial(), length, length, text);
      }
      case "coder" -> Values.of(Ref.isWide(text));
      case "hash" -> Integer.valueOf(text.hashCode());
      case "hashIsZero" -> Values.of(text.hashCode() == 0);
      default -> null;
    };
  }

  static int byteOf(Ref bytes, String text, int index) {
    return (byte)
        (bytes.length() > text.length()
            ? text.charAt(index / 2) >> (index % 2 * Byte.SIZE)
            : text.charAt(index));
  }
}
