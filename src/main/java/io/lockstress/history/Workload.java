package io.lockstress.history;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The calls that threads may make of an object, and what they should give. A call's number is its
 * index.
 *
 * @param threads how many run at once. One more makes the earlier and the later calls.
 * @param ownSpecification whether the specification's states are the subject's own
 */
public record Workload(
    List<Operation> operations,
    Specification specification,
    int threads,
    boolean ownSpecification) {

  /** The thread that runs only while no other does. */
  public int lone() {
    return threads;
  }

  public IntStream calls() {
    return IntStream.range(0, operations.size());
  }

  public String textOf(int call) {
    return operations.get(call).text();
  }

  /** Whether it makes no difference, in that state, which thread makes which calls. */
  boolean isSymmetricAt(int state) {
    return ownSpecification
        && calls()
            .allMatch(
                call ->
                    operations.get(call).caller() == Operation.ANYONE
                        && IntStream.range(0, threads)
                                .mapToObj(thread -> specification.step(state, thread, call))
                                .distinct()
                                .count()
                            == 1);
  }
}
