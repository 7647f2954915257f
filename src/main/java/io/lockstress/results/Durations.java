package io.lockstress.results;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads lengths of time such as {@code 500ms}, {@code 30s}, {@code 10m} or {@code 1.5h}. */
public final class Durations {
  private static final Pattern PART = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?)(ms|s|min|m|h|$)");
  private static final Map<String, Integer> MILLIS =
      Map.of("ms", 1, "", 1000, "s", 1000, "m", 60_000, "min", 60_000, "h", 3_600_000);
  private static final Duration LONGEST = Duration.ofDays(30);

  private Durations() {}

  public static Duration parse(String text) {
    double millis =
        PART.matcher(text)
            .results()
            .mapToDouble(
                part ->
                    Double.parseDouble(part.group(1)) * requireNonNull(MILLIS.get(part.group(2))))
            .sum();
    if (!PART.matcher(text).replaceAll("").isEmpty() || millis < 1 || millis > LONGEST.toMillis()) {
      throw new BadInputException(
          "'" + text + "' is not a budget. Give a time from 1ms to 720h, such as 30s or 10m");
    }
    return Duration.ofMillis((long) millis);
  }
}
