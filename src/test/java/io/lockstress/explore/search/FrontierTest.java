package io.lockstress.explore.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrontierTest {
  @Test
  void itGivesStatesInTheOrderOfAPriorityQueue() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Frontier frontier = new Frontier();
      PriorityQueue<Long> queue = new PriorityQueue<>();
      for (int step = 0; step < 300; step++) {
        if (queue.isEmpty() || random.nextInt(5) < 3) {
          int state = random.nextInt(50);
          int distance = random.nextInt(1 + seed % 7);
          frontier.add(state, distance);
          queue.add((long) distance << Integer.SIZE | state);
        } else {
          int next = queue.remove().intValue();
          assertThat(frontier.peek(3).getInt(0)).as("seed %d", seed).isEqualTo(next);
          assertThat(frontier.take()).as("seed %d", seed).isEqualTo(next);
        }
        assertThat(frontier.isEmpty()).isEqualTo(queue.isEmpty());
      }
    }
  }
}
