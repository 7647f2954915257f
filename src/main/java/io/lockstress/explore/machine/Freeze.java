package io.lockstress.explore.machine;

import static java.util.Objects.requireNonNullElseGet;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Lets other threads read a machine beside the one that owns it. A machine works things out when
 * they are first needed, and keeps them in tables. Only the owner may change those, and it first
 * waits for the readers to leave. A reader that would need a change gets a {@link Miss}.
 */
public final class Freeze {
  /** Something was needed that the tables do not have yet. */
  static final class Miss extends RuntimeException {
    private static final long serialVersionUID = 1;

    Miss() {
      super(null, null, false, false);
    }
  }

  /** A reader leaves within one state's time, unless it has lost its core. */
  private static final int SPINS_BEFORE_SLEEP = 2_000;

  private final Thread owner = Thread.currentThread();
  private final StampedLock lock = new StampedLock();
  private volatile boolean frozen;
  private boolean ownerReads;
  private int thaws;

  Freeze() {
    lock.writeLock();
  }

  /** Every change to a table that listing a state's steps can reach must come after this. */
  public void beforeChange() {
    if (!Thread.currentThread().equals(owner) || ownerReads) {
      throw new Miss();
    } else if (frozen) {
      frozen = false;
      thaws++;
      for (int spins = 0; spins < SPINS_BEFORE_SLEEP; spins++) {
        if (lock.tryWriteLock() != 0) {
          return;
        }
        Thread.onSpinWait();
      }
      lock.writeLock();
    }
  }

  /** The owner says that no change is under way. */
  public void begin() {
    if (!frozen) {
      lock.tryUnlockWrite();
      frozen = true;
    }
  }

  /** How often a change has ended it. */
  public int thaws() {
    return thaws;
  }

  /** A reader asks this often, and leaves once it is false. */
  public boolean holds() {
    return frozen;
  }

  /** Runs a reader's work, unless a change is under way. The owner can be a reader too. */
  public void tryToRead(Runnable work) {
    long stamp = frozen ? lock.tryReadLock() : 0;
    if (stamp == 0) {
      return;
    }
    boolean owns = Thread.currentThread().equals(owner);
    try {
      if (owns) {
        ownerReads = true;
      }
      work.run();
    } finally {
      if (owns) {
        ownerReads = false;
      }
      lock.unlockRead(stamp);
    }
  }

  /** The answers to the owner's questions, worked out on every core as far as the tables allow. */
  public <T> List<T> answer(List<Supplier<T>> questions) {
    AtomicReferenceArray<T> answers = new AtomicReferenceArray<>(questions.size());
    begin();
    tryToRead(
        () ->
            IntStream.range(0, questions.size())
                .parallel()
                .forEach(
                    index -> {
                      try {
                        answers.set(index, questions.get(index).get());
                      } catch (Miss miss) {
                        // It is asked again below.
                      }
                    }));
    return IntStream.range(0, questions.size())
        .mapToObj(index -> requireNonNullElseGet(answers.get(index), questions.get(index)))
        .toList();
  }
}
