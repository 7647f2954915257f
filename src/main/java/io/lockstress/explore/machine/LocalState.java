package io.lockstress.explore.machine;

import static java.util.Objects.requireNonNullElse;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Ending;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Op;
import io.lockstress.vm.Stage;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSets;
import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A distinct state of one thread. Its moves are worked out once, however many states it is in. */
public final class LocalState {

  private static final int MAX_STEPS_ALONE = 500;
  private static final int LOOK_FOR_A_LOOP_AMONG = 1_000;
  private static final String REENTRANT_LOCKS = "java/util/concurrent/locks/Reentrant";
  private static final Set<String> LOOK_FOR_WORK = Set.of("getTask", "awaitWork", "mainLoop");

  public final ThreadState thread;
  public final int id;

  /** The places that it has loaded for an update and not yet stored to. */
  public final IntList reserved;

  private final @Nullable Ending ending;
  private final boolean resting;
  private final boolean aborted;

  /** Whether the main thread has returned or this one has exited, after which no thread moves. */
  final boolean endsAll;

  private @Nullable Boolean acquiring;
  private @Nullable Boolean needsALock;
  private @Nullable Boolean idle;
  private @Nullable Integer site;

  /** Whether it may reach each of these by a step that is taken alone. */
  private final Map<LocalState, Boolean> alone = new Object2ObjectArrayMap<>(0);

  /** How many such steps in a row are known to lead here. */
  private int stepsAlone;

  @Nullable List<Move> oldest;
  @Nullable List<Move> moves;

  /** Null until {@link MayAccessSets} has come to it. */
  public @Nullable MayAccessSet future;

  public int transitionsInFuture;

  /** The states that lead here. */
  public IntSet earlier = IntSets.emptySet();

  /** Whether it has moved in a cycle of a graph, where a reduction would only be undone. */
  public boolean spins;

  LocalState(int id, ThreadState thread, IntList reserved, boolean isMain) {
    this.id = id;
    this.thread = thread;
    this.reserved = reserved;
    ending = thread.window.isEmpty() ? thread.ending : null;
    endsAll = (isMain && hasEnded(Ending.Kind.RETURNED)) || hasEnded(Ending.Kind.EXITED);
    aborted = hasEnded(Ending.Kind.THREW) || hasEnded(Ending.Kind.UNSUPPORTED);
    resting =
        thread.frontier == 0
            && (thread.window.get(0).equals(WindowEntry.Choice.OF_CALL)
                || (thread.window.get(0) instanceof WindowEntry.Mark mark
                    && mark.stage() == Stage.DOORWAY));
  }

  /**
   * No loop and no endless path is made only of steps that are taken alone, so no thread can keep
   * the others out.
   */
  public boolean canGoAloneTo(LocalState next, Freeze freeze) {
    Boolean allowed = alone.get(next);
    if (allowed == null) {
      freeze.beforeChange();
      allowed = stepsAlone < MAX_STEPS_ALONE && !next.mayLeadAloneTo(this);
      next.stepsAlone = allowed ? Math.max(next.stepsAlone, stepsAlone + 1) : next.stepsAlone;
      alone.put(next, allowed);
    }
    return allowed;
  }

  public List<Move> knownMoves() {
    return moves != null ? moves : requireNonNullElse(oldest, List.of());
  }

  public void forEachTransition(Consumer<Transition> action) {
    for (Move move : knownMoves()) {
      for (List<Transition> transitions : move.transitions.values()) {
        transitions.forEach(action);
      }
    }
  }

  /** Tells the number of each state that it is known to lead to. */
  public void forEachNext(IntConsumer action) {
    forEachTransition(transition -> action.accept(transition.next().id));
  }

  public void noteEarlier(LocalState before) {
    earlier = earlier.isEmpty() ? new IntOpenHashSet(2) : earlier;
    earlier.add(before.id);
  }

  public void noteSpin() {
    spins = true;
  }

  public boolean hasGoneAloneTo(LocalState next) {
    return alone.getOrDefault(next, false);
  }

  private boolean mayLeadAloneTo(LocalState target) {
    Set<LocalState> reached = new HashSet<>(List.of(this));
    Deque<LocalState> open = new ArrayDeque<>(reached);
    while (!open.isEmpty() && reached.size() < LOOK_FOR_A_LOOP_AMONG) {
      open.remove()
          .alone
          .forEach(
              (next, allowed) -> {
                if (allowed && reached.add(next)) {
                  open.add(next);
                }
              });
    }
    return !open.isEmpty() || reached.contains(target);
  }

  /** Its ending, once all that came before has taken effect. */
  public @Nullable Ending ending() {
    return ending;
  }

  public boolean endsAll() {
    return endsAll;
  }

  /** Whether it is between rounds or calls, where it may stay for good. */
  public boolean isResting() {
    return resting;
  }

  /** Whether it is known to be obliged to move, whatever memory holds. */
  public boolean isNeverBlocked() {
    return !resting
        && oldest != null
        && !oldest.isEmpty()
        && oldest.get(0).entry() instanceof WindowEntry.Access access
        && !access.op().blocks();
  }

  /** Whether its oldest pending step is to draw a random number. */
  public boolean isDrawing() {
    return !thread.window.isEmpty()
        && thread.window.get(0) instanceof WindowEntry.Choice choice
        && choice.random()
        && choice.options() > 1;
  }

  /** Whether it is waiting for one of the JDK's locks, which lets others barge in. */
  public boolean isAcquiring() {
    if (acquiring == null) {
      acquiring =
          thread.stack().stream()
              .map(ThreadState.Activation::method)
              .anyMatch(
                  method ->
                      method.name().startsWith("acquire")
                          && method.owner().name().startsWith("java/util/concurrent/locks/"));
    }
    return acquiring;
  }

  /**
   * Whether all that it has left to do waits for a monitor or a lock, in a way that neither a
   * timeout nor an interrupt can end.
   */
  public boolean needsALock() {
    if (needsALock == null) {
      WindowEntry.Access next = thread.window.size() == 1 ? next() : null;
      needsALock =
          next != null
              && (next.op() == Op.AWAIT
                  || (next.operand() instanceof Wait wait
                      && (wait.kind() == Wait.Kind.LOCK || wait.kind() == Wait.Kind.PARK)
                      && isInLock()));
    }
    return needsALock;
  }

  /** Until there is an interrupt, {@code lockInterruptibly} is run as a call of {@code lock}. */
  private boolean isInLock() {
    List<String> calls =
        thread.stack().stream()
            .map(ThreadState.Activation::method)
            .takeWhile(method -> !method.isUsers())
            .filter(method -> method.owner().name().startsWith(REENTRANT_LOCKS))
            .map(method -> method.name())
            .toList();
    return calls.contains("lock") && !calls.contains("lockInterruptibly");
  }

  /** Its oldest pending access, if that is what comes next. */
  public WindowEntry.@Nullable Access next() {
    return !thread.window.isEmpty() && thread.window.get(0) instanceof WindowEntry.Access access
        ? access
        : null;
  }

  /** Whether it waits for the harness: for its start, or as main for the actors. */
  public boolean waitsForItsTurn() {
    WindowEntry.Access next = next();
    return next != null
        && next.op() == Op.WAIT
        && next.location().key() instanceof FieldInfo field
        && field.isGuests()
        && field.owner().name().startsWith(Boundary.GUEST + "Lives");
  }

  /** Whether it waits for its start, or belongs to a pool or a timer and looks for a task. */
  public boolean isIdle() {
    if (idle == null) {
      idle =
          waitsForItsTurn()
              || thread.stack().stream()
                  .map(ThreadState.Activation::method)
                  .takeWhile(method -> !method.isUsers())
                  .anyMatch(method -> LOOK_FOR_WORK.contains(method.name()));
    }
    return idle;
  }

  /** Whether it is the main thread of a program, and has nothing left to do. */
  public boolean awaitsExit() {
    return thread.frontier == 0
        && thread.window.get(0).equals(WindowEntry.Choice.OF_EXIT)
        && thread.stack().get(0).method().name().equals("endMain");
  }

  /** The same for like threads at the same place in the user's code. */
  public int site() {
    if (site == null) {
      site = thread.site();
    }
    return site;
  }

  /** Whether it threw or could not be interpreted. */
  public boolean isAborted() {
    return aborted;
  }

  public boolean hasEnded(Ending.Kind kind) {
    return ending != null && ending.kind() == kind;
  }

  /** The line of its oldest pending access. */
  public String source() {
    WindowEntry.Access next = next();
    return next != null ? next.source() : thread.source();
  }
}
