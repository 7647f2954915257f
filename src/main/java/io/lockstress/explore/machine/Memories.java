package io.lockstress.explore.machine;

import io.lockstress.explore.vm.Location;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The distinct contents of shared memory, each known by a number. Memory 0 is what set-up left. */
final class Memories {
  private final Function<Location, Object> setUp;
  private final Numbering<Location> places = new Numbering<>(new Object2IntOpenHashMap<>());
  private final Numbering<Object> values = new Numbering<>(new Object2IntOpenHashMap<>());
  private final IntList initialValues = new IntArrayList();

  /**
   * Each cell is its value XOR the initial one, with no zeros at the end, so new places are free.
   */
  private final Numbering<int[]> contents =
      new Numbering<>(new Object2IntOpenCustomHashMap<>(new Cells()));

  Memories(Function<Location, Object> setUp) {
    this.setUp = setUp;
    contents.numberOf(new int[0]);
  }

  int placeOf(Location location) {
    int place = places.numberOf(location);
    if (place == initialValues.size()) {
      initialValues.add(numberOf(setUp.apply(location)));
    }
    return place;
  }

  int numberOf(Object value) {
    return values.numberOf(value);
  }

  Object value(int number) {
    return values.get(number);
  }

  int read(int memory, int place) {
    int[] cells = contents.get(memory);
    return initialValues.getInt(place) ^ (place < cells.length ? cells[place] : 0);
  }

  int write(int memory, int place, int value) {
    int[] old = contents.get(memory);
    int[] cells = Arrays.copyOf(old, Math.max(old.length, place + 1));
    cells[place] = value ^ initialValues.getInt(place);
    int length = cells.length;
    while (length > 0 && cells[length - 1] == 0) {
      length--;
    }
    return contents.numberOf(length == cells.length ? cells : Arrays.copyOf(cells, length));
  }

  Map<Location, Object> asMap(int memory) {
    Map<Location, Object> map = new LinkedHashMap<>();
    for (Location location : places.all()) {
      map.put(location, value(read(memory, map.size())));
    }
    return map;
  }

  private static final class Cells implements it.unimi.dsi.fastutil.Hash.Strategy<int[]> {
    @Override
    public int hashCode(int[] cells) {
      return WindowMachine.hash(cells);
    }

    @Override
    public boolean equals(int @Nullable [] one, int @Nullable [] other) {
      return Arrays.equals(one, other);
    }
  }
}
