package io.lockstress.explore.graph;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColumnTest {
  @Test
  void itHoldsWhatAListWouldAcrossItsBlocks() {
    Random random = new Random(1);
    Column column = new Column();
    IntArrayList list = new IntArrayList();
    for (int step = 1; step <= 200_000; step++) {
      column.add(step);
      list.add(step);
      int index = random.nextInt(list.size());
      column.set(index, -step);
      list.set(index, -step);
      if (step % 70_000 == 0) {
        column.truncate(index);
        list.size(index);
      }
    }
    assertThat(IntStream.range(0, column.size()).map(column::get).toArray())
        .isEqualTo(list.toIntArray());
  }
}
