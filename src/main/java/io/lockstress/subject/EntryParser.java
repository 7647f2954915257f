package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import io.lockstress.results.Names;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;

/** Reads a catalog file. Unknown keys are refused, since a misspelt claim would go unchecked. */
public final class EntryParser {
  private static final List<String> KEYS =
      List.of(
          "format",
          "title",
          "family",
          "lesson",
          "class",
          "as",
          "methods",
          "single-caller",
          "spec",
          "source",
          "threads",
          "fixed-threads",
          "capacity",
          "doorway",
          "breaks-in",
          "claims",
          "why");
  private static final int FORMAT = 1;

  private final Map<?, ?> values;

  private EntryParser(Map<?, ?> values) {
    this.values = values;
  }

  /** The entry's id is the file's name without its ending. */
  public static Entry parse(String file, String id, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setAllowDuplicateKeys(false);
    try {
      Object root = new Yaml(new SafeConstructor(options)).load(text);
      if (!(root instanceof Map<?, ?> values)) {
        throw new BadInputException("it must be a mapping with at least a 'class'");
      }
      return new EntryParser(withKeysInLowerCase(values)).entry(id);
    } catch (BadInputException | YAMLException e) {
      throw new BadInputException("Bad catalog entry " + file + ": " + e.getMessage(), e);
    }
  }

  private static Map<?, ?> withKeysInLowerCase(Map<?, ?> given) {
    Map<String, Object> values = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          String lower = String.valueOf(key).toLowerCase(Locale.ROOT);
          if (values.containsKey(lower)) {
            throw new BadInputException("the key '" + lower + "' is there twice");
          }
          values.put(lower, value);
        });
    return values;
  }

  private Entry entry(String id) {
    if (number("format", values.get("format"), FORMAT, 1, Integer.MAX_VALUE) > FORMAT) {
      throw new BadInputException("its format needs a newer Lockstress");
    }
    for (Object key : values.keySet()) {
      if (!KEYS.contains(String.valueOf(key))) {
        throw new BadInputException(
            "unknown key '" + key + "'. Choose from: " + String.join(", ", KEYS));
      }
    }
    if (text("class", "").isEmpty()) {
      throw new BadInputException("'class' is missing");
    }
    String doorway = text("doorway", "");
    Map<Claim, Expectation> claims = claims();
    if (doorway.isEmpty()
        && (claims.containsKey(Claim.FIRST_COME_FIRST_SERVED)
            || claims.containsKey(Claim.BOUNDED_OVERTAKING))) {
      throw new BadInputException("a claim about the order of entry needs a 'doorway'");
    }
    return new Entry(
        id,
        text("title", ""),
        text("family", "yours"),
        number("lesson", values.get("lesson"), 0, 0, 1000),
        text("class", ""),
        text("source", ""),
        list("threads").stream()
            .map(count -> number("threads", count, 0, 2, Entry.MAX_THREADS))
            .distinct()
            .toList(),
        Boolean.TRUE.equals(values.get("fixed-threads")),
        number("capacity", values.get("capacity"), 0, 1, Entry.MAX_THREADS - 1),
        doorway.isEmpty() ? null : doorway,
        claims,
        list("breaks-in").stream()
            .map(mode -> Names.parse(Order.class, "mode", String.valueOf(mode)))
            .toList(),
        text("why", ""),
        new Usage(
            text("as", ""),
            names(list("methods")),
            list("single-caller").stream()
                .map(
                    group ->
                        names(
                            group instanceof List<?> several
                                ? several
                                : Collections.singletonList(group)))
                .toList(),
            text("spec", "")));
  }

  private static List<String> names(List<?> given) {
    return given.stream().flatMap(each -> Usage.names(String.valueOf(each)).stream()).toList();
  }

  private Map<Claim, Expectation> claims() {
    Map<Claim, Expectation> claims = new EnumMap<>(Claim.class);
    Object given = values.get("claims");
    if (given instanceof Map<?, ?> pairs) {
      pairs.forEach(
          (claim, expected) ->
              claims.put(
                  Names.parse(Claim.class, "claim", String.valueOf(claim)),
                  Expectation.parse(String.valueOf(expected))));
    } else if (given != null) {
      throw new BadInputException("'claims' must map each claim to holds or fails");
    }
    return claims;
  }

  private String text(String key, String usual) {
    Object value = values.get(key);
    if (value instanceof Map<?, ?> || value instanceof List<?>) {
      throw new BadInputException("'" + key + "' must be text");
    }
    return value == null ? usual : value.toString().strip();
  }

  private List<?> list(String key) {
    Object value = values.get(key);
    if (value instanceof List<?> list) {
      return list;
    }
    return value == null ? List.of() : List.of(value);
  }

  private static int number(String key, @Nullable Object value, int usual, int min, int max) {
    if (value == null && !key.equals("threads")) {
      return usual;
    }
    if (value instanceof Integer number && number >= min && number <= max) {
      return number;
    }
    throw new BadInputException(
        "'" + key + "' must be a whole number from " + min + " to " + max + ", not " + value);
  }
}
