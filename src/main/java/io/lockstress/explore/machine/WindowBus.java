package io.lockstress.explore.machine;

import io.lockstress.explore.memory.Overtaking;
import io.lockstress.explore.memory.Rules;
import io.lockstress.vm.Bus;
import io.lockstress.vm.FinalFields;
import io.lockstress.vm.Folding;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Span;
import io.lockstress.vm.Stage;
import io.lockstress.vm.Term;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts what a thread issues into its window, and retires all that needs no step of the search. */
class WindowBus implements Bus {
  private final Vm vm;
  private final Knowledge knowledge;
  private final Settings settings;
  private final Rules rules;

  /** The labels of the marks that have retired since this was last cleared. */
  int events;

  /** The calls that have ended since this was last cleared. */
  final List<WindowEntry.Returned> returned = new ArrayList<>();

  WindowBus(Vm vm, Knowledge knowledge, Settings settings) {
    this.vm = vm;
    this.knowledge = knowledge;
    this.settings = settings;
    this.rules = settings.rules();
  }

  @Override
  public Object access(ThreadState thread, Access written) {
    knowledge.accesses++;
    cover(thread);
    Object result = Values.NOTHING;
    for (WindowEntry entry : rules.lower(written)) {
      if (!(entry instanceof Access access)) {
        append(thread, entry);
      } else if (isPrivateNow(thread, access, thread.window.size())) {
        result = applyPrivately(thread, access);
        ghostsOf(access, hasStored(access, result)).forEach(ghost -> append(thread, ghost));
      } else {
        thread.keep(access.location().base());
        thread.keep(access.operand());
        thread.keep(access.expected());
        result = pauseAt(thread, access.at(thread.source()));
      }
    }
    if (written.op().writes() && settings.endsDoorway().test(written.location())) {
      append(thread, new WindowEntry.Mark(Stage.WAITING));
    }
    return result;
  }

  private void cover(ThreadState thread) {
    if (settings.coverage() != null) {
      settings.coverage().accept(thread.instruction());
    }
  }

  @Override
  public @Nullable Object loadAtOnce(ThreadState thread, Location cell) {
    if (!isFreeToUse(thread, cell, Op.LOAD)) {
      return null;
    }
    knowledge.unread.noteRead(cell);
    return readPrivately(thread, cell);
  }

  @Override
  public boolean storeAtOnce(ThreadState thread, Location cell, Object value) {
    boolean free = !settings.endsDoorway().test(cell) && isFreeToUse(thread, cell, Op.STORE);
    if (free && knowledge.unread.keeps(cell)) {
      writePrivately(thread, cell, value);
    }
    return free;
  }

  @Override
  public boolean isPrivate(ThreadState thread, Location cell, Op op) {
    return !isShared(cell, op, thread.index);
  }

  private boolean isFreeToUse(ThreadState thread, Location cell, Op op) {
    knowledge.accesses++;
    return settings.coverage() == null && isUndisturbed(thread, cell, op, thread.window.size());
  }

  @Override
  public boolean optimises() {
    return rules.takesLiberties();
  }

  @Override
  public Object fold(ThreadState thread, Object term) {
    Optional<Object> constant =
        optimises()
            ? knowledge.constants.computeIfAbsent(term, Folding::constantOf)
            : Optional.empty();
    constant.ifPresent(value -> thread.window.add(new WindowEntry.Folded(term, value, term)));
    return constant.orElse(term);
  }

  @Override
  public void barrier(ThreadState thread, WindowEntry barrier) {
    if (barrier instanceof WindowEntry.Fence fence) {
      cover(thread);
      rules.lower(fence).ifPresent(lowered -> append(thread, lowered));
    } else if (barrier instanceof WindowEntry.Returned || barrier instanceof FinalFields) {
      append(thread, barrier);
    }
  }

  @Override
  public void mark(ThreadState thread, Stage stage) {
    if (stage == settings.pausesAt()) {
      pauseAt(thread, new WindowEntry.Mark(stage));
    } else {
      append(thread, new WindowEntry.Mark(stage));
    }
  }

  @Override
  public Object choose(ThreadState thread, WindowEntry.Choice choice) {
    return pauseAt(thread, choice);
  }

  @Override
  public Ref allocate(ThreadState thread, Klass type, int length) {
    return thread.allocate(type, length, vm.isSampling());
  }

  @Override
  public long changes() {
    return 0;
  }

  private static Object pauseAt(ThreadState thread, WindowEntry entry) {
    thread.frontier = thread.window.size();
    thread.window.add(entry);
    return entry.hasResult() ? thread.resultOf(thread.frontier) : Values.NOTHING;
  }

  private void append(ThreadState thread, WindowEntry entry) {
    thread.window.add(entry);
    retireIfDone(thread, thread.window.size() - 1);
  }

  /** Returns false if a guess has turned out wrong. */
  boolean settle(ThreadState thread) {
    for (int index = 0; index < thread.window.size(); index++) {
      WindowEntry entry = thread.window.get(index);
      if (entry instanceof WindowEntry.Guard guard
          && guard.condition() instanceof Integer actual
          && actual != guard.guess()) {
        return false;
      }
      if (entry instanceof Access access && isPrivateNow(thread, access, index)) {
        Object result = applyPrivately(thread, access);
        thread.retire(index, result, null);
        thread.insert(index, ghostsOf(access, hasStored(access, result)));
        index--;
      } else if (retireIfDone(thread, index)) {
        index--;
      }
    }
    return true;
  }

  private boolean retireIfDone(ThreadState thread, int index) {
    WindowEntry entry = thread.window.get(index);
    boolean done;
    boolean acquires = false;
    if (entry instanceof WindowEntry.Fence fence) {
      done =
          thread.window.subList(0, index).stream().noneMatch(earlier -> waitsFor(fence, earlier));
      acquires = fence.loadLoad();
    } else if (entry instanceof WindowEntry.Ghost ghost) {
      done =
          Overtaking.of(rules, thread.window, index, ghost.op(), ghost.ordering(), Location.NOWHERE)
              .isPresent();
      acquires = ghost.ordering().endsReuse();
    } else if (entry instanceof FinalFields fields) {
      done = thread.window.subList(0, index).stream().noneMatch(fields::protects);
    } else if (entry instanceof WindowEntry.Mark mark) {
      done = index == 0 && thread.frontier != 0;
      if (done) {
        begin(thread, mark.stage());
      }
    } else if (entry instanceof WindowEntry.Returned end) {
      done = index == 0;
      if (done) {
        returned.add(end);
      }
    } else if (entry instanceof WindowEntry.Folded folded) {
      done = !Term.isPending(folded.term());
      if (done && !folded.term().equals(folded.constant())) {
        knowledge.constants.put(folded.original(), Optional.empty());
        throw new Restart();
      }
    } else {
      done = entry instanceof WindowEntry.Guard guard && !Term.isPending(guard.condition());
    }
    if (done) {
      thread.retire(index, Values.NOTHING, null);
      if (acquires) {
        thread.reusable.clear();
      }
    }
    return done;
  }

  private void begin(ThreadState thread, Stage stage) {
    if (stage != Stage.WAITING || thread.stage == Stage.DOORWAY) {
      thread.stage = stage;
      events |=
          stage == Stage.DOORWAY
              ? StepFlags.ARRIVED
              : stage == Stage.INSIDE ? StepFlags.ENTERED : 0;
    }
  }

  private static boolean waitsFor(WindowEntry.Fence fence, WindowEntry entry) {
    Op earlier =
        entry instanceof Access access
            ? access.op()
            : entry instanceof WindowEntry.Ghost ghost ? ghost.op() : null;
    return earlier != null && fence.orders(earlier, Op.SWAP);
  }

  boolean isShared(ThreadState thread, Access access) {
    return isShared(access.location(), access.op(), thread.index);
  }

  boolean isShared(Location place, Op op, int thread) {
    return knowledge.sharing.isShared(place, op, thread);
  }

  /** What a private cell holds unless the thread's own memory has it. */
  Object underlying(Location cell) {
    return vm.initial(cell);
  }

  /** Whether no other thread can tell when this access happens, and all that it needs is known. */
  private boolean isPrivateNow(ThreadState thread, Access access, int position) {
    if (!access.location().isKnown()
        || !isUndisturbed(thread, access.location(), access.op(), position)) {
      return false;
    }
    boolean whole = !(access.location().key() instanceof Span);
    return (whole && (access.op() == Op.LOAD || access.op() == Op.STORE))
        || (access.isReady()
            && access.location().cells().stream()
                .noneMatch(cell -> Term.isPending(readPrivately(thread, cell))));
  }

  /** Whether neither another thread nor an earlier entry of the window conflicts with an access. */
  private boolean isUndisturbed(ThreadState thread, Location place, Op op, int position) {
    if (op.writes()) {
      vm.earlyInitialisers().noteWriteBySearch(place);
    }
    if (isShared(place, op, thread.index)) {
      return false;
    }
    for (int index = 0; index < position; index++) {
      if (thread.window.get(index) instanceof Access earlier
          && (earlier.op().writes() || op.writes())
          && earlier.location().mayBe(place)) {
        return false;
      }
    }
    return true;
  }

  Object applyPrivately(ThreadState thread, Access access) {
    Function<Location, Object> cells = cell -> readPrivately(thread, cell);
    if (access.op().reads()) {
      knowledge.unread.noteRead(access.location());
    }
    Object found = access.location().read(cells);
    Object stored = access.stored(found);
    if (stored != null && knowledge.unread.keeps(access.location())) {
      access.location().write(stored, cells, (cell, value) -> writePrivately(thread, cell, value));
    }
    return access.result(found);
  }

  void writePrivately(ThreadState thread, Location cell, Object value) {
    thread.own.put(cell, value.equals(underlying(cell)) ? null : value);
  }

  private Object readPrivately(ThreadState thread, Location cell) {
    Object written = thread.own.get(cell);
    return written == null ? underlying(cell) : written;
  }

  private static boolean hasStored(Access access, Object result) {
    return !access.op().compares()
        || result.equals(access.op() == Op.EXCHANGE ? access.expected() : Values.of(true));
  }

  /** An update that can be split leaves a ghost for each half, or it would be a full fence. */
  private List<WindowEntry> ghostsOf(Access access, boolean stored) {
    Ordering ordering = access.ordering();
    if (rules.takesLiberties() && (access.op() == Op.AWAIT || ordering.equals(Ordering.UNLOCK))) {
      // A compiler can remove a monitor that no other thread takes.
      return List.of();
    }
    if (rules.splitsUpdates() && access.op().canSplit()) {
      List<WindowEntry> halves = new ArrayList<>(2);
      if (ordering.acquire()) {
        halves.add(new WindowEntry.Ghost(Op.LOAD, ordering.forLoad()));
      }
      if (stored && ordering.release()) {
        halves.add(new WindowEntry.Ghost(Op.COMPLETE, ordering.forStore()));
      }
      return halves;
    }
    boolean orders =
        ordering.acquire() || ordering.release() || (access.op().reads() && access.op().writes());
    return orders ? List.of(new WindowEntry.Ghost(access.op(), ordering)) : List.of();
  }
}
