package io.lockstress.results;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of {@code count} even parts of the work, numbered from 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);
  private static final int MAX_COUNT = 10_000;

  public Shard {
    if (index < 1 || index > count || count > MAX_COUNT) {
      throw new BadInputException(
          "Shard "
              + index
              + "/"
              + count
              + " does not exist: I/N needs 1 <= I <= N <= "
              + MAX_COUNT);
    }
  }

  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
    if (!parts.matches()) {
      throw new BadInputException("'" + text + "' is not a shard. Write I/N, such as 2/3");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Deals the items out in turn, so that parts differ by at most one. */
  public <T> List<T> of(List<T> work) {
    return IntStream.range(0, work.size())
        .filter(item -> item % count == index - 1)
        .mapToObj(work::get)
        .toList();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
