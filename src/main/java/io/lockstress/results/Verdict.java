package io.lockstress.results;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/**
 * What one check found about one claim.
 *
 * @param severity what a fault would mean, which stored files call its stake
 * @param count how many samples showed the fault
 * @param detail the fault or the cause in words, which are added when the check is recorded
 * @param plan the calls that showed the fault, where Lockstress chose them
 * @param fault present just if the evidence is of a fault
 * @param cause present just if the claim is inconclusive or was not checked
 * @param mostOvertaken if overtaking is bounded, how often a waiter can be passed
 */
public record Verdict(
    Claim claim,
    Evidence evidence,
    @JsonProperty("stake") Severity severity,
    long count,
    String detail,
    @Nullable Trace trace,
    @Nullable Plan plan,
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OldText.Derived.class)
        @Nullable Fault fault,
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = OldText.Derived.class)
        @Nullable Cause cause,
    @Nullable Integer mostOvertaken) {
  /** For callers that make a verdict from text: how it starts if a check never had its turn. */
  public static final String NOT_RUN = OldText.NOT_RUN;

  /** The same, if a search met one of its limits. */
  public static final String OUT_OF_TIME = OldText.OUT_OF_TIME;

  public static final String OUT_OF_MEMORY = OldText.OUT_OF_MEMORY;

  /** The same, for the line that says that an exception needs no concurrency. */
  public static final String THROWS_ALONE = OldText.THROWS_ALONE;

  private static final int MAX_STACK_LINES = 40;

  /** A damaged file can lack any part, which its reader then names. */
  public Verdict {
    if (claim != null && evidence != null && detail != null) {
      fault = fault == null && evidence.isFault() ? OldText.fault(claim, detail) : fault;
      cause =
          cause == null && !evidence.isFault() && !evidence.isClean()
              ? OldText.cause(detail)
              : cause;
    }
  }

  /** A verdict of which there is only text. */
  public Verdict(
      Claim claim,
      Evidence evidence,
      Severity severity,
      long count,
      String detail,
      @Nullable Trace trace,
      @Nullable Plan plan) {
    this(claim, evidence, severity, count, detail, trace, plan, null, null, null);
  }

  public static Verdict of(Claim claim, Evidence evidence, Severity severity, String detail) {
    return new Verdict(claim, evidence, severity, 0, detail, null, null);
  }

  public static Verdict possible(
      Claim claim,
      Severity severity,
      Fault fault,
      @Nullable Trace trace,
      @Nullable CallHistory calls) {
    Plan plan = calls == null ? null : calls.plan();
    return new Verdict(claim, Evidence.POSSIBLE, severity, 0, "", trace, plan, fault, null, null);
  }

  public static Verdict observed(Claim claim, Severity severity, long count, Fault fault) {
    Plan plan = fault instanceof Fault.Unexplained calls ? calls.history().plan() : null;
    return new Verdict(
        claim, Evidence.OBSERVED, severity, count, "", null, plan, fault, null, null);
  }

  public static Verdict impossible(
      Claim claim, Severity severity, @Nullable Integer mostOvertaken) {
    return new Verdict(
        claim, Evidence.IMPOSSIBLE, severity, 0, "", null, null, null, null, mostOvertaken);
  }

  public static Verdict notObserved(Claim claim, Severity severity) {
    return of(claim, Evidence.NOT_OBSERVED, severity, "");
  }

  public static Verdict inconclusive(Claim claim, Severity severity, Cause cause) {
    return new Verdict(
        claim, Evidence.INCONCLUSIVE, severity, 0, "", null, null, null, cause, null);
  }

  public static Verdict notChecked(Claim claim, Severity severity, Cause cause) {
    return new Verdict(claim, Evidence.NOT_CHECKED, severity, 0, "", null, null, null, cause, null);
  }

  /** For callers that make a verdict from text: the detail of a mistake in Lockstress. */
  public static String ownError(Throwable error) {
    StringWriter stack = new StringWriter();
    error.printStackTrace(new PrintWriter(stack));
    return "Lockstress itself failed, which says nothing about the subject. Please report it, with"
        + " the stack trace.\n"
        + stack.toString().lines().limit(MAX_STACK_LINES).collect(joining("\n"));
  }

  public Verdict withSeverity(Severity other) {
    return new Verdict(
        claim, evidence, other, count, detail, trace, plan, fault, cause, mostOvertaken);
  }

  public Verdict withCount(long other) {
    return new Verdict(
        claim, evidence, severity, other, detail, trace, plan, fault, cause, mostOvertaken);
  }

  public Verdict withDetail(String words) {
    return new Verdict(
        claim, evidence, severity, count, words, trace, plan, fault, cause, mostOvertaken);
  }

  public boolean wasNotRun() {
    return evidence == Evidence.INCONCLUSIVE && cause != null && !cause.began();
  }

  /** Whether more time or memory might give it an answer. */
  public boolean wasCutShort() {
    return wasNotRun()
        || (evidence == Evidence.INCONCLUSIVE
            && cause != null
            && cause.limit() != null
            && cause.limit() != Cause.Limit.INTERRUPT);
  }

  /** The first line of the detail. */
  public String headline() {
    return detail.lines().findFirst().orElse("");
  }
}
