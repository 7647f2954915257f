package io.lockstress.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How enum constants are spelt on the command line and in files. */
public final class Names {
  private Names() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
    List<String> known = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      if (of(constant).equalsIgnoreCase(text.strip())) {
        return constant;
      }
      known.add(of(constant));
    }
    throw new BadInputException(
        "Unknown " + what + " '" + text + "'. Choose from: " + String.join(", ", known));
  }
}
