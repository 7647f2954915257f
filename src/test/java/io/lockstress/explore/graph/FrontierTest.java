package io.lockstress.explore.graph;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrontierTest {
  private record Waiting(int state, int distance, int arrival) {}

  @Test
  void itGivesTheNearestStatesInTheOrderOfTheirArrival() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Frontier frontier = new Frontier();
      PriorityQueue<Waiting> queue =
          new PriorityQueue<>(comparingInt(Waiting::distance).thenComparingInt(Waiting::arrival));
      for (int step = 0; step < 1_000; step++) {
        if (queue.isEmpty() || random.nextInt(5) < 3) {
          Waiting next = new Waiting(random.nextInt(50), random.nextInt(1 + seed % 7), step);
          frontier.add(next.state, next.distance);
          queue.add(next);
        } else {
          assertThat(frontier.take()).as("seed %d", seed).isEqualTo(queue.remove().state);
        }
        assertThat(frontier.isEmpty()).isEqualTo(queue.isEmpty());
      }
    }
  }
}
