package io.lockstress.explore.reduce;

import static java.util.Objects.requireNonNull;

import io.lockstress.explore.machine.Knowledge;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.ThreadMethods;
import io.lockstress.explore.machine.TimeoutPolicy;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.vm.Location;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Vm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lists the steps of a search, less those that the reductions make needless. While it interleaves
 * only the accesses that race, a state also has each thread's footprint, after its memory.
 */
public final class ReducedMachine extends WindowMachine {
  /** Is told each step out of a state. It must copy {@code next} to keep it. */
  public interface Steps {
    void accept(int label, int[] next);
  }

  private final Settings settings;
  private final Conflicts conflicts;
  private final Transactions transactions;
  private final @Nullable StubbornSets stubborn;
  private final DeadVariables deadVariables;
  private boolean onlyRaces;

  public ReducedMachine(Vm vm, ThreadMethods actors, Knowledge knowledge, Settings settings) {
    super(vm, actors, knowledge, settings);
    this.settings = settings;
    conflicts = new Conflicts(settings.rules(), memories, knowledge, freeze);
    transactions = new Transactions(count, threads, successors, conflicts, freeze, settings);
    MayAccessSets mayAccessSets = new MayAccessSets(threads, memories, settings.rules(), freeze);
    stubborn =
        settings.endless()
            ? null
            : new StubbornSets(
                count,
                threads,
                memories,
                successors,
                conflicts,
                mayAccessSets,
                new IndependentMoves(
                    count, threads, memories, conflicts, transactions, mayAccessSets, settings),
                freeze,
                settings);
    deadVariables = new DeadVariables(count, threads, memories, mayAccessSets, freeze);
  }

  @Override
  protected int sizeOfState() {
    return super.sizeOfState() + (onlyRaces ? count : 0);
  }

  @Override
  public Object finalValue(int[] state, Location cell) {
    if (!actors.hasMain()) {
      deadVariables.noteReadAtEnd(cell);
    }
    return super.finalValue(state, cell);
  }

  /** Begins a search. With {@code onlyRaces}, only accesses that race are interleaved. */
  public int[] start(boolean onlyRaces) {
    freeze.beforeChange();
    this.onlyRaces = onlyRaces;
    return Arrays.copyOf(first(), sizeOfState());
  }

  /** Null unless this search may leave threads out. An observer sees the order of all steps. */
  public @Nullable StubbornSets stubbornSets() {
    return onlyRaces && successors.observer == null ? stubborn : null;
  }

  /** Null with an observer: any call may come next, so hardly a cell is dead. */
  public @Nullable DeadVariables deadVariables() {
    return successors.observer == null && settings.takes(Reduction.DEAD_VARIABLES)
        ? deadVariables
        : null;
  }

  /**
   * Lists the steps of the threads that {@code chooser} picks, if it is asked, and returns its
   * choice.
   */
  public int expand(int[] state, TimeoutPolicy policy, ToIntFunction<int[]> chooser, Steps steps) {
    if (endingOfAll(part -> state[part]) != null
        || (onlyRaces && transactions.listAlone(state, steps))) {
      return StubbornSets.ALL;
    } else if (onlyRaces) {
      int choice = chooser.applyAsInt(state);
      transactions.list(
          state,
          choice == StubbornSets.ALL ? null : requireNonNull(stubborn).choiceOf(choice),
          policy,
          steps);
      return choice;
    }
    int[] next = new int[state.length];
    successors.forEach(
        state,
        policy,
        move -> {},
        transition -> {
          System.arraycopy(state, 0, next, 0, next.length);
          successors.apply(next, transition, false);
          steps.accept(transition.label(), next);
        });
    return StubbornSets.ALL;
  }

  private int[] after(int[] state, Transition transition) {
    int[] next = state.clone();
    successors.apply(next, transition, false);
    return next;
  }

  /**
   * The transitions that make up a step which {@link #expand} has listed, to a state or its twin.
   */
  public List<Transition> transitionsBetween(
      int[] state, TimeoutPolicy policy, int label, int[] wanted) {
    List<Transition> firsts = new ArrayList<>();
    successors.forEach(state, policy, move -> {}, firsts::add);
    Predicate<int[]> twin =
        end -> successors.haveSameThreads(end, wanted) && deadVariables.allows(wanted, end[count]);
    for (Predicate<int[]> isEnd : List.of(twin.and(end -> end[count] == wanted[count]), twin)) {
      // A transaction's label can differ from that of its first transition in these bits.
      for (int ignored : List.of(0, StepFlags.OLDEST, StepFlags.OLDEST | StepFlags.REORDERED)) {
        for (Transition first : firsts) {
          if ((first.label() | ignored) == (label | ignored)) {
            List<Transition> way =
                onlyRaces
                    ? transactions.wayThrough(state, first, isEnd)
                    : isEnd.test(after(state, first)) ? List.of(first) : List.of();
            if (!way.isEmpty()) {
              return way;
            }
          }
        }
      }
    }
    throw new IllegalStateException("a step of the search cannot be taken again");
  }

  /** Whether a state was reached by taking an access alone that is now known to race. */
  public boolean isStale(IntUnaryOperator state) {
    return onlyRaces && transactions.isStale(state);
  }

  /** How many races have been found. Each can make some states stale. */
  public int racesFound() {
    return conflicts.found;
  }
}
