package io.lockstress.explore.harness;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.DirectBus;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Term;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.function.IntFunction;

/** Reads the objects of one state, to name its threads. */
public final class Snapshot {
  private final Vm vm;
  private final DirectBus memory;
  private final IntFunction<String> roles;

  /** {@code roles} names the actors and main. */
  Snapshot(Vm vm, DirectBus memory, IntFunction<String> roles) {
    this.vm = vm;
    this.memory = memory;
    this.roles = roles;
  }

  /** A started thread goes by its number, and by the name that the program gave it. */
  public String nameOf(int thread) {
    String given =
        thread > vm.threadTable().main() && field(threadAt(thread), "name") instanceof Ref name
            ? memory.textOf(name)
            : "";
    return roles.apply(thread) + (given.matches("|Thread-\\d+") ? "" : " (" + given + ")");
  }

  public Object threadAt(int thread) {
    boolean started = thread > vm.threadTable().main();
    Klass table = vm.klass(Boundary.GUEST + (started ? "Lives" : "Threads$All"));
    Object all =
        memory.read(
            new Location(table, table.field(started ? "BY_INDEX" : "THREADS").orElseThrow()));
    Object element = all instanceof Ref ? memory.read(new Location(all, thread)) : Values.NULL;
    return started ? field(element, "thread") : element;
  }

  /** The null value if there is no such object or field. */
  public Object field(Object object, String name) {
    return object instanceof Ref known
        ? known
            .type()
            .field(name)
            .map(field -> memory.read(new Location(known, field)))
            .filter(value -> !Term.isPending(value))
            .orElse(Values.NULL)
        : Values.NULL;
  }
}
