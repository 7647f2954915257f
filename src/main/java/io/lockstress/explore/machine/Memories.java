package io.lockstress.explore.machine;

import io.lockstress.vm.Location;
import io.lockstress.vm.Span;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The distinct contents of shared memory, each known by a number. Memory 0 is what set-up left. */
public final class Memories {
  /** In place of the initial value of a place that is no cell. */
  private static final int SPAN = -1;

  private static final int PAGE = 32;

  private final Function<Location, Object> setUp;
  private final Numbering<Location> places;
  private final Numbering<Object> values;
  private final IntList initialValues = new IntArrayList();

  /**
   * Each cell is its value XOR the initial one, so new places are free. A memory holds its first
   * page of cells, and then the numbers of the other pages.
   */
  private final Pages contents = new Pages();

  Memories(Function<Location, Object> setUp, Freeze freeze) {
    this.setUp = setUp;
    places = new Numbering<>(new Object2IntOpenHashMap<>(), freeze::beforeChange);
    values = new Numbering<>(new Object2IntOpenHashMap<>(), freeze::beforeChange);
  }

  public int placeOf(Location location) {
    int place = places.numberOf(location);
    if (place == initialValues.size()) {
      initialValues.add(location.key() instanceof Span ? SPAN : numberOf(setUp.apply(location)));
    }
    return place;
  }

  /** The place itself, unless it is a span. */
  public int[] cellsOf(int place) {
    return initialValues.getInt(place) == SPAN
        ? places.get(place).cells().stream().mapToInt(this::placeOf).toArray()
        : new int[] {place};
  }

  int numberOf(Object value) {
    return values.numberOf(value);
  }

  public Object value(int number) {
    return values.get(number);
  }

  public boolean overlap(int place, int other) {
    return place == other
        || ((initialValues.getInt(place) == SPAN || initialValues.getInt(other) == SPAN)
            && places.get(place).mayBe(places.get(other)));
  }

  public int read(int memory, int place) {
    if (initialValues.getInt(place) == SPAN) {
      return numberOf(places.get(place).read(cell -> valueAt(memory, cell)));
    }
    return initialValues.getInt(place) ^ storedAt(memory, place);
  }

  Object valueAt(int memory, Location cell) {
    return value(read(memory, placeOf(cell)));
  }

  int write(int memory, int place, int value) {
    if (initialValues.getInt(place) == SPAN) {
      int[] latest = {memory};
      places
          .get(place)
          .write(
              value(value),
              cell -> valueAt(memory, cell),
              (cell, part) -> latest[0] = write(latest[0], placeOf(cell), numberOf(part)));
      return latest[0];
    }
    int stored = value ^ initialValues.getInt(place);
    int page = PAGE + place / PAGE;
    return place < PAGE
        ? contents.with(memory, place, stored)
        : contents.with(
            memory, page, contents.with(contents.entry(memory, page), place % PAGE, stored));
  }

  /** A hash of those places of one word of 64 that have a bit in {@code wanted}. */
  public int hashOf(int memory, int word, long wanted) {
    int hash = 0;
    for (long left = wanted; left != 0; left &= left - 1) {
      int place = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      hash += Pages.hashOf(place, storedAt(memory, place));
    }
    return hash;
  }

  /** Whether two memories have the same values in such places. */
  public boolean agree(int one, int other, int word, long wanted) {
    for (long left = wanted; left != 0; left &= left - 1) {
      int place = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      if (storedAt(one, place) != storedAt(other, place)) {
        return false;
      }
    }
    return true;
  }

  private int storedAt(int memory, int place) {
    return place < PAGE
        ? contents.entry(memory, place)
        : contents.entry(contents.entry(memory, PAGE + place / PAGE), place % PAGE);
  }

  Map<Location, Object> asMap(int memory) {
    Map<Location, Object> map = new LinkedHashMap<>();
    for (int place = 0; place < initialValues.size(); place++) {
      if (initialValues.getInt(place) != SPAN) {
        map.put(places.get(place), value(read(memory, place)));
      }
    }
    return map;
  }

  public boolean knows(Location location) {
    return places.has(location);
  }

  public Location locationOf(int place) {
    return places.get(place);
  }
}
