package io.lockstress.explore.vm;

import io.lockstress.subject.ClassPath;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Methods that the explorer runs itself. Each gives null for a call that is left to the
 * interpreter.
 */
final class Intrinsics {
  private Intrinsics() {}

  static @Nullable Object call(String owner, Call call) {
    return switch (owner) {
      case "io/lockstress/scenarios/Phase" -> phase(call);
      case StandIns.PACKAGE + "Primitives" -> primitive(call);
      case "java/lang/Thread" -> thread(call);
      default -> {
        if (StandIns.isRandomSource(owner)) {
          yield randomSource(owner, call);
        }
        yield ClassPath.isJdk(owner) ? LibraryIntrinsics.call(owner, call) : null;
      }
    };
  }

  private static @Nullable Object phase(Call call) {
    Vm.Script script = call.run.vm.script();
    return switch (call.name) {
      case "rounds" -> call.count() == 1 && script.rounds() > 0 ? script.rounds() : null;
      case "isWatched" -> Values.of(true);
      case "arrive" -> mark(call, Stage.DOORWAY, Values.NOTHING);
      case "enter" -> mark(call, Stage.INSIDE, Values.of(script.usesData()));
      case "leave" -> mark(call, Stage.OUTSIDE, Values.NOTHING);
      default -> null;
    };
  }

  private static Object mark(Call call, Stage stage, Object result) {
    call.run.bus.mark(call.run.thread, stage);
    return result;
  }

  private static @Nullable Object thread(Call call) {
    return switch (call.name) {
      case "currentThread" -> call.run.vm.thread(call.run.thread.index);
      case "onSpinWait", "yield" -> Values.NOTHING;
      case "getId", "threadId" -> call.get(0, Ref.class).serial() + 1L;
      case "getName", "toString" -> "thread " + call.get(0, Ref.class).serial();
      case "isVirtual" -> Values.of(false);
      case "holdsLock" ->
          Values.of(call.run.thread.monitorDepths.containsKey(call.get(0, Object.class)));
      default ->
          throw new Halt.Unsupported(
              "Thread." + call.name + " cannot be interpreted: only actors are threads here");
    };
  }

  /** A source of random numbers has no state here, so only what has a stand-in can work. */
  private static Object randomSource(String owner, Call call) {
    return switch (call.name) {
      case "current" -> new Immutable(call.run.vm.klass(owner), Values.NOTHING);
      // The JDK's concurrent maps and adders spread their counts by this hash of the thread.
      case "getProbe", "advanceProbe" -> call.run.thread.index + 1;
      default -> throw call.unsupported();
    };
  }

  private static Object primitive(Call call) {
    Execution run = call.run;
    switch (call.name) {
      case "choose", "draw" -> {
        Issued.Choice choice =
            new Issued.Choice(call.get(0, Integer.class), call.name.equals("draw"));

        return choice.options() == 1 ? (Object) 0 : run.bus.choose(run.thread, choice);
      }
      case "stepsAcross" -> {
        // Code that runs alone takes one value and not each, so a wide choice costs it nothing.
        Draws draws = run.bus instanceof DirectBus ? Draws.fine() : run.vm.script().draws();
        return draws.stepsAcross(call.get(0, Long.class));
      }
      case "thread" -> {
        return run.vm.thread(call.get(0, Integer.class));
      }
      case "asStandIn" -> {
        return call.value(0);
      }
      case "requireHeld" -> {
        return Monitors.depth(run, call.get(0, Object.class));
      }
      case "depth" -> {
        return run.thread.monitorDepths.getOrDefault(call.get(0, Object.class), 0);
      }
      case "seize" -> {
        return Monitors.seize(run, call.get(0, Object.class));
      }
      case "syncOf" -> {
        Slot sync = run.vm.klass(ReentrantLock.class).slot("sync").orElseThrow();
        return run.load(new Location(call.value(0), sync), Ordering.PLAIN);
      }
      case "exitFully" -> {
        return Monitors.exitFully(run, call.get(0, Object.class));
      }
      case "read", "readElement", "readThreadLocal" -> {
        return run.load(place(call), call.name.equals("read") ? Ordering.VOLATILE : Ordering.PLAIN);
      }
      case "write" -> run.store(place(call), call.value(2), Ordering.VOLATILE);
      case "writeElement", "writeThreadLocal" ->
          run.store(place(call), call.value(call.count() - 1), Ordering.PLAIN);
      case "consume" -> run.access(Op.AWAIT, place(call), 0, 1, Ordering.VOLATILE);
      case "awaitGuesses" -> run.awaitGuesses();
      case "exit" -> Monitors.exit(run, call.get(0, Object.class));
      case "deepen" -> run.thread.monitorDepths.merge(call.get(0, Object.class), 1, Integer::sum);
      case "reenter" -> Monitors.enter(run, call.get(0, Object.class), call.get(1, Integer.class));
      default -> throw call.unsupported();
    }
    return Values.NOTHING;
  }

  private static Location place(Call call) {
    if (call.name.endsWith("ThreadLocal")) {
      return new Location(call.value(0), call.run.vm.thread(call.run.thread.index));
    }
    if (call.name.endsWith("Element")) {
      return new Location(call.value(0), call.value(1));
    }
    return new Location(
        call.value(0),
        List.of(Slot.WAITERS, Slot.NOTIFIED, Slot.PERMIT, Slot.INTERRUPTED, Slot.MONITOR)
            .get(call.get(1, Integer.class)));
  }
}
