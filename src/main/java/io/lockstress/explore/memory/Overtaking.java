package io.lockstress.explore.memory;

import io.lockstress.vm.FinalFields;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Term;
import io.lockstress.vm.WindowEntry;
import io.lockstress.vm.WindowEntry.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leave for an entry of a window to take effect now.
 *
 * @param overtaken the nearest earlier access that is still pending
 * @param source the thread's own pending store, from which a load takes its value
 * @param assumptions that earlier accesses with unknown addresses turn out to be elsewhere
 */
public record Overtaking(
    @Nullable Access overtaken, @Nullable Access source, List<WindowEntry.Guard> assumptions) {

  /** Judges an access at this position against all that comes before it. */
  public static Optional<Overtaking> of(
      Rules rules,
      List<WindowEntry> window,
      int position,
      Op op,
      Ordering ordering,
      Location place) {
    Access overtaken = null;
    Access source = null;
    List<WindowEntry.Fence> fences = new ArrayList<>();
    List<WindowEntry.Guard> assumptions = new ArrayList<>();
    for (int index = position - 1; index >= 0; index--) {
      WindowEntry entry = window.get(index);
      if (entry instanceof WindowEntry.Fence fence) {
        fences.add(fence);
      } else if (entry instanceof WindowEntry.Choice
          || (entry instanceof FinalFields fields
              && !place.equals(Location.NOWHERE)
              && op.writes()
              && holdsBack(fields, window, index, position))
          || (entry instanceof WindowEntry.Guard guard
              && op.writes()
              && !letsPass(guard, window, position))) {
        return Optional.empty();
      } else if (entry instanceof WindowEntry.Ghost ghost
          && holdsBack(rules, fences, ghost.op(), ghost.ordering(), op, ordering)) {
        return Optional.empty();
      } else if (entry instanceof Access earlier) {
        if (holdsBack(rules, fences, earlier.op(), earlier.ordering(), op, ordering)) {
          return Optional.empty();
        }
        overtaken = overtaken == null ? earlier : overtaken;
        boolean conflicts =
            op.writes()
                || earlier.op().writes()
                || (ordering.coherent() && earlier.ordering().coherent());
        if (source != null
            || !conflicts
            || place.equals(Location.NOWHERE)
            || !earlier.location().mayBe(place)) {
          continue;
        }
        if (op == Op.LOAD && !earlier.location().isKnown()) {
          assumptions.add(
              new WindowEntry.Guard(
                  Term.of(
                      Operator.Simple.SAME_PLACE,
                      earlier.location().base(),
                      earlier.location().key(),
                      place.base(),
                      place.key()),
                  0,
                  false));
        } else if (op == Op.LOAD
            && !earlier.op().reads()
            && earlier.isReady()
            && earlier.location().covers(place)) {
          source = earlier;
        } else {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new Overtaking(overtaken, source, assumptions));
  }

  private static boolean holdsBack(
      FinalFields fields, List<WindowEntry> window, int index, int position) {
    return window.get(position) instanceof Access store
        && fields.mayPublish(store)
        && window.subList(0, index).stream().anyMatch(fields::protects);
  }

  /** Past the end of the window, it is asked whether any store might pass. */
  private static boolean letsPass(WindowEntry.Guard guard, List<WindowEntry> window, int position) {
    return position == window.size()
        ? !guard.inevitable().isEmpty()
        : window.get(position) instanceof Access store
            && store.op() == Op.STORE
            && guard.inevitable().contains(store.write());
  }

  private static boolean holdsBack(
      Rules rules,
      List<WindowEntry.Fence> fences,
      Op earlier,
      Ordering first,
      Op later,
      Ordering second) {
    return rules.keepsOrder(earlier, first, later, second)
        || fences.stream().anyMatch(fence -> fence.orders(earlier, later));
  }

  /** Whether even the weakest access that the thread could issue next may overtake its window. */
  public static boolean canBeOvertaken(Rules rules, List<WindowEntry> window) {
    return window.stream().anyMatch(Access.class::isInstance)
        && Stream.of(Op.LOAD, Op.STORE)
            .anyMatch(
                op ->
                    of(rules, window, window.size(), op, Ordering.PLAIN, Location.NOWHERE)
                        .isPresent());
  }
}
