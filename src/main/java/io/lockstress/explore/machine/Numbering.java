package io.lockstress.explore.machine;

import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.ArrayList;
import java.util.List;

/** Gives each distinct thing a small number, counting from 0. */
public final class Numbering<T> {
  private final Object2IntMap<T> numbers;
  private final List<T> things = new ArrayList<>();

  private final Runnable beforeChange;

  public Numbering(Object2IntMap<T> empty) {
    this(empty, () -> {});
  }

  public Numbering(Object2IntMap<T> empty, Runnable beforeChange) {
    this.beforeChange = beforeChange;
    numbers = empty;
    numbers.defaultReturnValue(-1);
  }

  public int numberOf(T thing) {
    int number = numbers.getInt(thing);
    if (number < 0) {
      beforeChange.run();
      number = things.size();
      numbers.put(thing, number);
      things.add(thing);
    }
    return number;
  }

  public T get(int number) {
    return things.get(number);
  }

  boolean has(T thing) {
    return numbers.containsKey(thing);
  }
}
