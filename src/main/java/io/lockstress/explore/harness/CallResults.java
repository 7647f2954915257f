package io.lockstress.explore.harness;

import io.lockstress.explore.machine.Numbering;
import io.lockstress.history.Result;
import io.lockstress.objects.ResultReader;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Vm;
import io.lockstress.vm.WindowEntry;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Optional;

/** Reads and numbers the results of an object's calls. */
public final class CallResults {
  private final Vm vm;
  private final Object2IntMap<WindowEntry.Returned> known = new Object2IntOpenHashMap<>();
  private final Numbering<Result> results = new Numbering<>(new Object2IntOpenHashMap<>());

  CallResults(Vm vm) {
    this.vm = vm;
  }

  int numberOf(WindowEntry.Returned end) {
    if (!known.containsKey(end)) {
      known.put(end, results.numberOf(read(end)));
    }
    return known.getInt(end);
  }

  Result get(int number) {
    return results.get(number);
  }

  public Result of(WindowEntry.Returned end) {
    return get(numberOf(end));
  }

  private Result read(WindowEntry.Returned end) {
    Optional<Result> result = ResultReader.resultOf(vm, end);
    if (result.isEmpty()) {
      vm.reductions().withdraw(Reduction.CONSTANT_RESULTS);
    }
    return result.orElseThrow();
  }
}
