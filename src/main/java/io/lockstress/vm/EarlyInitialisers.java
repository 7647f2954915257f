package io.lockstress.vm;

import io.lockstress.results.Difference;
import io.lockstress.results.Encounter;
import io.lockstress.subject.ClassPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Runs class initialisers ahead, as a late part of set-up, and watches whether anything could tell.
 *
 * <p>Nothing can while an initialiser is independent: it returns, does not ask for its thread or
 * wait, and conflicts on no place with the search or with another initialiser. It then commutes
 * with every step. In a program, a class whose initialiser is not becomes {@linkplain LateClasses
 * late}, and the search begins again. Elsewhere it is a difference from a JVM. The JDK's
 * initialisers are not watched.
 */
public final class EarlyInitialisers implements DirectBus.Watcher {

  private static final List<String> HARNESS =
      List.of(
          "io/lockstress/vm/",
          "io/lockstress/results/",
          "io/lockstress/scenarios/",
          "io/lockstress/kinds/");

  /** How much of an initialiser's behaviour can depend on when it runs. */
  private enum Role {
    /** It is the JDK's or ours, or set-up itself needs it. */
    UNWATCHED,
    /** It is what a program begins with, so nothing comes before it or runs beside it. */
    FIRST,
    WATCHED
  }

  private static final class Run {
    final Klass type;
    final Role role;

    /** The user's line that needed the class. */
    final String source;

    /** The initialiser that needed the class, if one did. */
    final @Nullable Run outer;

    /** An outer initialiser whose class this one has used, unfinished. */
    @Nullable Run cycleStart;

    int draws;

    Run(Klass type, Role role, String source, @Nullable Run outer) {
      this.type = type;
      this.role = role;
      this.source = source;
      this.outer = outer;
    }
  }

  private final Vm vm;
  private final Map<Klass, Run> runs = new HashMap<>();
  private final Map<Klass, Trap> failures = new HashMap<>();
  private final Map<Klass, Boolean> late = new HashMap<>();
  private final Map<Object, Run> makers = new HashMap<>();
  private final Map<Location, Set<Run>> users = new HashMap<>();
  private final Map<Location, Run> writers = new HashMap<>();
  private final Set<Location> writtenBySearch = new HashSet<>();
  private final Set<Klass> unfinishedByPrelude = new HashSet<>();
  private @Nullable Run running;
  private boolean searching;
  private boolean inProgram;
  private boolean programHasBegun;
  private long accesses;

  EarlyInitialisers(Vm vm) {
    this.vm = vm;
  }

  /** Comes after set-up. Only a program's classes can be late. */
  public void beginSearch(boolean ofProgram) {
    searching = true;
    inProgram = ofProgram;
  }

  public boolean isRunning() {
    return running != null;
  }

  /** Whether the class is initialised inside the search, by the thread that first uses it. */
  boolean isLate(Klass type) {
    Boolean known = late.get(type);
    if (type.initialised) {
      return false;
    } else if (type.definition != null && !type.definition.key().inSetUp()) {
      return true;
    } else if (vm.runsPrelude()) {
      return isProgramsOrLibrarys(type);
    } else if (known == null) {
      LateClasses learnt = vm.reductions().lateClasses();
      known =
          inProgram
              && isWatched(type)
              && !learnt.isKeptEarly(type)
              && (type.initialisedBefore().stream().anyMatch(this::isLate)
                  || (type.initialiser().isPresent()
                      && (learnt.has(type)
                          || !vm.reductions().take(Reduction.EARLY_INITIALISERS))));
      late.put(type, known);
    }
    return known;
  }

  private static boolean isWatched(Klass type) {
    return isProgramsOrLibrarys(type) && !ClassPath.isTestLibrary(type.name());
  }

  private static boolean isProgramsOrLibrarys(Klass type) {
    return type.node() != null
        && !ClassPath.isJdk(type.name())
        && HARNESS.stream().noneMatch(type.name()::startsWith);
  }

  /** Is told when a thread begins to initialise a late class, and when it has succeeded. */
  public void noteLateInitialiser(Klass type, boolean succeeded) {
    if (vm.runsPrelude() && succeeded) {
      unfinishedByPrelude.remove(type);
      type.initialised = true;
    } else if (vm.runsPrelude()) {
      unfinishedByPrelude.add(type);
    }
  }

  /** A class whose initialiser has failed in a prelude, or has not ended, stays late. */
  void copyFrom(EarlyInitialisers other, Copier copier) {
    other.unfinishedByPrelude.forEach(type -> late.put(copier.of(type), true));
    programHasBegun = true;
  }

  /** Initialises a class that is not late, unless that has been done. */
  void initialise(Klass type, ThreadState thread) {
    Trap failure = failures.get(type);
    Run earlier = runs.get(type);
    if (failure != null) {
      // An actor's states are worked out in no fixed order, so it knows only of its own tries.
      throw failure instanceof Trap.Throw && (vm.isInSetUp() || !isFirstFailure(type, thread))
          ? new Trap.Raise(NoClassDefFoundError.class, "Could not initialize class " + type)
          : failure;
    } else if (earlier != null) {
      noteUseOf(earlier, thread);
    } else {
      run(new Run(type, roleOf(type), vm.sourceOf(thread), running), thread);
    }
  }

  private static boolean isFirstFailure(Klass type, ThreadState thread) {
    List<Object> failed = List.of("failed", type);
    boolean first = !thread.mayUse(failed);
    thread.setUsable(failed, true);
    return first;
  }

  private Role roleOf(Klass type) {
    if (!searching || !isWatched(type)) {
      return Role.UNWATCHED;
    }
    boolean first = inProgram && !programHasBegun;
    // The class that the harness has made to call the program has no source, and no initialiser.
    programHasBegun |= type.sourceFile() != null || type.initialiser().isPresent();
    return first || (running != null && running.role == Role.FIRST) ? Role.FIRST : Role.WATCHED;
  }

  private void run(Run run, ThreadState thread) {
    runs.put(run.type, run);
    running = run;
    // An unwatched class has no use for the slow way, and many are used all through their own.
    run.type.initialised = run.role != Role.WATCHED;
    try {
      for (Klass above : run.type.initialisedBefore()) {
        if (isLate(above)) {
          noteLateClass();
          vm.runAlone(vm.setUp(), vm.initialiser(), List.of(above, Values.NULL));
        } else if (!above.initialised) {
          initialise(above, thread);
        }
      }
      run.type.initialiser().ifPresent(this::runInitialiser);
      run.type.initialised = run.cycleStart == null;
    } catch (Trap failure) {
      run.type.initialised = false;
      failures.put(run.type, failure);
      boolean unused = isFirstFailure(run.type, thread);
      if (run.role != Role.UNWATCHED && inProgram) {
        makeLate(run);
      }
      throw failure;
    } finally {
      running = run.outer;
    }
    // Each value of one draw can be tried. Several would multiply the search too often.
    if (run.draws > (inProgram ? 1 : 0)) {
      vm.reductions().note(new Encounter(Difference.RANDOM_IN_SET_UP, run.source));
    } else if (run.draws == 1) {
      makeLate(run);
    }
  }

  private void runInitialiser(MethodInfo initialiser) {
    Ending ending = vm.runAlone(vm.setUp(), initialiser, List.of());
    // The JDK's initialisers do not throw on a JVM, so there it is a gap of the explorer's.
    if (ending.kind() == Ending.Kind.THREW && initialiser.isOutsideTheJdk()) {
      MethodInfo wrap = vm.klass(Boundary.GUEST + "Failures").method("ofInitialiser").orElseThrow();
      throw new Trap.Throw((Ref) vm.runAlone(vm.setUp(), wrap, List.of(ending.value())).value());
    } else if (ending.kind() != Ending.Kind.RETURNED) {
      throw new Trap.Unsupported(ending.whileInitialising(initialiser.owner()));
    }
  }

  /**
   * Initialisers that need each other can deadlock, and give other values when another of them
   * begins. That takes code outside the cycle which asks for more than one of their classes.
   */
  private void noteUseOf(Run used, ThreadState thread) {
    List<Run> inner = new ArrayList<>();
    for (Run run = running; run != null; run = run.outer) {
      if (run == used) {
        inner.stream().filter(each -> each.role == Role.WATCHED).forEach(each -> join(each, used));
        return;
      }
      inner.add(run);
    }
    Run start = used.cycleStart;
    if (start != null
        && !inner.contains(start)
        && !thread.isIn(
            method -> method.owner().equals(start.type) || method.owner().equals(used.type))) {
      makeLate(used);
      used.type.initialised = true;
    }
  }

  private static void join(Run member, Run start) {
    member.cycleStart = member.cycleStart == null ? start : member.cycleStart;
  }

  /** The initialiser that is running has asked which thread it is on, or waits. */
  public void noteUseOfThread() {
    if (running != null && running.role == Role.WATCHED) {
      makeLate(running);
    }
  }

  /** Even the first initialiser has company once it starts a thread. */
  public void noteStartOfThread() {
    if (running != null && running.role != Role.UNWATCHED && inProgram) {
      makeLate(running);
    }
  }

  /** The initialiser that is running needs a class that should be initialised in the search. */
  void noteLateClass() {
    if (running != null && !vm.runsPrelude()) {
      makeLate(running);
    }
  }

  /** Initialisers that are too large for the search run ahead after all. */
  void keepEarly(List<Klass> types) {
    if (!vm.runsPrelude() && vm.reductions().lateClasses().keepEarly(types)) {
      vm.reductions().beginAgain();
    }
  }

  /** The initialisers that needed them become late with them. */
  private void makeLate(Run... dependent) {
    Set<Klass> types = new HashSet<>();
    boolean possible = inProgram;
    for (Run each : dependent) {
      for (Run run = each; run != null; run = run.outer) {
        possible &= run.role != Role.UNWATCHED;
        types.add(run.type);
      }
    }
    LateClasses learnt = vm.reductions().lateClasses();
    boolean tooMany = learnt.areTooMany();
    if (possible && learnt.add(types, accesses)) {
      if (tooMany) {
        vm.reductions().withdraw(Reduction.EARLY_INITIALISERS);
      }
      vm.reductions().beginAgain();
    }
    vm.reductions().note(new Encounter(Difference.EARLY_INITIALISATION, dependent[0].source));
  }

  @Override
  public void made(Ref object) {
    if (running != null && running.role == Role.WATCHED) {
      makers.put(object, running);
    }
  }

  @Override
  public void drew() {
    if (running != null && isWatched(running.type)) {
      running.draws++;
    }
  }

  @Override
  public void used(Location place, Op op) {
    accesses++;
    Run run = running;
    if (run == null || run.role != Role.WATCHED) {
      return;
    } else if (op == Op.WAIT) {
      makeLate(run);
    }
    if (place.key() == FieldInfo.MONITOR ? !isMadeBy(run, place) : !isOwnOrFixed(run, place, op)) {
      place.cells().forEach(cell -> noteUse(run, cell, op.writes()));
    }
  }

  private boolean isMadeBy(Run run, Location place) {
    return makers.get(place.base()) == run;
  }

  /** What a string or a {@code Class} object keeps in its fields is only a cache. */
  private boolean isOwnOrFixed(Run run, Location place, Op op) {
    return place.base() == run.type
        || isMadeBy(run, place)
        || (place.key() instanceof FieldInfo field
            && ((field.is(Opcodes.ACC_FINAL) && !op.writes())
                || field.owner().name().equals("java/lang/String")
                || field.owner().name().equals("java/lang/Class")));
  }

  private void noteUse(Run run, Location cell, boolean writes) {
    Set<Run> all = users.computeIfAbsent(cell, unused -> new HashSet<>());
    all.add(run);
    if (writes) {
      writers.put(cell, run);
    }
    if (writtenBySearch.contains(cell)
        || (writes && vm.isReliedOn(cell))
        || (writers.containsKey(cell) && all.size() > 1)) {
      makeUsersLate(cell);
    }
  }

  /** Is told the first time that the search needs what set-up left in a cell. */
  void noteReadBySearch(Location cell) {
    if (writers.containsKey(cell)) {
      makeUsersLate(cell);
    }
  }

  /** Is told of each store that a thread of the search makes. */
  public void noteWriteBySearch(Location place) {
    if (place.base() instanceof Ref object && object.maker() >= 0) {
      return;
    }
    for (Location cell : place.cells()) {
      if (writtenBySearch.add(cell) && users.containsKey(cell)) {
        makeUsersLate(cell);
      }
    }
  }

  private void makeUsersLate(Location cell) {
    makeLate(
        users.getOrDefault(cell, Set.of()).stream()
            .sorted(Comparator.comparing(run -> run.type.name()))
            .toArray(Run[]::new));
  }
}
