package io.lockstress.results;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/**
 * What one check found about one claim.
 *
 * @param severity what a fault would mean, which stored files call its stake
 * @param count how many samples showed the fault
 * @param detail the fault, or the reason that there is no answer
 * @param plan the calls that showed the fault, where Lockstress chose them
 */
public record Verdict(
    Claim claim,
    Evidence evidence,
    @JsonProperty("stake") Severity severity,
    long count,
    String detail,
    @Nullable Trace trace,
    @Nullable Plan plan) {
  /** How the detail starts when a check never had its turn. */
  public static final String NOT_RUN = "not run: ";

  /** How the detail starts when a search met one of its limits. */
  public static final String OUT_OF_TIME = "the budget ran out";

  public static final String OUT_OF_MEMORY = "memory ran out";

  /** The line of a detail that says that an exception needs no concurrency. */
  public static final String THROWS_ALONE =
      "It throws even with one thread alone, so this is no fault of concurrency.";

  private static final int MAX_STACK_LINES = 40;

  public static Verdict of(Claim claim, Evidence evidence, Severity severity, String detail) {
    return new Verdict(claim, evidence, severity, 0, detail, null, null);
  }

  /** The detail for a check that a mistake in Lockstress ended. */
  public static String ownError(Throwable error) {
    StringWriter stack = new StringWriter();
    error.printStackTrace(new PrintWriter(stack));
    return "Lockstress itself failed, which says nothing about the subject. Please report it, with"
        + " the stack trace.\n"
        + stack.toString().lines().limit(MAX_STACK_LINES).collect(joining("\n"));
  }

  public Verdict withSeverity(Severity newSeverity) {
    return new Verdict(claim, evidence, newSeverity, count, detail, trace, plan);
  }

  public boolean wasNotRun() {
    return evidence == Evidence.INCONCLUSIVE && detail.startsWith(NOT_RUN);
  }

  public boolean wasCutShort() {
    return wasNotRun()
        || (evidence == Evidence.INCONCLUSIVE
            && (detail.startsWith(OUT_OF_TIME) || detail.startsWith(OUT_OF_MEMORY)));
  }

  /** The first line of the detail. */
  public String headline() {
    return detail.lines().findFirst().orElse("");
  }
}
