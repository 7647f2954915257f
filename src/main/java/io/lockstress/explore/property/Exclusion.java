package io.lockstress.explore.property;

import io.lockstress.results.Fault;
import io.lockstress.subject.Scenario;
import io.lockstress.vm.Stage;

/** The critical section never holds more threads than it has room for. */
final class Exclusion implements Property {
  private final Scenario scenario;
  private final Findings findings;

  /** Whether a thread has been seen trying to enter while another was inside. */
  boolean contended;

  Exclusion(Scenario scenario, Findings findings) {
    this.scenario = scenario;
    this.findings = findings;
  }

  @Override
  public void inspect(Visit visit) {
    int inside = 0;
    boolean trying = false;
    for (int thread = 0; thread < visit.threads(); thread++) {
      Stage stage = visit.local(thread).thread.stage;
      inside += stage == Stage.INSIDE ? 1 : 0;
      trying |= stage.isTrying();
    }
    contended |= inside > 0 && trying;
    if (inside > scenario.capacity()) {
      findings.fault(scenario.onForbidden(), () -> new Fault.Crowded(scenario.capacity()), visit);
    }
  }

  @Override
  public void moved(Visit visit, int thread) {
    inspect(visit);
  }
}
