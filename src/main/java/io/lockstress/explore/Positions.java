package io.lockstress.explore;

import io.lockstress.explore.machine.Local;
import io.lockstress.explore.machine.WindowMachine;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Location;
import io.lockstress.vm.Op;
import io.lockstress.vm.Values;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Says where each thread is when none can finish: what it wants, and who holds that. */
final class Positions {
  private final World world;
  private final WindowMachine machine;
  private final int[] state;
  private final Snapshot snapshot;

  Positions(World world, WindowMachine machine, int[] state) {
    this.world = world;
    this.machine = machine;
    this.state = state;
    snapshot = world.snapshot(machine, state);
  }

  /** Each line begins with a line break. */
  String inWords() {
    StringBuilder text = new StringBuilder();
    for (int thread = 0; thread < machine.threadCount(); thread++) {
      Local local = machine.local(state[thread]);
      if (matters(local)) {
        text.append('\n').append(snapshot.nameOf(thread)).append(' ').append(positionOf(local));
      }
    }
    return text.toString();
  }

  private boolean matters(Local local) {
    if (world.isProgram()) {
      return !local.isIdle() && (local.ending() == null || local.hasEnded(Ending.Kind.STUCK));
    }
    return local.thread.index >= world.actorCount()
        ? !local.waitsForItsTurn()
        : !local.isResting() || world.workload() == null;
  }

  private String positionOf(Local local) {
    Ending ending = local.ending();
    if (local.isResting()) {
      return "stays away";
    } else if (local.awaitsExit() && world.isProgram()) {
      return "has finished";
    } else if (ending != null) {
      return ending.kind() == Ending.Kind.RETURNED ? "has finished" : ending.detail();
    }
    WindowEntry.Access next = local.next();
    String call =
        world.isProgram()
            ? local
                .thread
                .libraryCall()
                .map(routine -> ", in " + LibraryCalls.nameOf(routine))
                .orElse("")
            : "";
    return (local.source().isEmpty() ? "waits" : "waits at " + local.source())
        + call
        + (next == null ? "" : wantedBy(next));
  }

  private String wantedBy(WindowEntry.Access next) {
    Object lock = next.location().base();
    if (next.op() == Op.AWAIT) {
      return heldBy(
          world.names().of(next.location()),
          other -> other.thread.hasEntered(lock) && !isEntering(other, lock));
    } else if (next.operand() instanceof Wait wait && wait.kind() == Wait.Kind.LOCK) {
      return heldBy(
          world.names().ofLock(lock),
          other ->
              other.thread.own.get(new Location(lock, new Location.Note(other.thread.index)))
                  != null);
    } else if (next.operand() instanceof Wait wait && wait.kind() == Wait.Kind.PARK) {
      Object blocker = snapshot.field(lock, "parkBlocker");
      Object owner = snapshot.field(blocker, "exclusiveOwnerThread");
      return owner == Values.NULL
          ? ""
          : heldBy(
              world.names().ofLock(blocker),
              other -> snapshot.threadAt(other.thread.index).equals(owner));
    }
    return "";
  }

  private static boolean isEntering(Local local, Object monitor) {
    return local.thread.window.stream()
        .anyMatch(
            entry ->
                entry instanceof WindowEntry.Access access
                    && access.op() == Op.AWAIT
                    && access.location().base().equals(monitor));
  }

  private String heldBy(String lock, Predicate<Local> holds) {
    return IntStream.range(0, machine.threadCount())
        .filter(thread -> holds.test(machine.local(state[thread])))
        .mapToObj(thread -> ", for " + lock + ", which " + snapshot.nameOf(thread) + " holds")
        .findFirst()
        .orElse("");
  }
}
