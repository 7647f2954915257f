package io.lockstress.scenarios;

import org.jspecify.annotations.Nullable;

/** Calls the methods of an object. It keeps what a thread has borrowed, for it to give back. */
public abstract class Caller {
  /** Stands in for a call that needs a borrowed object, when the thread has none. */
  static final class NothingBorrowed extends RuntimeException {
    private static final long serialVersionUID = 1;

    NothingBorrowed() {
      super(null, null, false, false);
    }
  }

  private static final int MOST_THREADS = 4;

  private final @Nullable Object[] borrowed = new Object[MOST_THREADS];

  Caller() {}

  final @Nullable Object borrow(int holder, @Nullable Object object) {
    if (object != null) {
      borrowed[holder] = object;
    }
    return object;
  }

  final Object giveBack(int holder, Class<?> type) {
    Object object = borrowed[holder];
    if (object == null || !type.isInstance(object)) {
      throw new NothingBorrowed();
    }
    borrowed[holder] = null;
    return object;
  }

  final @Nullable Object callback(String type) {
    return Callbacks.of(type);
  }
}
