package io.lockstress.scenarios;

import org.jspecify.annotations.Nullable;

/** Makes whichever calls the explorer chooses, and tells it their results. */
public abstract class FreeCaller extends Caller {
  FreeCaller() {}

  protected abstract void call(int number, int holder);

  final void serve(int holder) {
    while (true) {
      call(Phase.nextCall(), holder);
    }
  }

  final void gaveNothing() {
    Phase.returnedNothing();
  }

  final void gaveNumber(long result) {
    Phase.returnedNumber(result);
  }

  final void gaveTruth(boolean result) {
    Phase.returnedTruth(result);
  }

  final void gave(@Nullable Object result) {
    if (Phase.mustRead(result)) {
      Object read = null;
      do {
        read = Phase.readOn(result, read);
      } while (!Phase.isWhole(read));
    } else {
      Phase.returnedConstant(result);
    }
  }

  final void threw(Throwable thrown) {
    Phase.threw(thrown.getClass());
  }
}
