package io.lockstress.objects;

import io.lockstress.history.Workload;
import io.lockstress.results.BadInputException;
import io.lockstress.results.OutcomeCount;
import io.lockstress.results.Plan;
import io.lockstress.scenarios.Caller;
import io.lockstress.scenarios.FreeCaller;
import io.lockstress.scenarios.PlannedCaller;
import io.lockstress.scenarios.RecordingCaller;
import io.lockstress.subject.Code;
import io.lockstress.subject.ListedOutcomes;
import io.lockstress.subject.Oracle;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import io.lockstress.vm.Trap;
import java.util.ArrayList;
import java.util.List;

/** The three tests of an object: one to explore, one to sample, and one that shows a fault. */
record CallScripts(Operations operations, Workload workload) implements Scenario.Scripts {
  @Override
  public Script script() {
    Script script = bound(FreeCaller.class).threads("thread", workload.threads(), "serve");
    return script
        .thread("alone", script.call("serve", holderOf(workload.lone())))
        .choosing(workload);
  }

  @Override
  public Script toSample(int iteration) {
    int threads = workload.threads();
    SampledCalls sampled;
    try {
      sampled =
          new SampledCalls(workload, operations.specification(threads, thread -> 0), iteration);
    } catch (Trap.Unsupported unsupported) {
      throw new BadInputException(
          "what its calls should give is not known: " + unsupported.getMessage(), unsupported);
    }
    Script script = bound(PlannedCaller.class, sampled.table(), threads + 2);
    for (int thread = 0; thread < threads; thread++) {
      script.thread("thread" + thread, script.call("play", thread + 1, thread));
    }
    int holder = holderOf(workload.lone());
    return script
        .first(script.call("play", 0, holder))
        .last(
            Code.block(script.call("play", threads + 1, holder), script.call("outcome")), sampled);
  }

  @Override
  public Script toShow(Plan plan) {
    FixedCalls calls =
        new FixedCalls(
            plan.parts().stream().map(part -> part.stream().map(this::numberOf).toList()).toList());
    Script script =
        operations.creator.addTo(
            new Script(operations.classes, RecordingCaller.class, plan.size()));
    List<Code> parts = new ArrayList<>();
    int place = 0;
    for (List<Integer> part : calls.parts()) {
      Code holder = new Code.Literal(holderOf(calls.threadOf(parts.size())));
      List<Code> steps = new ArrayList<>();
      for (int call : part) {
        steps.add(
            operations
                .calls()
                .get(call)
                .in(script, operations.creator, holder, new Code.Literal(place++)));
      }
      parts.add(new Code.Block(steps));
    }
    for (int thread = 0; thread < workload.threads(); thread++) {
      script.thread("thread" + thread, parts.get(thread + 1));
    }
    return script
        .first(parts.get(0))
        .last(Code.block(parts.get(parts.size() - 1), script.call("results")), outcomesOf(calls));
  }

  private Oracle outcomesOf(FixedCalls calls) {
    return new ListedOutcomes(
        calls.outcomes(workload.specification()).stream()
            .filter(outcome -> !outcome.equals(FixedCalls.WAITS))
            .map(
                outcome ->
                    new OutcomeCount(
                        outcome, OutcomeCount.Grade.ACCEPTABLE, "Some order gives this", 0))
            .toList());
  }

  private int numberOf(String text) {
    return workload
        .calls()
        .filter(call -> workload.textOf(call).equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The source differs: " + text + " is no longer among its calls"));
  }

  private int holderOf(int thread) {
    return Operations.holderOf(thread, workload.threads());
  }

  private Script bound(Class<? extends Caller> fixture, Object... arguments) {
    return Invocation.bound(
        new Script(operations.classes, fixture, arguments), operations.creator, operations.calls());
  }
}
