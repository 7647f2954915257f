package io.lockstress.explore.trace;

import io.lockstress.explore.machine.StepFlags;
import io.lockstress.explore.machine.Transition;
import io.lockstress.explore.property.RacyAccess;
import io.lockstress.results.Trace;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Op;
import io.lockstress.vm.Ref;
import io.lockstress.vm.WindowEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/** Tells a program's steps at its author's level, where a call into the JDK is one step. */
final class LibraryCalls {
  /** Each of these calls is one access already, and its values are worth seeing. */
  private static final Pattern ONE_ACCESS =
      Pattern.compile("java/util/concurrent/atomic/Atomic.*|java/lang/invoke/.*|.*/misc/Unsafe");

  private final List<Transition> transitions;
  private final BiConsumer<Transition, List<Trace.Step>> inFull;

  /** The monitors that a call has entered. It leaves one as it returns, after its frame is gone. */
  private final Set<Location> enteredInside = new HashSet<>();

  /** {@code inFull} adds the steps that tell a transition as an access. */
  LibraryCalls(List<Transition> transitions, BiConsumer<Transition, List<Trace.Step>> inFull) {
    this.transitions = transitions;
    this.inFull = inFull;
  }

  List<Trace.Step> steps() {
    List<Trace.Step> steps = new ArrayList<>();
    Map<Integer, Transition> latest = new HashMap<>();
    for (int start = 0, end = 1; start < transitions.size(); start = end++) {
      Transition first = transitions.get(start);
      while (end < transitions.size() && areInOneCall(first, transitions.get(end))) {
        end++;
      }
      Transition before = latest.put(threadOf(first), transitions.get(end - 1));
      tell(transitions.subList(start, end), before != null && areInOneCall(before, first), steps);
    }
    return steps;
  }

  private void tell(List<Transition> part, boolean resumed, List<Trace.Step> steps) {
    Transition first = part.get(0);
    Transition last = part.get(part.size() - 1);
    MethodInfo call = callOf(first).orElse(null);
    if (call == null) {
      boolean leaves =
          first.move().entry() instanceof WindowEntry.Access access
              && (enteredInside.remove(access.location()) || isOfFirstStart(access))
              && access.op() == Op.STORE;
      if (!leaves && !isNoise(first)) {
        inFull.accept(first, steps);
      }
      return;
    }
    for (Transition transition : part) {
      if (transition.move().entry() instanceof WindowEntry.Access access
          && access.op() == Op.AWAIT) {
        enteredInside.add(access.location());
      }
    }
    boolean cutOff = last.next().site() == first.move().thread().site();
    if ((RacyAccess.isNotThreadSafe(call.owner()) || call.shortName().equals("System.arraycopy"))
        && (resumed || cutOff)) {
      part.forEach(transition -> inFull.accept(transition, steps));
      return;
    }
    List<Transition> events = part.stream().filter(Waits::isWorthAStep).toList();
    boolean locks = call.name().matches("lock.*");
    boolean saysItAll = !events.isEmpty() && (locks || call.name().matches("start|sleep"));
    boolean internal =
        call.name().equals("<init>")
            || call.owner().name().startsWith(Boundary.GUEST)
            || part.stream().allMatch(LibraryCalls::isFinal);
    Trace.Step previous = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    boolean goesOn = resumed && previous != null && previous.thread() == threadOf(first);
    if (!saysItAll
        && !internal
        && !goesOn
        && first.move().entry() instanceof WindowEntry.Access access) {
      steps.add(
          new Trace.Step(
              threadOf(first),
              (resumed ? "go on in " : "call ") + call.shortName(),
              access.source(),
              Trace.Timing.IN_ORDER));
    }
    events.stream()
        .filter(event -> locks || !Waits.takesALock(event))
        .forEach(event -> inFull.accept(event, steps));
  }

  /** A prelude ends inside {@code Thread.start}, which has taken that thread's monitor by then. */
  private boolean isOfFirstStart(WindowEntry.Access access) {
    return access.location().key() == FieldInfo.MONITOR
        && access.location().base() instanceof Ref object
        && object.type().extendsClass("java/lang/Thread")
        && transitions.stream()
            .noneMatch(
                each ->
                    each.move().entry() instanceof WindowEntry.Access other
                        && other.op() == Op.AWAIT
                        && other.location().equals(access.location()));
  }

  /** A method handle runs as the boundary's code, but the field that it uses is the user's. */
  private static boolean isThroughAHandle(MethodInfo call, Transition transition) {
    return call.owner().name().startsWith(Boundary.GUEST)
        && transition.move().entry() instanceof WindowEntry.Access access
        && access.location().key() instanceof FieldInfo field
        && field != FieldInfo.MONITOR
        && !field.isGuests()
        && !ClassPath.isJdk(field.owner().name());
  }

  private static boolean isFinal(Transition transition) {
    return transition.move().entry() instanceof WindowEntry.Access access
        && access.location().key() instanceof FieldInfo field
        && field.is(Opcodes.ACC_FINAL);
  }

  /** A final field, a step of a pool or of a thread's own end, or a late one inside the JDK. */
  private static boolean isNoise(Transition transition) {
    return !StepFlags.has(transition.label(), StepFlags.REORDERED)
        && transition.move().entry() instanceof WindowEntry.Access access
        && (access.source().isEmpty()
            || (isFinal(transition) && !transition.move().isLate())
            || (transition.move().isLate() && isInsideTheJdk(access)));
  }

  static boolean isInsideTheJdk(WindowEntry.Access access) {
    return access.location().base() instanceof Ref object
        && ClassPath.isJdk(object.type().name())
        && !ONE_ACCESS.matcher(object.type().name()).matches();
  }

  /** A step that overtakes another may be the fault, so it is never folded away. */
  private static Optional<MethodInfo> callOf(Transition transition) {
    return transition.move().isLate() || StepFlags.has(transition.label(), StepFlags.REORDERED)
        ? Optional.empty()
        : transition
            .move()
            .thread()
            .libraryCall()
            .filter(call -> !ONE_ACCESS.matcher(call.owner().name()).matches())
            .filter(call -> !isThroughAHandle(call, transition));
  }

  private static boolean areInOneCall(Transition one, Transition other) {
    return threadOf(one) == threadOf(other)
        && callOf(one).isPresent()
        && callOf(one).equals(callOf(other))
        && one.move().thread().site() == other.move().thread().site();
  }

  private static int threadOf(Transition transition) {
    return StepFlags.thread(transition.label());
  }
}
