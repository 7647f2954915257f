package io.lockstress.report;

import io.lockstress.results.Check;
import io.lockstress.results.Search;
import io.lockstress.results.Verdict;

/** Adds the words to a result's typed values, for stored files and for callers of the API. */
public final class Wording {
  private Wording() {}

  public static Check of(Check check) {
    Search search = check.search();
    return check.with(
        check.verdicts().stream().map(verdict -> verdict.withDetail(detail(verdict))).toList(),
        search == null ? null : search.withBounds(BoundText.of(search.within())));
  }

  /** The fault, or why there is no answer, or what more a pass has to say. */
  public static String detail(Verdict verdict) {
    Integer most = verdict.mostOvertaken();
    if (verdict.fault() != null) {
      return FaultText.of(verdict.fault());
    } else if (verdict.cause() != null) {
      return CauseText.of(verdict.cause());
    }
    return most == null
        ? verdict.detail()
        : "a waiter is overtaken at most " + (most == 1 ? "once" : most + " times");
  }
}
