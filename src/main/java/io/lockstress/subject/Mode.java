package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An access mode: an ordering for all of a subject's accesses, for some fields, or for both.
 *
 * @param others the ordering of the fields that are not named, or null for as written
 */
public record Mode(@Nullable Order others, Map<String, Order> fields) {
  public static final Mode AS_WRITTEN = new Mode(null, Map.of());
  public static final Mode VOLATILE = of(Order.VOLATILE);

  public static Mode of(Order order) {
    return new Mode(order, Map.of());
  }

  /** Reads {@code plain}, {@code victim=plain}, or several such parts joined by {@code +}. */
  public static Mode parse(String text) {
    Order others = null;
    Map<String, Order> fields = new TreeMap<>();
    for (String part : text.strip().split("\\+", -1)) {
      int equals = part.indexOf('=');
      if (equals > 0) {
        fields.put(part.substring(0, equals), order(part.substring(equals + 1)));
      } else if (!part.equalsIgnoreCase("as-written")) {
        others = order(part);
      }
    }
    return new Mode(others, fields);
  }

  private static Order order(String text) {
    try {
      return Names.parse(Order.class, "mode", text);
    } catch (BadInputException e) {
      throw new BadInputException(
          e.getMessage() + ", as-written, all, per-field, or FIELD=MODE", e);
    }
  }

  /** Null for as written. */
  public @Nullable Order orderOf(String field) {
    return fields.getOrDefault(field, others);
  }

  public boolean isWeakened() {
    return (others != null && others != Order.VOLATILE)
        || fields.values().stream().anyMatch(order -> order != Order.VOLATILE);
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    if (others != null) {
      parts.add(others.toString());
    }
    fields.forEach((field, order) -> parts.add(field + "=" + order));
    return parts.isEmpty() ? "as-written" : String.join("+", parts);
  }
}
