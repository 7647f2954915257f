package io.lockstress.explore.harness;

import io.lockstress.rewrite.Program;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Luck;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Prelude;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.jdk.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one subject's {@link Prelude} for all its searches, samples and replays. It runs it again
 * only for one that lacks a shortcut which the prelude has taken.
 */
public final class Starts {
  /** A shorter prelude stays in the search, where a trace can show it. */
  private static final int LONG = 50_000;

  /** A start of so many instructions is worth more than the luck of the libraries in it. */
  private static final int HEAVY = 200_000;

  private static final int MILLIS_BETWEEN_LOOKS = 20;

  private final ReentrantLock lock = new ReentrantLock();
  private final List<Start> finished = new ArrayList<>();

  /** One whose search ran out of time. The next goes on with it. */
  private @Nullable Start unfinished;

  private volatile long running;

  /** The instructions so far of a long prelude that is running, and otherwise 0. */
  public long progress() {
    return running;
  }

  /** How many preludes it has run to their end. */
  public int count() {
    return finished.size();
  }

  /** The program after its prelude, unless that is short or does not end in time. */
  public World worldOf(
      Program program, int rounds, Draws draws, Reductions reductions, BooleanSupplier mustStop) {
    Start start =
        reductions.take(Reduction.PRELUDE) ? find(program, rounds, reductions, mustStop) : null;
    Prelude prelude = start == null ? null : start.prelude;
    if (start == null || prelude == null) {
      return new World(program, rounds, true, draws, reductions);
    }
    reductions.repeat(start.reductions);
    return World.after(prelude, program, rounds, draws, reductions);
  }

  private @Nullable Start find(
      Program program, int rounds, Reductions reductions, BooleanSupplier mustStop) {
    try {
      while (!lock.tryLock(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS)) {
        if (mustStop.getAsBoolean()) {
          return null;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
    try {
      Optional<Start> known =
          finished.stream().filter(each -> reductions.canRepeat(each.reductions)).findFirst();
      return known.isPresent() ? known.get() : run(program, rounds, reductions.allowed(), mustStop);
    } finally {
      running = 0;
      lock.unlock();
    }
  }

  private @Nullable Start run(
      Program program, int rounds, Set<Reduction> allowed, BooleanSupplier mustStop) {
    Start start =
        unfinished != null && unfinished.allowed.equals(allowed)
            ? unfinished
            : new Start(program, rounds, allowed);
    unfinished = null;
    while (start.advance()) {
      running = start.prelude == null ? running : start.prelude.instructions();
      if (mustStop.getAsBoolean()) {
        unfinished = start;
        return null;
      }
    }
    finished.add(start);
    return start;
  }

  /** A prelude, and the tries that lead to it. */
  private static final class Start {
    final Program program;
    final int rounds;
    final Set<Reduction> allowed;
    final Reductions reductions;

    /** Null between tries, and at the end if it is of no use. */
    @Nullable Prelude prelude;

    private boolean fixesLuck = true;

    Start(Program program, int rounds, Set<Reduction> allowed) {
      this.program = program;
      this.rounds = rounds;
      this.allowed = allowed;
      reductions = new Reductions(allowed);
    }

    /** Returns whether there is more to do. */
    boolean advance() {
      Prelude run = prelude;
      try {
        if (run == null) {
          reductions.forgetUse();
          run = World.prelude(program, rounds, reductions, this::fixes);
        }
        prelude = run;
        if (run.advance()) {
          return true;
        }
      } catch (Reductions.Withdrawn withdrawn) {
        prelude = null;
        return true;
      }
      boolean isLight = run.instructions() < HEAVY;
      if (!Harness.of(program).isUsers()) {
        // A test's usual set-up is no part of a trace either, so only a heavy one gains.
        prelude = isLight || !run.isUsable() ? null : run;
        return false;
      } else if (run.instructions() < LONG
          || !run.isUsable()
          || (isLight && (run.beforeFixedLuck() >= 0 || run.isInAnInitialiser()))) {
        prelude = null;
      }
      fixesLuck = !isLight || run.beforeFixedLuck() < LONG;
      return !fixesLuck;
    }

    /** The program's own luck is what a search should try, unless an initialiser only notes it. */
    private boolean fixes(Luck luck, ThreadState thread) {
      if (!fixesLuck) {
        return false;
      } else if (luck != Luck.DRAW && prelude != null && prelude.isSetUp()) {
        return true;
      }
      List<MethodInfo> open =
          thread.stack().stream()
              .map(ThreadState.Activation::method)
              .filter(MethodInfo::isOutsideTheJdk)
              .toList();
      ClassPath classes = program.classes();
      Optional<String> jar =
          open.isEmpty() ? Optional.empty() : classes.jarOf(open.get(0).owner().name());
      return (jar.isPresent()
              && !jar.equals(classes.jarOf(program.experiment().subject().className())))
          || (luck == Luck.WEAK_CAS
              && thread.libraryCall().filter(call -> !call.name().startsWith("weak")).isPresent())
          || (luck != Luck.DRAW && open.stream().anyMatch(each -> each.name().equals("<clinit>")));
    }
  }
}
