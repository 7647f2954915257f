package io.lockstress.results;

/** A way in which the explorer differs from a JVM. A search records each one that it meets. */
public enum Difference {
  UNQUEUED_WAITERS(Effect.HIDES),
  CAPPED_HOLDS(Effect.HIDES),
  SPIN_COUNTERS(Effect.HIDES),
  MISALIGNED_ACCESSES(Effect.HIDES),
  ONE_SPURIOUS_WAKE_UP(Effect.HIDES),
  EARLY_INITIALISATION(Effect.HIDES),
  THREAD_OF_AN_INITIALISER(Effect.HIDES),
  COARSE_CLOCK(Effect.HIDES),
  CLOCK_OF_CALLS(Effect.HIDES),
  CAPPED_TIMEOUTS(Effect.HIDES),
  LONG_TIMEOUTS(Effect.HIDES),
  UNCOUNTED_NAPS(Effect.HIDES),
  FINAL_FIELDS(Effect.HIDES),
  LATE_PROPERTIES(Effect.HIDES),
  VIRTUAL_THREAD_CARRIERS(Effect.HIDES),
  WIDE_RANDOM_RANGES(Effect.HIDES),
  RANDOM_IN_SET_UP(Effect.HIDES),
  FIXED_START(Effect.HIDES),
  SUBCLASS_MOCKS(Effect.HIDES),
  RANDOM_SUBCLASS(Effect.HIDES),
  RANDOM_SEED_IGNORED(Effect.INVENTS),
  LONGEST_PAUSES(Effect.HIDES),
  RANDOM_UUIDS(Effect.HIDES),
  ALLOCATED_BYTES(Effect.INVENTS),
  LOG_CALLERS(Effect.INVENTS),
  /** Only results that an earlier release has stored have it. */
  ANNOTATIONS(Effect.INVENTS),
  PROCESSORS(Effect.HIDES),
  NO_COLLECTOR(Effect.HIDES),
  HEAP_SIZE(Effect.HIDES),
  FIXED_DATE(Effect.HIDES),
  PROCESS_ID(Effect.HIDES),
  IDENTITY_HASHES(Effect.HIDES),
  REUSED_HASHES(Effect.INVENTS),
  IMMUTABLE_ORDER(Effect.HIDES),
  FILLED_CACHES(Effect.HIDES),
  OPEN_JDK(Effect.HIDES),
  ONE_MODULE(Effect.INVENTS),
  EAGER_PACKAGES(Effect.HIDES),
  CONSOLE_MONITOR(Effect.HIDES),
  LOG_HANDLERS_LEFT_OPEN(Effect.HIDES),
  UNSAFE_BLOCKS(Effect.HIDES),
  WILD_ADDRESSES(Effect.INVENTS),
  UNCHECKED_HANDLES(Effect.HIDES),
  OWN_MESSAGES(Effect.INVENTS),
  STACK_TRACES(Effect.INVENTS),
  FILES_IN_MEMORY(Effect.HIDES),
  SECURE_RANDOM(Effect.HIDES),
  LONE_HOST(Effect.HIDES),
  THREAD_VIEWS(Effect.HIDES),
  IDLE_COLLECTION(Effect.INVENTS),
  PLATFORM_BEANS(Effect.INVENTS);

  /** What a difference does to a verdict. */
  public enum Effect {
    /** A JVM has executions that the search lacks, which weakens a pass. */
    HIDES,
    /** The search has executions that no JVM has, so a fault that follows proves nothing. */
    INVENTS
  }

  private final Effect effect;

  Difference(Effect effect) {
    this.effect = effect;
  }

  public Effect effect() {
    return effect;
  }

  /** Whether it is a matter of chance, which a search fixes and each sample draws anew. */
  public boolean isLuck() {
    return this == WIDE_RANDOM_RANGES || this == IDENTITY_HASHES || this == IMMUTABLE_ORDER;
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
