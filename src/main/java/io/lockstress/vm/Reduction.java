package io.lockstress.vm;

import io.lockstress.results.Difference;
import io.lockstress.results.Names;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Every reduction: a way to do with fewer states or steps than the real code has. Each can be
 * turned off alone, by its name. One of the {@linkplain Scope#RUNTIME runtime} gives the real
 * outcomes as long as the program does not do certain things, and is withdrawn the moment that it
 * does.
 *
 * <p>Replay strings hold their positions, so a new one goes last.
 */
public enum Reduction {
  /**
   * Until something looks at a queue or waits a second or more, or the user's code both wakes a
   * thread and could tell that a waiter has used that up.
   */
  UNQUEUED_WAITERS(Difference.UNQUEUED_WAITERS),
  /** Until there is an interrupt, a waiter that is not queued need not look for one. */
  NO_INTERRUPTS(Scope.RUNTIME),
  /** Until the user's code or a timed join takes a thread's monitor, its end need not. */
  DIRECT_JOINS(Scope.RUNTIME),
  /** Until the clock is read, a sleep need not move it. */
  UNREAD_CLOCK(Scope.RUNTIME),
  /** Until the clock is read, or something unparks or interrupts, a nap only passes time. */
  UNCOUNTED_NAPS(Scope.RUNTIME),
  /** Until it is lowered or read, a hold count that is already large need not grow. */
  CAPPED_HOLDS(Difference.CAPPED_HOLDS),

  /** Until a call returns an object that is no constant, threads need not read results. */
  CONSTANT_RESULTS(Scope.RUNTIME),
  /** Until something asks how many threads are running, they need not be counted. */
  UNCOUNTED_THREADS(Scope.RUNTIME),

  /**
   * Unless a constructor starts a thread or draws one random number, set-up can run once, before
   * the search.
   */
  LONE_SET_UP(Scope.RUNTIME),
  /**
   * Until anything starts a thread, the arbiter can run on each final state, outside the search.
   */
  LONE_ARBITER(Scope.RUNTIME),
  /**
   * A program's class is initialised ahead until {@link EarlyInitialisers} sees that it matters.
   */
  EARLY_INITIALISERS(Scope.RUNTIME),
  /** Until a fault may depend on their sum, waits of less than a second take no time. */
  TIMELESS_NAPS(Scope.RUNTIME),
  /**
   * Until a loop that may never end draws from it, a seeded generator need not give up its seed.
   */
  REAL_SEEDS(Scope.RUNTIME),
  /** Until two threads conflict on a field, each keeps its own copy. */
  THREAD_LOCAL_DATA(Scope.THREAD),
  /** A thread forgets the locals, spin counters and objects that cannot matter any more. */
  DEAD_LOCALS(Scope.THREAD),
  /** A thread does not run ahead through an idle turn of a loop, and an exchanger does not spin. */
  IDLE_SPINS(Scope.THREAD),
  /** A jump of the clock that its reader cannot tell is left to the next reading. */
  UNSEEN_CLOCK_JUMPS(Scope.THREAD),
  /** Of an object's scenarios, those that only swap threads or repeat a state are skipped. */
  CALL_SYMMETRY(Scope.THREAD),
  /** A search under sc that meets no data race answers for the other models. */
  RACE_FREEDOM(Scope.THREAD),
  /** An access that does not race is taken together with the step before it. */
  TRANSACTIONS(Scope.SEARCH),
  /** Only threads whose next steps conflict with nothing that the others may do are moved. */
  STUBBORN_SETS(Scope.SEARCH),
  /** Of several threads that behave alike and are at the same point, only the first moves. */
  SYMMETRY(Scope.SEARCH),
  /** States that differ only in shared memory which is overwritten before it is read are one. */
  DEAD_VARIABLES(Scope.SEARCH),
  /** What is written and never read is left out of the state. */
  WRITE_ONLY_DATA(Scope.SEARCH),
  /** What a program does before anything can vary is run once, if it is long. */
  PRELUDE(Scope.RUNTIME),
  /** Until the numbers for threads run out, one that has ended need not give its number back. */
  UNREUSED_THREADS(Scope.RUNTIME),
  /** A move that commutes with all that the others can still do, by their values, goes alone. */
  INDEPENDENT_MOVES(Scope.SEARCH),
  /** Until something asks for a thread's state, threads need not say what they hold and await. */
  UNWATCHED_THREADS(Scope.RUNTIME),

  /** A sample copies private arrays in one go, and has the host's JDK work on its strings. */
  INTRINSICS(Scope.RUNTIME);

  /** What a reduction works on. */
  public enum Scope {
    /** It skips some of the work of the JDK or of the harness. */
    RUNTIME,
    /** It keeps every order of the shared accesses. */
    THREAD,
    /** It leaves out orders or states, and so a small search goes without it. */
    SEARCH
  }

  private final Scope scope;

  /** What the bounds say of it, if anything. */
  final @Nullable Difference difference;

  Reduction(Difference difference) {
    this.scope = Scope.RUNTIME;
    this.difference = difference;
  }

  Reduction(Scope scope) {
    this.scope = scope;
    this.difference = null;
  }

  public static Set<Reduction> of(Scope... scopes) {
    Set<Reduction> some = EnumSet.allOf(Reduction.class);
    some.removeIf(each -> !List.of(scopes).contains(each.scope));
    return some;
  }

  public static Reduction named(String name) {
    return Names.parse(Reduction.class, "reduction", name);
  }
}
