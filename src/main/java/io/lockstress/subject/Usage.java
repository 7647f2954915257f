package io.lockstress.subject;

import io.lockstress.results.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * How a user has said that a class is to be called. Each part is empty if it was not said.
 *
 * @param kind what to take the class for
 * @param singleCallers groups of methods, each of which only one thread calls
 * @param specification the class whose results it must have
 */
public record Usage(
    String kind, List<String> methods, List<List<String>> singleCallers, String specification) {
  public static final Usage UNSAID = new Usage("", List.of(), List.of(), "");

  /** The kind that is checked through its methods, for linearizability. */
  public static final String OBJECT = "object";

  /** The kind that is run to its end. Its one method, if it has one, is a test to run. */
  public static final String PROGRAM = "program";

  public Usage {
    kind = kind.toLowerCase(Locale.ROOT);
    if ((!methods.isEmpty() && !kind.equals(PROGRAM))
        || !singleCallers.isEmpty()
        || !specification.isEmpty()) {
      if (!kind.isEmpty() && !kind.equals(OBJECT)) {
        throw new BadInputException(
            "Methods, single callers and a specification can be given only for the kind '"
                + OBJECT
                + "', and not for '"
                + kind
                + "'");
      }
      kind = OBJECT;
    }
  }

  /** Splits a list such as {@code "put, get"}. */
  public static List<String> names(String list) {
    return Stream.of(list.split(",", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The options that say it on a command line. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    BiConsumer<String, String> add =
        (option, value) -> words.addAll(value.isEmpty() ? List.of() : List.of(option, value));
    add.accept("--as", kind);
    add.accept("--methods", String.join(",", methods));
    singleCallers.forEach(group -> add.accept("--single-caller", String.join(",", group)));
    add.accept("--spec", specification);
    return words;
  }
}
