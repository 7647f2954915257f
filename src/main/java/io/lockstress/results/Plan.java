package io.lockstress.results;

import java.util.List;
import java.util.stream.Stream;

/**
 * The calls of one scenario, each as text such as {@code put(1, 2)}.
 *
 * @param threads the calls of each thread that runs while the others do
 */
public record Plan(List<String> earlier, List<List<String>> threads, List<String> later) {
  /** The earlier calls, those of each thread, and the later ones. */
  public List<List<String>> parts() {
    return Stream.of(List.of(earlier), threads, List.of(later)).flatMap(List::stream).toList();
  }

  public int size() {
    return parts().stream().mapToInt(List::size).sum();
  }
}
