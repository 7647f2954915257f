package io.lockstress.explore.machine;

import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a move turns out.
 *
 * @param alternative its number among the ways that its move has
 * @param storedId the number of the stored value
 * @param label bits of {@link StepFlags}
 * @param returned the calls that end with it
 * @param footprints what {@link Conflicts} has worked out for it
 */
public record Transition(
    Move move,
    int alternative,
    Manner manner,
    Object found,
    @Nullable Object stored,
    int storedId,
    LocalState next,
    int label,
    List<WindowEntry.Returned> returned,
    Long2IntMap footprints) {
  /** Whether it takes a thread in or out of a stage, or ends the execution. */
  public boolean changesStageOf(LocalState before) {
    return next.thread.stage != before.thread.stage
        || next.endsAll
        || StepFlags.has(label, StepFlags.ARRIVED | StepFlags.ENTERED);
  }

  /** How the access went. */
  public enum Manner {
    USUAL,
    /** A load took its thread's own pending store. */
    FORWARDED,
    /** A plain load took the value of an earlier one. */
    REUSED,
    /** A monitor was kept, from the exit of one block to the entry of the next. */
    MERGED,
    /** An update loaded and reserved its place, and will store later. */
    RESERVED,
    /** A plain store of 64 bits wrote one half, and will write the other later. */
    TORN,
    SPURIOUS,
    /** An interrupt ended a wait for something else. */
    INTERRUPTED,
    /** A timed wait ran out. */
    TIMED_OUT,
    /** The clock had jumped to one of its stops. */
    JUMPED,
    /** The clock had moved while the threads only watched it. */
    STEPPED,
    /** The clock had moved a long way while the thread was held up. */
    HELD_UP
  }
}
