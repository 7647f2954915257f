package io.lockstress.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a claim has no answer. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Cause.NotRun.class, name = "not-run"),
  @JsonSubTypes.Type(value = Cause.CutShort.class, name = "cut-short"),
  @JsonSubTypes.Type(value = Cause.Unsupported.class, name = "unsupported"),
  @JsonSubTypes.Type(value = Cause.Invented.class, name = "invented"),
  @JsonSubTypes.Type(value = Cause.OwnError.class, name = "own-error"),
  @JsonSubTypes.Type(value = Cause.Refused.class, name = "refused"),
  @JsonSubTypes.Type(value = Cause.Unrunnable.class, name = "unrunnable"),
  @JsonSubTypes.Type(value = Cause.ForkLost.class, name = "fork-lost"),
  @JsonSubTypes.Type(value = Cause.Stalled.class, name = "stalled"),
  @JsonSubTypes.Type(value = Cause.NoDoorway.class, name = "no-doorway"),
  @JsonSubTypes.Type(value = Cause.Unjudged.class, name = "unjudged")
})
public sealed interface Cause {
  /** The limit that was met, if that is all that stood in the way. */
  default @Nullable Limit limit() {
    return null;
  }

  /** Whether the check had its turn. */
  default boolean began() {
    return true;
  }

  /** What can end a check early. */
  enum Limit {
    BUDGET,
    MEMORY,
    /** The most states that a search can hold, however much memory there is. */
    STATES,
    INTERRUPT;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  /** The check never had its turn. */
  record NotRun(Limit limit) implements Cause {
    @Override
    public boolean began() {
      return false;
    }
  }

  /**
   * A search met a limit.
   *
   * @param states 0 if they are not known
   * @param samples how many whole executions were sampled beside the search
   * @param unfinished how many more were cut off, since they did not end
   * @param endless whether its threads came for ever, to judge fairness
   */
  record CutShort(Limit limit, long states, long samples, long unfinished, boolean endless)
      implements Cause {
    public CutShort(Limit limit, long states, long samples, boolean endless) {
      this(limit, states, samples, 0, endless);
    }
  }

  /**
   * The explorer cannot interpret something.
   *
   * @param what a clause that names it
   * @param source the user's line, or empty
   * @param initialising the class whose initialiser needed it, or empty
   * @param libraries the jars between that line and the gap, the outermost first
   */
  record Unsupported(
      String what,
      String source,
      String initialising,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> libraries)
      implements Cause {
    public Unsupported {
      libraries = libraries == null ? List.of() : List.copyOf(libraries);
    }

    public Unsupported(String what, String source, String initialising) {
      this(what, source, initialising, List.of());
    }
  }

  /** A fault showed, but only after the explorer had done what a JVM would not. */
  record Invented(Encounter invention, Fault fault) implements Cause {}

  /** A mistake in Lockstress. */
  record OwnError(Thrown error) implements Cause {
    public static OwnError of(Throwable error) {
      return new OwnError(Thrown.of(error, frame -> false));
    }
  }

  /** The subject does not suit this check, as a {@link BadInputException} said. */
  record Refused(String message) implements Cause {}

  /** An error that says that the code could not be run, and nothing about what it does. */
  record Unrunnable(Thrown error) implements Cause {}

  /**
   * A fork stopped answering.
   *
   * @param exited whether it ended in the middle of sampling
   * @param output the last that it printed
   */
  record ForkLost(boolean exited, String output) implements Cause {}

  /** Nothing finished on hardware for so long, although not every thread was stuck. */
  record Stalled(int seconds, boolean program, List<Position> threads) implements Cause {}

  /** No thread waited after it wrote the field that the entry names as its doorway. */
  record NoDoorway(String field) implements Cause {}

  /** Something else that the check found kept it from judging this claim. */
  record Unjudged(Reason reason) implements Cause {}

  /** What kept a claim from being judged. */
  enum Reason {
    STOPPED_AT_FAULT,
    EXCEPTION_FIRST,
    HANG_FIRST,
    SET_UP_FAILED,
    NO_SAMPLE_FINISHED,
    SMALLER_SCENARIO_FAILS,
    REPLAY_DOES_NOT_FIT,
    ROUNDS_UNFINISHED,
    THREAD_ABORTED,
    /** The fault is possible under tso, and a bound may have kept the search under arm from it. */
    POSSIBLE_UNDER_TSO;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  /** A cause that came as text alone, with the parts that {@link OldText} found in it. */
  record Worded(String text, @Nullable Limit limit, boolean began) implements Cause {}
}
