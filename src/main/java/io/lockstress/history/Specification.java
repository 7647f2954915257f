package io.lockstress.history;

import java.util.Optional;

/** What calls do when they are made one at a time. States and calls are numbers. */
public interface Specification {
  int START = 0;

  /** The state after a call, and its result. */
  record Step(int state, Result result) {}

  /** Empty if the call waits in that state. */
  Optional<Step> step(int state, int thread, int call);
}
