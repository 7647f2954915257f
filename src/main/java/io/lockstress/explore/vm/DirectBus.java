package io.lockstress.explore.vm;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Memory for code that runs alone: constructors, class initialisers and arbiters. */
public final class DirectBus implements Bus {
  private final Map<Location, Object> written;
  private final Function<Location, Object> below;
  private final int maker;
  private final SplittableRandom luck = new SplittableRandom(0);
  private int allocations;
  private long changes;

  /** Writes go to {@code written}; places that it lacks are read from {@code below}. */
  public DirectBus(Map<Location, Object> written, Function<Location, Object> below, int maker) {
    this.written = written;
    this.below = below;
    this.maker = maker;
  }

  public Object read(Location location) {
    Object value = written.get(location);
    return value == null ? below.apply(location) : value;
  }

  @Override
  public Object access(ThreadState thread, Issued.Access access) {
    Object found = read(access.location());
    if (access.isBlockedBy(found)) {
      throw new Halt.Stuck("waits");
    }
    Object stored = access.stored(found);
    if (stored != null && !stored.equals(found)) {
      written.put(access.location(), stored);
      // Taking and releasing a monitor in a loop is no progress.
      changes += access.location().key() == Slot.MONITOR ? 0 : 1;
    }
    return access.result(found);
  }

  @Override
  public void fence(ThreadState thread, Issued.Fence fence) {}

  @Override
  public void mark(ThreadState thread, Stage stage) {}

  @Override
  public Object choose(ThreadState thread, Issued.Choice choice) {
    if (!choice.random()) {
      return 0;
    }
    // A loop that draws until it gets a number that it likes is not stuck.
    changes++;
    return luck.nextInt(choice.options());
  }

  @Override
  public Ref allocate(ThreadState thread, Klass type, int length) {
    return new Ref(type, maker, allocations++, length);
  }

  @Override
  public long changes() {
    return changes;
  }
}
