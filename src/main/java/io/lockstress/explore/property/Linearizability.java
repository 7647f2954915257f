package io.lockstress.explore.property;

import io.lockstress.explore.harness.CallWatch;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;

/** Some order of an object's calls, one at a time, explains their results. */
record Linearizability(CallWatch calls, Claim claim, Findings findings) implements Property {
  @Override
  public void inspect(Visit visit) {
    if (calls.isBroken(visit.machine().seenIn(part -> visit.state()[part]))) {
      findings.fault(
          claim, () -> new Fault.Unexplained(calls.historyOf(visit.way().get(), false)), visit);
    }
  }
}
