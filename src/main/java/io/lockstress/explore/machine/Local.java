package io.lockstress.explore.machine;

import io.lockstress.vm.Ending;
import io.lockstress.vm.Issued;
import io.lockstress.vm.Stage;
import io.lockstress.vm.ThreadState;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A distinct state of one thread. Its moves are worked out once, however many states it is in. */
public final class Local {
  public final ThreadState thread;
  final int id;

  /** The places that it has loaded for an update and not yet stored to. */
  final IntList reserved;

  private final @Nullable Ending ending;
  private final boolean resting;

  private @Nullable Boolean acquiring;

  @Nullable List<Move> oldest;
  @Nullable List<Move> moves;

  Local(int id, ThreadState thread, IntList reserved) {
    this.id = id;
    this.thread = thread;
    this.reserved = reserved;
    ending = thread.window.isEmpty() ? thread.ending : null;
    resting =
        thread.frontier == 0
            && thread.window.get(0) instanceof Issued.Mark mark
            && mark.stage() == Stage.DOORWAY;
  }

  /** Its ending, once all that came before has taken effect. */
  public @Nullable Ending ending() {
    return ending;
  }

  /** Whether it is between rounds, where it may stay for good. */
  public boolean isResting() {
    return resting;
  }

  /** Whether its oldest pending step is to draw a random number. */
  public boolean isDrawing() {
    return !thread.window.isEmpty()
        && thread.window.get(0) instanceof Issued.Choice choice
        && choice.random();
  }

  /** Whether it is waiting for one of the JDK's locks, which lets others barge in. */
  public boolean isAcquiring() {
    if (acquiring == null) {
      acquiring =
          thread.stack().stream()
              .map(ThreadState.Activation::routine)
              .anyMatch(
                  routine ->
                      routine.name().startsWith("acquire")
                          && routine.owner().name().startsWith("java/util/concurrent/locks/"));
    }
    return acquiring;
  }

  public boolean hasEnded(Ending.Kind kind) {
    return ending != null && ending.kind() == kind;
  }

  /** The line of its oldest pending access. */
  public String source() {
    return !thread.window.isEmpty() && thread.window.get(0) instanceof Issued.Access access
        ? access.source()
        : thread.source();
  }
}
