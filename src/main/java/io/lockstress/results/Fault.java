package io.lockstress.results;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What broke. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Fault.Threw.class, name = "threw"),
  @JsonSubTypes.Type(value = Fault.Hang.class, name = "hang"),
  @JsonSubTypes.Type(value = Fault.Outcome.class, name = "outcome"),
  @JsonSubTypes.Type(value = Fault.Unexplained.class, name = "unexplained"),
  @JsonSubTypes.Type(value = Fault.Races.class, name = "races"),
  @JsonSubTypes.Type(value = Fault.Crowded.class, name = "crowded"),
  @JsonSubTypes.Type(value = Fault.Starved.class, name = "starved"),
  @JsonSubTypes.Type(value = Fault.Overtaken.class, name = "overtaken"),
  @JsonSubTypes.Type(value = Fault.Lingering.class, name = "lingering"),
  @JsonSubTypes.Type(value = Fault.Unlikely.class, name = "unlikely")
})
public sealed interface Fault {
  /** Whether it is, or comes from, threads that never finish. */
  default boolean hangs() {
    return false;
  }

  /** The exception that it is, or comes from. */
  default Optional<Thrown> thrown() {
    return Optional.empty();
  }

  /**
   * An exception that nothing caught.
   *
   * @param thread its name, or empty where threads have none worth giving
   * @param alone present if it throws even with one thread
   */
  record Threw(String thread, Thrown exception, boolean inSetUp, @Nullable Alone alone)
      implements Fault {
    @Override
    public Optional<Thrown> thrown() {
      return Optional.of(exception);
    }
  }

  /**
   * What a subject that throws with one thread seems to take for granted.
   *
   * @param threadClass for {@link Assumption#OWN_THREAD_CLASS}, its name
   */
  record Alone(Assumption assumption, String threadClass) {}

  /** Something that a subject expects of its threads, and the actors do not give. */
  enum Assumption {
    UNKNOWN,
    OWN_THREAD_CLASS,
    SMALL_THREAD_IDS,
    THREAD_NAMES;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  /**
   * A deadlock or a livelock.
   *
   * @param history the calls so far, if Lockstress chose them
   */
  record Hang(List<Position> threads, @Nullable CallHistory history) implements Fault {
    @Override
    public boolean hangs() {
      return true;
    }
  }

  /**
   * A forbidden outcome.
   *
   * @param description what the test says of it
   * @param behind in a termination test, the hang or the exception that it stands for
   */
  record Outcome(String outcome, String description, @Nullable Fault behind) implements Fault {
    public static Outcome of(OutcomeCount graded, @Nullable Fault behind) {
      return new Outcome(graded.outcome(), graded.description(), behind);
    }

    @Override
    public boolean hangs() {
      return behind != null && behind.hangs();
    }

    @Override
    public Optional<Thrown> thrown() {
      return Optional.ofNullable(behind).flatMap(Fault::thrown);
    }
  }

  /** Results that no one-at-a-time order gives. */
  record Unexplained(CallHistory history) implements Fault {}

  /** Data races, of which the trace shows the first. */
  record Races(List<Race> races) implements Fault {}

  /** More threads are inside than fit. */
  record Crowded(int capacity) implements Fault {}

  /**
   * A thread never gets in.
   *
   * @param thread the one that keeps trying, or null if one is blocked
   */
  record Starved(@Nullable Integer thread, boolean othersEnter) implements Fault {}

  /**
   * A thread that has left the doorway is passed.
   *
   * @param by the later arrival, or null if it can be passed any number of times
   */
  record Overtaken(int waiter, @Nullable Integer by) implements Fault {}

  /** A program has ended, and these idle threads of pools or timers would keep its JVM alive. */
  record Lingering(List<String> threads) implements Fault {}

  /** A fault that needs what a real scheduler hardly ever does, and so is only a warning. */
  record Unlikely(Need needs, Fault fault) implements Fault {
    @Override
    public boolean hangs() {
      return fault.hangs();
    }

    @Override
    public Optional<Thrown> thrown() {
      return fault.thrown();
    }
  }

  /** What an unlikely fault needs. */
  enum Need {
    /** A timeout of a second or more ends while another thread could run. */
    LONG_TIMEOUT,
    /** Threads that back off for a random time collide every time. */
    ENDLESS_BAD_LUCK;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  /**
   * A fault that came as text alone, with the parts that {@link OldText} found in it.
   *
   * @param excerpt what a sentence can quote of it
   * @param source the first line that it names, or empty
   * @param alone its lines about throwing with one thread, or empty
   */
  record Worded(String text, boolean hangs, String excerpt, String source, String alone)
      implements Fault {}
}
