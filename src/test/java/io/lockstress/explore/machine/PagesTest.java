package io.lockstress.explore.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PagesTest {
  private static final int ENTRIES = 7;
  private static final int THREADS = 4;

  private final Pages pages = new Pages();
  private final Map<List<Integer>, Integer> numbers = new ConcurrentHashMap<>();

  @Test
  void eachContentHasOneNumberWhicheverThreadMakesItFirst() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      // Two threads have each seed, so they race to add the same pages.
      List<Callable<Integer>> walks =
          IntStream.range(0, THREADS)
              .<Callable<Integer>>mapToObj(thread -> () -> mismatchesOnWalk(thread / 2))
              .toList();
      for (Future<Integer> walk : pool.invokeAll(walks)) {
        assertThat(walk.get()).isZero();
      }
    } finally {
      pool.shutdown();
    }
    assertThat(numbers).hasSizeGreaterThan(10_000);
    numbers.forEach((content, page) -> assertThat(contentOf(page)).isEqualTo(content));
  }

  private int mismatchesOnWalk(int seed) {
    Random random = new Random(seed);
    List<Integer> content = new ArrayList<>(Collections.nCopies(ENTRIES, 0));
    int page = 0;
    int mismatches = 0;
    for (int step = 0; step < 50_000; step++) {
      int index = random.nextInt(ENTRIES);
      content.set(index, random.nextInt(4));
      page = pages.with(page, index, content.get(index));
      Integer earlier = numbers.putIfAbsent(List.copyOf(content), page);
      mismatches += earlier == null || earlier == page ? 0 : 1;
    }
    return mismatches;
  }

  private List<Integer> contentOf(int page) {
    return IntStream.range(0, ENTRIES).mapToObj(index -> pages.entry(page, index)).toList();
  }
}
