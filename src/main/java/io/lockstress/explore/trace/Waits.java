package io.lockstress.explore.trace;

import io.lockstress.explore.harness.PlaceNames;
import io.lockstress.explore.machine.Transition;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Op;
import io.lockstress.vm.Time;
import io.lockstress.vm.Wait;
import io.lockstress.vm.WindowEntry.Access;
import io.lockstress.vm.jdk.Change;
import java.math.BigDecimal;
import java.util.Optional;

/** The words for a trace's steps that block a thread, wake one, or read the clock. */
final class Waits {
  private final PlaceNames names;

  Waits(PlaceNames names) {
    this.names = names;
  }

  /** Empty for the JVM's own bookkeeping, which a trace leaves out. */
  Optional<String> describe(Access access, Transition transition) {
    if (beginsInitialiser(access, transition)) {
      return Optional.of("begin to initialise " + names.ofClassIn(access.location().base()));
    } else if (access.operand() instanceof Wait wait) {
      return access.location().key() instanceof FieldInfo field && field.isGuests()
          ? Optional.empty()
          : Optional.of(ending(wait.kind(), access, transition));
    }
    if (access.op() == Op.LOAD && transition.found() instanceof Time before) {
      Time read = transition.stored() instanceof Time after ? after : before;
      return Optional.of(
          "read the clock: "
              + BigDecimal.valueOf(read.now(), 6).stripTrailingZeros().toPlainString()
              + " ms");
    }
    if (!(access.operand() instanceof Change change)
        || change.kind() != Change.Kind.SET_BITS
        || !(access.location().key() instanceof FieldInfo field)) {
      return Optional.empty();
    }
    String thread = names.value(access.location().base(), access.location());
    boolean interrupts = change.operand() == Wait.INTERRUPTED;
    return Optional.ofNullable(
        switch (field.name()) {
          case "jvmSignal" -> (interrupts ? "interrupt " : "notify ") + thread;
          case "jvmStarted" -> "start thread " + (change.operand() % Wait.DAEMON - 1);
          case "jvmPermit" -> interrupts ? null : "unpark " + thread;
          default -> null;
        });
  }

  private String ending(Wait.Kind kind, Access access, Transition transition) {
    boolean timedOut = transition.manner() == Transition.Manner.TIMED_OUT;
    String lock = names.ofLock(access.location().base());
    if (transition.manner() == Transition.Manner.INTERRUPTED) {
      return "wake up, interrupted";
    }
    return switch (kind) {
      case LOCK -> (timedOut ? "time out waiting for " : "lock ") + lock;
      case ZERO, POSITIVE ->
          access.location().key() instanceof FieldInfo field && field.name().equals("jvmAlive")
              ? "join " + lock
              : (timedOut ? "time out waiting for " : "stop waiting for ") + lock;
      case SPURIOUS ->
          transition.manner() == Transition.Manner.SPURIOUS ? "wake up spuriously" : "";
      case SLEEP -> timedOut ? "sleep to the end" : "wake up, interrupted";
      case MONITOR, PARK, CONDITION ->
          timedOut
              ? "time out"
              : transition.manner() == Transition.Manner.SPURIOUS
                  ? "wake up spuriously"
                  : transition.found().equals(Wait.INTERRUPTED)
                      ? "wake up, interrupted"
                      : "wake up";
    };
  }

  private static boolean beginsInitialiser(Access access, Transition transition) {
    return access.op() == Op.EXCHANGE
        && transition.found().equals(0)
        && access.location().key() instanceof FieldInfo field
        && field.isGuests();
  }

  /** Whether a step says more than the name of the call that it is part of. */
  static boolean isWorthAStep(Transition transition) {
    if (!(transition.move().entry() instanceof Access access)) {
      return false;
    }
    if (access.operand() instanceof Wait wait) {
      return transition.manner() != Transition.Manner.USUAL
          || wait.kind() == Wait.Kind.LOCK
          || wait.kind() == Wait.Kind.SLEEP
          || (wait.kind() != Wait.Kind.POSITIVE && transition.found().equals(Wait.INTERRUPTED));
    }
    return beginsInitialiser(access, transition)
        || (access.location().key() instanceof FieldInfo field
            && field.name().equals("jvmStarted"));
  }

  static boolean takesALock(Transition transition) {
    return transition.manner() == Transition.Manner.USUAL
        && transition.move().entry() instanceof Access access
        && access.operand() instanceof Wait wait
        && wait.kind() == Wait.Kind.LOCK;
  }
}
