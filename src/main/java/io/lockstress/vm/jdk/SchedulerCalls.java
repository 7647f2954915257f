package io.lockstress.vm.jdk;

import io.lockstress.results.Difference;
import io.lockstress.vm.Call;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Execution;
import io.lockstress.vm.Intrinsic;
import io.lockstress.vm.Location;
import io.lockstress.vm.Luck;
import io.lockstress.vm.Monitors;
import io.lockstress.vm.Op;
import io.lockstress.vm.Operator;
import io.lockstress.vm.Ordering;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Restart;
import io.lockstress.vm.Term;
import io.lockstress.vm.ThreadTable;
import io.lockstress.vm.Time;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The natives of {@code guest.Scheduler}. */
final class SchedulerCalls {
  final ThreadQueues queues = new ThreadQueues();

  Object call(Call call) {
    Execution run = call.run;
    return switch (call.name) {
      case "threadIndex" -> threadIndex(run);
      case "actors" -> Integer.valueOf(call.vm.threadTable().actors());
      case "numberOfStart" -> numberOfStart(call, run.thread.index);
      case "numberOfAnyStart" -> numberOfStart(call, call.vm.threadTable().main());
      case "isAlone" -> Values.of(run.isAlone());
      case "isSetUp" -> Values.of(run.bus == call.vm.setUp());
      case "runsPrelude" -> Values.of(call.vm.runsPrelude());
      case "fixesClock" -> Values.of(run.bus.beforeLuck(Luck.CLOCK));
      case "holds" -> Values.of(Monitors.isHeld(run, call.get(0, Object.class)));
      case "requireHeld" -> Integer.valueOf(Monitors.depth(run, call.get(0, Object.class)));
      case "exitFully" -> Integer.valueOf(Monitors.exitFully(run, call.get(0, Object.class)));
      case "choose" -> choose(run, new WindowEntry.Choice(call.get(0, Integer.class), false));
      case "take" -> Values.of(call.vm.reductions().take(call.constant(0, Reduction.class)));
      case "readClock" -> Term.of(new Time.Now(), run.load(Time.PLACE, Ordering.ACQUIRE));
      case "isUsersCall" ->
          Values.of(
              run.thread
                  .libraryCall()
                  .filter(
                      called ->
                          called
                              .owner()
                              .name()
                              .matches("java/lang/(Virtual)?Thread.*|.*/LockSupport|.*/Unsafe"))
                  .isPresent());
      case "await" -> {
        Location interrupt =
            call.count() > 4 && run.known(call.value(4)) instanceof Ref thread
                ? new Location(
                    thread, call.vm.klass(Thread.class).field("interrupted").orElseThrow())
                : null;
        Wait wait =
            new Wait(
                call.constant(2, Wait.Kind.class),
                call.isTrue(3),
                call.count() > 5 ? call.get(5, Long.class) : 0,
                interrupt);
        if (wait.canEndSpuriously() && run.bus.optimises()) {
          run.meet(Difference.ONE_SPURIOUS_WAKE_UP);
        }
        Ordering ordering = wait.kind() == Wait.Kind.LOCK ? Ordering.ACQUIRE : Ordering.VOLATILE;
        yield run.access(Op.WAIT, call.field(), wait, Values.NOTHING, total(ordering));
      }
      case "setBits" -> change(call, Change.Kind.SET_BITS);
      case "clearBits" -> change(call, Change.Kind.CLEAR_BITS);
      case "add" -> change(call, Change.Kind.ADD);
      case "claim" -> run.access(Op.EXCHANGE, call.field(), call.value(2), 0, Ordering.VOLATILE);
      case "enqueue" -> edit(call, ThreadQueues.Edit.ENQUEUE);
      case "insert" -> edit(call, ThreadQueues.Edit.INSERT);
      case "dequeue" -> edit(call, ThreadQueues.Edit.DEQUEUE);
      case "leave" -> edit(call, ThreadQueues.Edit.LEAVE);
      case "lengthOf" -> Integer.valueOf(threadsIn(call).size());
      case "threadAt" -> threadsIn(call).get(call.get(1, Integer.class));
      case "contains" -> Values.of(threadsIn(call).contains(call.get(1, Integer.class)));
      case "awaitExit" -> run.bus.choose(run.thread, WindowEntry.Choice.OF_EXIT);
      case "mayWakeSpuriously" -> {
        run.bus.beforeVariation();
        yield Values.of(
            run.bus.optimises()
                && !run.thread.wokeSpuriously
                && run.thread
                    .libraryCall()
                    .filter(called -> called.owner().name().endsWith("$ConditionObject"))
                    .isPresent());
      }
      case "startTimer" -> {
        Time.Start start =
            new Time.Start(run.thread.index, call.get(0, Long.class), call.get(1, Long.class));
        yield Term.of(new Time.HasChoice(start, call.isTrue(2)), apply(run, Time.PLACE, start));
      }
      case "makeTimerPunctual" -> apply(run, Time.PLACE, new Time.MakePunctual(run.thread.index));
      case "stopTimer" ->
          apply(run, Time.PLACE, new Time.Stop(run.thread.index, call.isTrue(0), call.isTrue(1)));
      default -> perform(call);
    };
  }

  /** Every use of a lock asks these, so they are answered without leaving the inner loop. */
  static @Nullable Intrinsic queryOf(Vm vm, String name) {
    return switch (name) {
      case "threadIndex" -> (memory, slots, first) -> threadIndex(memory.run());
      case "isAlone" -> (memory, slots, first) -> Values.of(memory.run().isAlone());
      case "take" -> {
        Map<Ref, Reduction> known = new HashMap<>();
        yield (memory, slots, first) ->
            slots[first] instanceof Ref constant
                ? Values.of(
                    vm.reductions()
                        .take(
                            known.computeIfAbsent(
                                constant, key -> vm.enumOf(key, Reduction.class))))
                : null;
      }
      default -> null;
    };
  }

  private static Integer threadIndex(Execution run) {
    run.vm.earlyInitialisers().noteUseOfThread();
    return run.thread.index;
  }

  private static Object perform(Call call) {
    switch (call.name) {
      case "reenter" ->
          Monitors.enter(call.run, call.get(0, Object.class), call.get(1, Integer.class));
      case "withdraw" -> {
        call.run.awaitGuesses();
        call.vm.reductions().withdraw(call.constant(0, Reduction.class));
      }
      case "note" -> {
        call.run.awaitGuesses();
        call.vm.reductions().note(call.constant(0, Reductions.Sign.class));
      }
      case "setDaemon" -> call.run.thread.daemon = call.isTrue(0);
      case "exit" -> call.run.thread.end(Ending.exiting(call.get(0, Integer.class)));
      default -> throw call.unsupported();
    }
    return Values.NOTHING;
  }

  private static Object numberOfStart(Call call, int starter) {
    call.run.awaitGuesses();
    call.run.bus.beforeVariation();
    call.vm.earlyInitialisers().noteStartOfThread();
    boolean inSetUp = call.run.bus == call.vm.setUp();
    ThreadTable threadTable = call.vm.threadTable();
    if (!threadTable.hasRoomFor(starter, call.get(0, Integer.class)) && threadTable.actors() == 0) {
      call.vm.reductions().withdraw(Reduction.UNREUSED_THREADS);
    }
    int number = threadTable.numberOf(inSetUp ? Ref.SET_UP : starter, call.get(0, Integer.class));
    threadTable.noteStart(number, call.run.thread);
    if (!inSetUp && threadTable.takeGrowth()) {
      throw new Restart();
    }
    return number;
  }

  static Object choose(Execution run, WindowEntry.Choice choice) {
    return choice.options() == 1 ? (Object) 0 : run.bus.choose(run.thread, choice);
  }

  private static Ordering total(Ordering ordering) {
    return new Ordering(ordering.acquire(), ordering.release(), true, true);
  }

  private static Object change(Call call, Change.Kind kind) {
    return apply(call.run, call.field(), new Change(kind, call.get(2, Integer.class)));
  }

  private Object edit(Call call, ThreadQueues.Edit edit) {
    int thread = call.count() > 2 ? call.get(2, Integer.class) : 0;
    return apply(call.run, call.field(), queues.editing(edit, thread));
  }

  private List<Integer> threadsIn(Call call) {
    return queues.threadsIn(call.get(0, Integer.class));
  }

  private static Object apply(Execution run, Location place, Operator change) {
    return run.access(Op.APPLY, place, change, Values.NOTHING, Ordering.VOLATILE);
  }
}
