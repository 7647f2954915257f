package io.lockstress.explore;

import static java.util.Objects.requireNonNullElseGet;

import io.lockstress.explore.graph.Reducing;
import io.lockstress.explore.harness.Harness;
import io.lockstress.explore.harness.Starts;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.Settings;
import io.lockstress.explore.memory.Rules;
import io.lockstress.history.Size;
import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import io.lockstress.results.Model;
import io.lockstress.results.Names;
import io.lockstress.results.Search;
import io.lockstress.results.Severity;
import io.lockstress.results.Verdict;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Experiment;
import io.lockstress.vm.Location;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Stage;
import io.lockstress.vm.jdk.Draws;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How to explore. It never changes: each method that sets an option gives a copy. */
public final class Request implements Cloneable {
  /** The usual options, to which {@link #forSearch} adds what differs from search to search. */
  public static final Request USUAL = new Request();

  private Model model = Model.SC;
  private int rounds;
  private Duration budget = Duration.ZERO;
  private Goal goal = Goal.EVERY_CLAIM;
  private Timeouts timeouts = Timeouts.SHORT;
  private EnumSet<Reduction> reductions = EnumSet.allOf(Reduction.class);
  private boolean searchOnly;
  private long mostStates = Long.MAX_VALUE;
  private Sampling sampling = Sampling.USUAL;
  private @Nullable Consumer<String> coverage;
  private List<Size> sizes = List.of();
  private @Nullable Races races;
  private @Nullable Replay replay;
  private @Nullable Starts starts;

  /**
   * How executions are sampled beside the search.
   *
   * @param seed chooses their sequence
   * @param schedules so many whole executions without a fault are a pass; with 0, none are
   */
  public record Sampling(long seed, int schedules) {
    public static final Sampling USUAL = new Sampling(0, 0);

    public Sampling withSeed(long other) {
      return new Sampling(other, schedules);
    }

    public Sampling withSchedules(int count) {
      if (count < 1) {
        throw new BadInputException("The number of schedules must be at least 1, and not " + count);
      }
      return new Sampling(seed, count);
    }
  }

  /** When a search has found enough. */
  public enum Goal {
    /** At any fault of safety or progress. Fairness is not judged, and warnings are not sought. */
    FIRST_FAULT,
    /** At a fault of a claim that should hold. */
    FIRST_VIOLATION,
    EVERY_CLAIM,
    /** Never: it goes on past any fault, to list every outcome. */
    EVERY_STATE;

    boolean isMetBy(Verdict fault) {
      return this == FIRST_FAULT
          || (this == FIRST_VIOLATION && fault.severity() == Severity.CLAIMED);
    }
  }

  /** Which timeouts may end, while another thread could run, in a violation. */
  public enum Timeouts {
    /** Those under a second. A fault that needs a longer one to end so is a warning. */
    SHORT,
    ANY
  }

  /** What a data race counts as. */
  public enum Races {
    IGNORE,
    WARN,
    FAIL
  }

  private Request() {}

  public static Request of(Model model, int rounds, Duration budget, Goal goal) {
    return USUAL.withRounds(rounds).with(goal).forSearch(model, budget);
  }

  private Request changed(Consumer<Request> change) {
    try {
      Request copy = (Request) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A replay keeps its own model. */
  public Request forSearch(Model under, Duration time) {
    return changed(
        copy -> {
          copy.model = under;
          copy.budget = time;
        });
  }

  public Model model() {
    return replay == null ? model : replay.model();
  }

  public Duration budget() {
    return budget;
  }

  /** How often each thread comes, or 0 for the scenario's own number. */
  public int rounds() {
    return rounds;
  }

  public Request withRounds(int count) {
    return changed(copy -> copy.rounds = count);
  }

  public Goal goal() {
    return goal;
  }

  public Request with(Goal other) {
    return changed(copy -> copy.goal = other);
  }

  public Timeouts timeouts() {
    return timeouts;
  }

  public Request with(Timeouts others) {
    return changed(copy -> copy.timeouts = others);
  }

  public Sampling sampling() {
    return sampling;
  }

  public Request with(Sampling other) {
    return changed(copy -> copy.sampling = other);
  }

  /** The same, for a search whose only use is that it finishes or finds a fault. */
  public Request withoutSchedules() {
    return with(Sampling.USUAL.withSeed(sampling.seed()));
  }

  /** Is told the instruction of each access and fence that runs. */
  public @Nullable Consumer<String> coverage() {
    return coverage;
  }

  public Request withCoverage(@Nullable Consumer<String> lines) {
    return changed(copy -> copy.coverage = lines);
  }

  /** Of an object's scenarios, the only ones to search; or empty, to go as far as it can. */
  public List<Size> sizes() {
    return sizes;
  }

  public Request only(List<Size> others) {
    return changed(copy -> copy.sizes = others);
  }

  /** Null for the usual: a warning in a program, and nothing elsewhere. */
  public @Nullable Races races() {
    return races;
  }

  public Request withRaces(@Nullable Races others) {
    return changed(copy -> copy.races = others);
  }

  /** The only execution to run, if there is one. */
  public @Nullable Replay replay() {
    return replay;
  }

  public Request replaying(Replay one) {
    return changed(copy -> copy.replay = one);
  }

  /** The reductions that are on. */
  public Set<Reduction> reductions() {
    return replay == null ? Collections.unmodifiableSet(reductions) : replay.reductions();
  }

  boolean takes(Reduction reduction) {
    return reductions().contains(reduction);
  }

  public Request without(Collection<Reduction> unwanted) {
    EnumSet<Reduction> rest = reductions.clone();
    rest.removeAll(unwanted);
    return changed(copy -> copy.reductions = rest);
  }

  /** An unknown name is bad input. */
  public Request withoutNamed(List<String> names) {
    return without(names.stream().map(Reduction::named).toList());
  }

  Settings settings(Stage pausesAt, boolean endless, Predicate<Location> endsDoorway) {
    return new Settings(new Rules(model()), reductions(), pausesAt, endless, endsDoorway, coverage);
  }

  Severity severityOf(Claim claim, Experiment experiment) {
    if (claim != Claim.RACE_FREE) {
      return experiment.severityOf(claim, model());
    }
    return races != Races.FAIL
        ? Severity.WARNING
        : experiment.mode().isWeakened() ? Severity.WEAKENED : Severity.CLAIMED;
  }

  Reductions newReductions() {
    Reductions fresh = new Reductions(reductions());
    if (replay != null) {
      fresh.lateClasses().adopt(replay.lateClasses());
    }
    return fresh;
  }

  /** For one of several searches of the same program, which then run its start only once. */
  public Request sharing(Starts common) {
    return changed(copy -> copy.starts = common);
  }

  Request withStarts() {
    return starts == null ? sharing(new Starts()) : this;
  }

  World newWorld(Program program, Draws draws, Reductions used, BooleanSupplier mustStop) {
    return Harness.of(program).mayStartHeavily() && takes(Reduction.DEAD_LOCALS) && coverage == null
        ? requireNonNullElseGet(starts, Starts::new).worldOf(program, rounds, draws, used, mustStop)
        : new World(program, rounds, true, draws, used);
  }

  boolean isSearchOnly() {
    return searchOnly;
  }

  /**
   * For holding one search to another: it takes its reductions from the first state on, and no
   * sample finds what they have lost.
   */
  Request searchOnly() {
    return changed(copy -> copy.searchOnly = true);
  }

  long mostStates() {
    return mostStates;
  }

  /** A limit that, unlike the budget, is met at the same point on every machine. */
  Request withMostStates(long count) {
    return changed(copy -> copy.mostStates = count);
  }

  /** The options that a stored check keeps, beside its rounds and timeouts. */
  Search.Options stored() {
    return new Search.Options(
        sampling.seed(),
        sampling.schedules(),
        EnumSet.complementOf(reductions).stream().map(Names::of).toList());
  }

  public Request with(Search.Options stored) {
    return with(new Sampling(stored.seed(), stored.schedules())).withoutNamed(stored.without());
  }

  /** A race is defined by the executions of {@code sc}, so only that search looks for one. */
  Races racesIn(Experiment experiment) {
    return model() != Model.SC
        ? Races.IGNORE
        : races != null
            ? races
            : experiment.isProgram() && goal != Goal.FIRST_FAULT ? Races.WARN : Races.IGNORE;
  }

  /** A small search keeps every order, since that gives the shortest traces. */
  Reducing reducing(boolean neverSmall) {
    if (Reduction.of(Reduction.Scope.SEARCH).stream().noneMatch(this::takes)) {
      return Reducing.NEVER;
    }
    return neverSmall || searchOnly ? Reducing.AT_ONCE : Reducing.ONCE_LARGE;
  }
}
