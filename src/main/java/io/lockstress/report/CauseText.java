package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Cause;

/** The words for why a claim has no answer. */
public final class CauseText {
  private static final int MOST_STACK_LINES = 40;

  private CauseText() {}

  /** Its first line is a clause that stands alone. */
  public static String of(Cause cause) {
    if (cause instanceof Cause.NotRun notRun) {
      return "not run: " + limit(notRun.limit());
    } else if (cause instanceof Cause.CutShort cut) {
      return limit(cut.limit())
          + (cut.states() == 0 ? "" : " after " + Phrases.plural(cut.states(), "state"))
          + (cut.samples() == 0
              ? ""
              : (cut.states() == 0 ? " after " : " and ")
                  + Phrases.plural(cut.samples(), "sampled execution"))
          + (cut.unfinished() == 0
              ? ""
              : "; "
                  + Phrases.plural(cut.unfinished(), "execution")
                  + " ran too long to be followed to the end")
          + (cut.endless()
              ? "; endless rounds have no end of states if counters or nodes keep growing"
              : "");
    } else if (cause instanceof Cause.Unsupported gap) {
      return gap.what()
          + Phrases.at(gap.source())
          + (gap.libraries().isEmpty() ? "" : ", through " + Phrases.all(gap.libraries()))
          + (gap.initialising().isEmpty() ? "" : ", while initialising " + gap.initialising());
    } else if (cause instanceof Cause.Invented invented) {
      return "a fault showed only after the explorer differed from a JVM"
          + Phrases.at(invented.invention().source())
          + ": "
          + DifferenceText.of(invented.invention().difference())
          + "\nA JVM may never do what followed: "
          + FaultText.of(invented.fault());
    } else if (cause instanceof Cause.OwnError own) {
      return "Lockstress itself failed, which says nothing about the subject. Please report it,"
          + " with the stack trace.\n"
          + ThrownText.inFull(own.error()).lines().limit(MOST_STACK_LINES).collect(joining("\n"));
    } else if (cause instanceof Cause.Refused refused) {
      return refused.message();
    } else if (cause instanceof Cause.Unrunnable unrunnable) {
      return ThrownText.brief(unrunnable.error());
    } else if (cause instanceof Cause.ForkLost lost) {
      return (lost.exited()
              ? "the fork crashed, or the subject called System.exit: "
              : "the fork failed: ")
          + lost.output();
    } else if (cause instanceof Cause.Stalled stalled) {
      return (stalled.program()
              ? "the program did not end in "
                  + stalled.seconds()
                  + " s, but a thread still ran or slept"
              : "no call finished in "
                  + stalled.seconds()
                  + " s, but a thread slept or got no processor time")
          + ", so this may be no hang"
          + FaultText.positions(stalled.threads());
    } else if (cause instanceof Cause.NoDoorway doorway) {
      return "no thread waited after writing the doorway field '" + doorway.field() + "'";
    }
    return cause instanceof Cause.Unjudged unjudged
        ? reason(unjudged.reason())
        : ((Cause.Worded) cause).text();
  }

  /** A clause without the particulars of one check. */
  static String gist(Cause cause) {
    return cause.limit() != null ? limit(cause.limit()) : Phrases.firstLine(of(cause));
  }

  private static String limit(Cause.Limit limit) {
    return switch (limit) {
      case BUDGET -> "the budget ran out";
      case MEMORY -> "memory ran out";
      case STATES -> "the search grew too large for any memory";
      case INTERRUPT -> "interrupted";
    };
  }

  private static String reason(Cause.Reason reason) {
    return switch (reason) {
      case STOPPED_AT_FAULT -> "the search stopped after another fault";
      case EXCEPTION_FIRST -> "an exception ended some executions first";
      case HANG_FIRST -> "every execution hung first";
      case SET_UP_FAILED -> "set-up did not finish";
      case NO_SAMPLE_FINISHED -> "another fault came before any sample finished";
      case SMALLER_SCENARIO_FAILS -> "a smaller scenario already fails in this mode and model";
      case REPLAY_DOES_NOT_FIT ->
          "the replay shows no fault, or does not fit: the code, the JDK or Lockstress has changed"
              + " since it was printed. Explore without it";
      case ROUNDS_UNFINISHED -> "the search of the rounds did not finish";
      case THREAD_ABORTED -> "a thread threw or could not be interpreted";
      case POSSIBLE_UNDER_TSO ->
          "the fault is possible under tso, and a bound may have kept this search from it";
    };
  }
}
