package io.lockstress.explore.property;

import io.lockstress.explore.harness.Snapshot;
import io.lockstress.explore.harness.World;
import io.lockstress.explore.machine.LocalState;
import io.lockstress.results.Claim;
import io.lockstress.results.Fault;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** No idle pool keeps the JVM from ending. While a daemon can move, it may yet stop the pool. */
record JvmExit(World world, Findings findings) implements Property {
  @Override
  public void inspect(Visit visit) {
    int main = world.threadTable().main();
    if (!visit.local(main).awaitsExit() || !findings.wantsWarningOf(Claim.JVM_EXITS)) {
      return;
    }
    List<Integer> idle =
        IntStream.range(0, visit.threads())
            .filter(
                thread -> {
                  LocalState local = visit.local(thread);
                  return !local.thread.daemon && local.isIdle() && !local.waitsForItsTurn();
                })
            .boxed()
            .toList();
    BitSet obliged = visit.machine().obliged(visit.state());
    if (!idle.isEmpty() && obliged.get(main) && obliged.cardinality() == 1) {
      Snapshot snapshot = world.snapshot(visit.machine(), visit.state());
      findings.warn(
          Claim.JVM_EXITS,
          () -> new Fault.Lingering(idle.stream().map(snapshot::nameOf).toList()),
          visit);
    }
  }
}
