package io.lockstress.explore.strategy;

import io.lockstress.vm.ThreadState;
import java.util.List;

/** Makes the choices of one execution. {@link Strategies} lists those that samples use. */
interface Strategy {
  /** What becomes of the running thread before a step. */
  enum Turn {
    GOES_ON,
    PREEMPTED,
    /** It takes an unusual step if it has one, such as a later access that overtakes this one. */
    DEVIATES
  }

  /** Is asked before each step that counts. */
  Turn before(ThreadState running);

  /** Picks the thread that runs next, from those that can. */
  ThreadState choose(List<ThreadState> enabled);

  /** Is told that a thread should let the others go first, as when it spins. */
  void yields(ThreadState thread);
}
