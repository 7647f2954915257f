package io.lockstress.history;

import io.lockstress.results.Bound;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A family of scenarios: some earlier calls, then concurrent ones, and then some later ones.
 *
 * @param calls the most in all
 * @param together the most that the concurrent threads make between them
 * @param later the most that come after those
 */
public record Size(int calls, int together, int later) {
  /** Every pair of calls, after every two earlier calls. */
  private static final Size PAIRS = new Size(4, 2, 0);

  private static final int MOST_CALLS = 8;

  /** What must be searched before a fault is called impossible, the smallest first. */
  public static List<Size> required(int threads) {
    return Stream.of(new Size(2, 2, 0), new Size(3, 2, 1), PAIRS, new Size(threads, threads, 0))
        .distinct()
        .toList();
  }

  /** What is searched after those, for as long as there is time. */
  public static List<Size> larger(int threads) {
    List<Size> sizes = new ArrayList<>(List.of(new Size(3, 3, 0), new Size(4, 3, 0)));
    for (int calls = 4; calls <= MOST_CALLS; calls++) {
      sizes.addAll(List.of(new Size(calls, 3, 1), new Size(calls, calls, calls)));
    }
    sizes.removeAll(required(threads));
    return sizes;
  }

  /** Every scenario of up to so many calls. */
  public static Size upTo(int calls) {
    return new Size(calls, calls, calls);
  }

  /** The largest of these. */
  public static Bound.Calls boundOf(List<Size> finished) {
    int whole = 2;
    while (holdAllOf(whole + 1, finished)) {
      whole++;
    }
    int complete = whole;
    List<Size> partial =
        finished.stream()
            .filter(size -> size.calls > complete)
            .filter(
                size ->
                    finished.stream()
                        .noneMatch(other -> !other.equals(size) && other.contains(size)))
            .toList();
    return new Bound.Calls(
        whole,
        partial.stream()
            .map(size -> new Bound.Scenarios(size.calls, size.together, size.later))
            .toList());
  }

  private static boolean holdAllOf(int calls, List<Size> sizes) {
    return IntStream.rangeClosed(2, calls)
        .mapToObj(together -> new Size(calls, together, calls - together))
        .allMatch(part -> sizes.stream().anyMatch(size -> size.contains(part)));
  }

  private boolean contains(Size other) {
    return calls >= other.calls && together >= other.together && later >= other.later;
  }
}
