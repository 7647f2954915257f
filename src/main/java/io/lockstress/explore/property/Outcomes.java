package io.lockstress.explore.property;

import io.lockstress.results.Claim;
import io.lockstress.rewrite.Program;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Counts how executions end, and reports the endings that break a claim. */
final class Outcomes {
  final Grader grader;
  final Map<String, Long> counts = new TreeMap<>();
  private final Findings findings;

  Outcomes(Program program, Findings findings) {
    grader = new Grader(program);
    this.findings = findings;
  }

  /** Returns whether it counts. */
  boolean add(Grader.Grade grade, Visit visit, IntPredicate culprits) {
    Claim broken = grade.broken();
    boolean real = broken == null || findings.fault(broken, grade.fault(), visit, culprits);
    if (real && grade.outcome() != null) {
      counts.merge(grade.outcome(), 1L, Long::sum);
    }
    return real;
  }
}
