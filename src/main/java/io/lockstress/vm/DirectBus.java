package io.lockstress.vm;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.results.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Memory for code that runs alone: constructors, class initialisers and arbiters. */
public final class DirectBus implements Bus {
  /** Is told what the code does. */
  interface Watcher {
    default void used(Location place, Op op) {}

    default void made(Ref object) {}

    default void drew() {}
  }

  private final Map<Location, Object> written;
  private final Function<Location, Object> below;
  private final int maker;
  private final SplittableRandom luck;
  private final Map<Klass, Integer> allocations = new HashMap<>();
  private Watcher watcher = new Watcher() {};
  private long changes;
  private boolean drawn;

  /** The memory of a prelude, for its initialisers, or that of a sample, for its arbiter. */
  private @Nullable Heap heap;

  private @Nullable List<Location> changedCells;

  /** Writes go to {@code written}; places that it lacks are read from {@code below}. */
  public DirectBus(Map<Location, Object> written, Function<Location, Object> below, int maker) {
    this(written, below, maker, 0);
  }

  public DirectBus(
      Map<Location, Object> written, Function<Location, Object> below, int maker, int seed) {
    luck = new SplittableRandom(seed);
    this.written = written;
    this.below = below;
    this.maker = maker;
  }

  /** For the thread that runs last in a sample. */
  public static DirectBus after(Heap ofSample, int thread) {
    DirectBus bus = new DirectBus(Map.of(), ofSample::read, thread);
    ofSample.leaveTo(thread);
    bus.share(ofSample);
    return bus;
  }

  DirectBus watchedBy(Watcher other) {
    watcher = other;
    return this;
  }

  void share(Heap memory) {
    heap = memory;
  }

  void copyFrom(DirectBus other, Copier copier) {
    written.putAll(copier.of(other.written));
    allocations.putAll(copier.of(other.allocations));
  }

  @Override
  public @Nullable Heap heapOf(ThreadState thread) {
    return heap;
  }

  @Override
  public boolean isPrivate(ThreadState thread, Location cell, Op op) {
    return heap != null && !heap.isShared(cell, op);
  }

  public Object read(Location cell) {
    return heap == null ? readOwn(cell) : heap.read(cell);
  }

  Object readOwn(Location cell) {
    Object value = written.get(cell);
    return value == null ? below.apply(cell) : value;
  }

  /** The text of a string. */
  public String textOf(Ref string) {
    Ref bytes = (Ref) read(new Location(string, string.type().field("value").orElseThrow()));
    boolean wide = read(new Location(string, string.type().field("coder").orElseThrow())).equals(1);
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < bytes.length(); index += wide ? 2 : 1) {
      Object key = wide ? new Span(index, Type.CHAR_TYPE, false) : (Object) index;
      int letter = (Integer) new Location(bytes, key).read(this::read);
      text.append((char) (wide ? letter : letter & 0xFF));
    }
    return text.toString();
  }

  /** The cells that have changed since this was last called. The first call starts the count. */
  List<Location> takeChangedCells() {
    List<Location> cells = requireNonNullElse(changedCells, List.of());
    changedCells = new ArrayList<>();
    return cells;
  }

  @Override
  public Object access(ThreadState thread, WindowEntry.Access access) {
    watcher.used(access.location(), access.op());
    Object found = access.location().read(this::read);
    if (access.isBlockedBy(found) && access.canTimeOut()) {
      return Wait.TIMED_OUT;
    } else if (access.isBlockedBy(found)) {
      throw new Trap.Stuck(Position.State.WAITS);
    }
    Object stored = access.stored(found);
    if (stored != null && !stored.equals(found)) {
      access.location().write(stored, this::read, this::write);
    }
    return access.result(found);
  }

  @Override
  public Object loadAtOnce(ThreadState thread, Location cell) {
    watcher.used(cell, Op.LOAD);
    return read(cell);
  }

  void write(Location cell, Object value) {
    if (heap != null) {
      int before = heap.privateStores();
      heap.write(cell, value);
      changes -= cell.key() == FieldInfo.MONITOR ? heap.privateStores() - before : 0;
      return;
    }
    written.put(cell, value);
    // Taking and releasing a monitor in a loop is no progress.
    if (cell.key() != FieldInfo.MONITOR) {
      changes++;
      if (changedCells != null) {
        changedCells.add(cell);
      }
    }
  }

  @Override
  public void barrier(ThreadState thread, WindowEntry barrier) {}

  @Override
  public void mark(ThreadState thread, Stage stage) {}

  @Override
  public Object choose(ThreadState thread, WindowEntry.Choice choice) {
    if (!choice.random()) {
      return 0;
    }
    // A loop that draws until it gets a number that it likes is not stuck.
    changes++;
    drawn = true;
    watcher.drew();
    return luck.nextInt(choice.options());
  }

  public boolean hasDrawn() {
    return drawn;
  }

  @Override
  public Ref allocate(ThreadState thread, Klass type, int length) {
    if (heap != null) {
      return heap.allocate(thread, type, length);
    }
    int birth = thread.frames.get(0).method.stableHash + ++thread.births;
    Ref object = new Ref(type, maker, allocations.merge(type, 1, Integer::sum) - 1, length, birth);
    watcher.made(object);
    return object;
  }

  @Override
  public long changes() {
    return heap == null ? changes : changes + heap.privateStores();
  }
}
