package io.lockstress.explore.machine;

import io.lockstress.explore.memory.Rules;
import io.lockstress.vm.Location;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Stage;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a machine runs its threads.
 *
 * @param reductions those that are on
 * @param pausesAt the stage whose start is a step of its own
 * @param endless whether an actor that returns starts again
 * @param endsDoorway whether a write to a place ends the doorway
 * @param coverage is told the source line of each access, if that is wanted
 */
public record Settings(
    Rules rules,
    Set<Reduction> reductions,
    Stage pausesAt,
    boolean endless,
    Predicate<Location> endsDoorway,
    @Nullable Consumer<String> coverage) {
  public boolean takes(Reduction reduction) {
    return reductions.contains(reduction);
  }
}
