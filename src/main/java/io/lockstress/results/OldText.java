package io.lockstress.results;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text of a result that has no typed values, such as one that an earlier release stored.
 * Nothing else may look into a message. The phrases here are those releases', so they never change.
 */
final class OldText {
  static final String NOT_RUN = "not run: ";
  static final String OUT_OF_TIME = "the budget ran out";
  static final String OUT_OF_MEMORY = "memory ran out";
  static final String THROWS_ALONE =
      "It throws even with one thread alone, so this is no fault of concurrency.";

  private static final String LINE = "[\\w$]+\\.(java|kt|scala):\\d+";

  private OldText() {}

  /** Tells Jackson what not to write: a value that was read from text is stored as that text. */
  @SuppressWarnings("EqualsHashCode") // Jackson asks a filter through equals.
  static final class Derived {
    @Override
    public boolean equals(@Nullable Object value) {
      return value == null
          || value instanceof Fault.Worded
          || value instanceof Cause.Worded
          || (value instanceof List<?> list
              && list.stream().allMatch(Bound.Worded.class::isInstance));
    }
  }

  static Fault fault(Claim claim, String detail) {
    int alone = detail.indexOf(THROWS_ALONE);
    return new Fault.Worded(
        detail,
        detail.startsWith("hang") || detail.startsWith("outcome [STALE]"),
        excerpt(claim, detail),
        Pattern.compile(LINE)
            .matcher(detail)
            .results()
            .map(MatchResult::group)
            .findFirst()
            .orElse(""),
        alone < 0 ? "" : detail.substring(alone));
  }

  private static String excerpt(Claim claim, String detail) {
    String first = detail.lines().findFirst().orElse("");
    return switch (claim) {
      case OUTCOMES -> first.replaceFirst("]: (.*)", "] ($1)");
      case RACE_FREE -> first.replaceFirst("`: .*", "`");
      case NO_EXCEPTION ->
          (first.startsWith("threw") ? "it " : "")
              + StringUtils.normalizeSpace(
                      detail
                          .lines()
                          .limit(first.strip().endsWith(":") ? 3 : 1)
                          .collect(joining(" ")))
                  .replaceFirst(" at " + LINE + "$", "");
      default -> first;
    };
  }

  static Cause cause(String detail) {
    boolean began = !detail.startsWith(NOT_RUN);
    return new Cause.Worded(
        detail,
        !began || detail.startsWith(OUT_OF_TIME)
            ? Cause.Limit.BUDGET
            : detail.startsWith(OUT_OF_MEMORY) ? Cause.Limit.MEMORY : null,
        began);
  }

  static List<Bound> bounds(@Nullable String text) {
    return text == null || text.isEmpty()
        ? List.of()
        : List.of(
            new Bound.Worded(text, text.replaceAll(", window of \\d+ \\(never reached\\)", "")));
  }
}
