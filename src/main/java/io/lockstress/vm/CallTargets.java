package io.lockstress.vm;

import java.util.ArrayList;
import java.util.List;

/**
 * The methods that one virtual call has run. A thread that runs ahead guesses among them, as a
 * processor and a compiler do, so a call on a pending reference holds no later load back.
 */
final class CallTargets {
  private static final int MOST = 4;

  /** The position among the targets of the method that a receiver selects, or else their number. */
  private record Selects(Vm vm, String signature, List<MethodInfo> targets) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      Object receiver = operands.get(0);
      int position =
          receiver == Values.NULL
              ? -1
              : vm.typeOf(receiver).select(signature).map(targets::indexOf).orElse(-1);
      return position < 0 ? targets.size() : position;
    }
  }

  private final List<MethodInfo> seen = new ArrayList<>(1);
  private boolean tooMany;
  private boolean guessed;

  void note(MethodInfo target) {
    if (tooMany || seen.contains(target)) {
      return;
    }
    tooMany = seen.size() == MOST;
    if (!tooMany) {
      seen.add(target);
    }
    if (guessed) {
      guessed = false;
      throw new Restart();
    }
  }

  MethodInfo guess(Execution run, String signature, Object receiver) {
    guessed |= run.isRunningAhead();
    int options = seen.size() + (tooMany || seen.isEmpty() ? 1 : 0);
    int position =
        run.predict(Term.of(new Selects(run.vm, signature, List.copyOf(seen)), receiver), options);
    if (position == seen.size()) {
      throw new Trap.NeedsValue();
    }
    return seen.get(position);
  }
}
