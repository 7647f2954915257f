package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The memory of one sampled execution, which is changed in place. It starts as set-up left it.
 *
 * <p>An access is a step if its place has a name that is known to be shared. Any other place is
 * taken to have one user, or only readers. If that proves false, the heap learns the name.
 */
public final class Heap {
  /** Decides whether the running thread takes a step without a pause. */
  public interface Scheduler {
    /** The site stands for the instruction and the calls that led to it. */
    boolean goesOn(int site);
  }

  /** The elements of a longer array are kept one by one, since most are never used. */
  private static final int LONGEST_ARRAY = 1 << 24;

  /** A longer array gets its cells when it is first used. */
  private static final int SHORT_ARRAY = 1 << 12;

  /** The marks of one execution: one for each thread, and one for them all. */
  private static final int MARKS = ThreadTable.MAX_THREADS + 1;

  private final Vm vm;
  private final Scheduler scheduler;
  private final int volatileNeedsBus;
  private final BitSet shared = new BitSet();
  private final Map<Location, Storage> loneCells = new HashMap<>();
  private final Map<Location, Object> notes = new HashMap<>();
  private final Set<Location> writtenByPrelude = new LinkedHashSet<>();
  private final List<Storage> opened = new ArrayList<>();
  private final List<Storage> changed = new ArrayList<>();
  private final List<Storage> awaited = new ArrayList<>();
  private int firstMark = 1;
  private int everyone;
  private int running;
  private int maker;
  private int serials;
  private int fingerprint;
  private int privateStores;
  private boolean learnt;
  private boolean alone;

  /** {@code reusesReads} says whether the bus must see each volatile access, which ends a reuse. */
  public Heap(Vm vm, Scheduler scheduler, boolean reusesReads) {
    volatileNeedsBus = reusesReads ? Code.VOLATILE : 0;
    this.vm = vm;
    this.scheduler = scheduler;
  }

  /** Begins an execution in which the places of these names are shared. */
  public void reset(BitSet sharedNames) {
    for (Storage storage : changed) {
      storage.cells = requireNonNull(storage.saved);
      storage.saved = null;
    }
    changed.clear();
    awaited.forEach(storage -> storage.awaited = 0);
    awaited.clear();
    loneCells.clear();
    notes.clear();
    shared.clear();
    shared.or(sharedNames);
    if (firstMark > Integer.MAX_VALUE - 2 * MARKS) {
      forgetSetUp();
      firstMark = 1;
    }
    firstMark += MARKS;
    everyone = firstMark + ThreadTable.MAX_THREADS;
    serials = 0;
    fingerprint = 0;
    learnt = false;
    alone = false;
  }

  /** Drops what it has fetched from set-up, which a class initialiser has changed. */
  public void forgetSetUp() {
    for (Storage storage : opened) {
      storage.cells = Storage.UNOPENED;
      storage.saved = null;
      storage.reader = 0;
      storage.writer = 0;
      storage.awaited = 0;
    }
    opened.clear();
    changed.clear();
  }

  public void switchTo(int thread) {
    running = firstMark + thread;
    maker = thread;
  }

  /** Gives all of memory to one thread, once the others have ended. */
  void leaveTo(int thread) {
    switchTo(thread);
    alone = true;
  }

  void switchToPrelude(int thread) {
    switchTo(thread);
    maker = Ref.PRELUDE;
  }

  /** Whether this execution has made it. */
  private boolean isNew(Storage storage) {
    return storage.maker >= 0 || storage.maker == maker;
  }

  /** The names that are shared, if this execution has added to them. */
  public @Nullable BitSet learntNames() {
    return learnt ? (BitSet) shared.clone() : null;
  }

  /** A hash of shared memory and of the threads' notes. */
  public int fingerprint() {
    return fingerprint;
  }

  /** Grows with each store that the fingerprint leaves out. */
  public int privateStores() {
    return privateStores;
  }

  public Ref allocate(ThreadState thread, Klass type, int length) {
    Ref object =
        new Ref(type, maker, maker < 0 ? type.madeInPrelude++ : serials++, length, ++thread.births);
    if (isShort(length)) {
      open(object);
    }
    return object;
  }

  static boolean isShort(int length) {
    return length >= 0 && length <= SHORT_ARRAY;
  }

  boolean needsBus(int fieldOperand) {
    return (fieldOperand & volatileNeedsBus) != 0;
  }

  /** A load, or null if it must go through the bus. */
  public @Nullable Object load(Storage storage, int index, int site) {
    Object[] cells = storage.cells;
    if (index < 0 || index >= cells.length) {
      return null;
    }
    return storage.reader == running
            || storage.reader == everyone
            || (cells[index] != null && admitsLoad(storage, site))
        ? cells[index]
        : null;
  }

  private boolean admitsLoad(Storage storage, int site) {
    return !isShared(storage, false) || (storage.awaited == 0 && scheduler.goesOn(site));
  }

  /** Returns false if the store must go through the bus. */
  public boolean store(Storage storage, int index, Object value, int site) {
    Object[] cells = storage.cells;
    if (index < 0 || index >= cells.length) {
      return false;
    } else if (storage.writer == running && isNew(storage)) {
      privateStores++;
      cells[index] = value;
      return true;
    }
    // The first store to a cell of set-up must be told to the class initialisers.
    Object[] saved = storage.saved;
    if (cells[index] == null
        || (!isNew(storage) && (saved == null || saved[index] == cells[index]))
        || (isShared(storage, true) && (storage.awaited != 0 || !scheduler.goesOn(site)))) {
      return false;
    }
    put(storage, index, cells[index], value);
    return true;
  }

  /** Whether an earlier access has shown that the running thread needs no step for this one. */
  boolean isMarkedPrivate(Storage storage, boolean writes) {
    return writes
        ? storage.writer == running
        : storage.reader == running || storage.reader == everyone;
  }

  /** Copies elements if no other thread uses either array, and returns whether it has. */
  public boolean copy(Ref from, int start, Ref to, int offset, int count) {
    if (!isMarkedPrivate(from, false) || !isMarkedPrivate(to, true) || !isNew(to)) {
      return false;
    }
    for (int index = isNew(from) ? count : 0; index < count; index++) {
      if (from.cells[start + index] == null) {
        return false;
      }
    }
    privateStores++;
    System.arraycopy(from.cells, start, to.cells, offset, count);
    return true;
  }

  /** Whether an access by the running thread is a step. */
  public boolean isShared(Location place, Op op) {
    if (place.key() instanceof Location.Note || (op == Op.LOAD && place.isMadeText())) {
      return false;
    }
    if (place.key() instanceof Span span && span.fitsIn((Ref) place.base())) {
      return place.cells().stream().filter(cell -> isShared(cell, op)).count() > 0;
    }
    Storage storage = storageOf(place);
    if (op == Op.WEAK_CAS || op == Op.WAIT || place.base() == Time.PLACE.base()) {
      share(storage);
    }
    return isShared(storage, op.writes());
  }

  private boolean isShared(Storage storage, boolean writes) {
    if (alone) {
      storage.reader = running;
      storage.writer = running;
      return false;
    } else if (shared.get(storage.name)) {
      return true;
    }
    boolean mine = storage.reader < firstMark || storage.reader == running;
    if (isNew(storage)
        ? storage.maker != maker
        : !mine && (writes || storage.writer >= firstMark)) {
      share(storage);
      return true;
    }
    storage.reader = mine ? running : everyone;
    storage.writer = writes ? running : storage.writer;
    return false;
  }

  private void share(Storage storage) {
    learnt |= !shared.get(storage.name);
    shared.set(storage.name);
  }

  public Object read(Location place) {
    if (place.key() instanceof Location.Note) {
      Object note = notes.get(place);
      return note != null ? note : vm.initial(place);
    }
    return place.key() instanceof Span ? place.read(this::readCell) : readCell(place);
  }

  private Object readCell(Location cell) {
    Storage storage = storageOf(cell);
    return valueIn(storage, indexOf(cell, storage), cell);
  }

  private Object valueIn(Storage storage, int index, Location cell) {
    Object value = storage.cells[index];
    if (value == null) {
      value = vm.initial(cell);
      storage.cells[index] = value;
      if (storage.saved != null) {
        storage.saved[index] = value;
      }
    }
    return value;
  }

  public void write(Location place, Object value) {
    if (place.key() instanceof Location.Note) {
      Object old = notes.put(place, value);
      fingerprint +=
          HashCommon.mix(place.hashCode())
              * (value.hashCode() - (old == null ? vm.initial(place) : old).hashCode());
    } else if (place.key() instanceof Span) {
      place.write(value, this::readCell, this::writeCell);
    } else {
      writeCell(place, value);
    }
  }

  private void writeCell(Location cell, Object value) {
    Storage storage = storageOf(cell);
    int index = indexOf(cell, storage);
    Object old = valueIn(storage, index, cell);
    if (!isNew(storage)) {
      if (storage.saved == null) {
        storage.saved = storage.cells;
        storage.cells = storage.cells.clone();
        changed.add(storage);
      }
      if (storage.saved[index] == old) {
        vm.earlyInitialisers().noteWriteBySearch(cell);
        if (maker < 0) {
          writtenByPrelude.add(cell);
        }
      }
    }
    put(storage, index, old, value);
  }

  private void put(Storage storage, int index, Object old, Object value) {
    if (!alone && shared.get(storage.name)) {
      int place =
          HashCommon.mix(
              storage.name + index + (storage instanceof Ref object ? 31 * object.birth() : 0));
      fingerprint +=
          HashCommon.mix(place ^ value.hashCode()) - HashCommon.mix(place ^ old.hashCode());
    } else {
      privateStores++;
    }
    storage.cells[index] = value;
  }

  /** What a prelude has left, but for the cells that its own objects keep in themselves. */
  Map<Location, Object> changesOutsideNewObjects() {
    Map<Location, Object> cells = new LinkedHashMap<>();
    writtenByPrelude.forEach(cell -> cells.put(cell, read(cell)));
    cells.putAll(notes);
    loneCells.forEach(
        (cell, lone) -> {
          if (isNew(lone) && !read(cell).equals(cell.initial())) {
            cells.put(cell, read(cell));
          }
        });
    return cells;
  }

  /** Counts a paused thread that is about to use a place, or with -1 no longer is. */
  public void await(Location place, int change) {
    for (Location cell : place.cells()) {
      Storage storage = storageOf(cell);
      storage.awaited += change;
      if (change > 0 && !isNew(storage)) {
        awaited.add(storage);
      }
    }
  }

  /** Whether a paused thread may be about to use the same place. */
  public boolean isAwaited(Location place) {
    return place.key() instanceof Span || storageOf(place).awaited != 0;
  }

  private Storage storageOf(Location cell) {
    if (cell.base() instanceof Ref object
        && (object.type().element() == null
            ? cell.key() instanceof FieldInfo field && field.isIn(object.type())
            : cell.key() instanceof Integer && object.length() <= LONGEST_ARRAY)) {
      if (object.cells == Storage.UNOPENED) {
        open(object);
      }
      return object;
    }
    Storage lone =
        cell.key() instanceof FieldInfo field
                && field.is(Opcodes.ACC_STATIC)
                && cell.base() == field.owner()
            ? field.storage
            : loneCells.computeIfAbsent(
                cell,
                absent ->
                    new Storage(cell.base() instanceof Ref object ? object.maker : Ref.SET_UP));
    if (lone.cells == Storage.UNOPENED) {
      lone.cells = new Object[1];
      lone.name = cell.name();
      if (cell.key() instanceof FieldInfo field && lone == field.storage) {
        opened.add(lone);
      }
    }
    return lone;
  }

  private static int indexOf(Location cell, Storage storage) {
    return !(storage instanceof Ref)
        ? 0
        : cell.key() instanceof FieldInfo field ? field.index : (Integer) cell.key();
  }

  private void open(Ref object) {
    Klass type = object.type();
    object.name = Location.nameOf(object, type.element() == null);
    if (!isNew(object)) {
      object.cells = new Object[type.element() == null ? type.blank.length : object.length()];
      opened.add(object);
    } else if (object.text() != null) {
      openText(object, object.text());
    } else {
      object.cells = type.newCells(object.length());
      if (object.maker == maker && !shared.get(object.name)) {
        object.reader = running;
        object.writer = running;
      }
    }
  }

  private void openText(Ref object, String text) {
    object.cells =
        new Object[object.type().element() == null ? object.type().blank.length : object.length()];
    for (int index = 0; index < object.length(); index++) {
      object.cells[index] = Constants.byteOf(object, text, index);
    }
    object.reader = everyone;
  }
}
