package io.lockstress.vm;

import org.jspecify.annotations.Nullable;

/** Where a running thread's accesses go. Setting the thread's frontier pauses it. */
public interface Bus {
  /** Returns the result, which may be a term. */
  Object access(ThreadState thread, WindowEntry.Access access);

  /** A quicker way for most plain loads. Null means that it must go through {@link #access}. */
  default @Nullable Object loadAtOnce(ThreadState thread, Location cell) {
    return null;
  }

  /** A quicker way for most plain stores. Returns whether it was taken. */
  default boolean storeAtOnce(ThreadState thread, Location cell, Object value) {
    return false;
  }

  /** Whether such an access would be no step, for a thread that has nothing pending. */
  default boolean isPrivate(ThreadState thread, Location cell, Op op) {
    return false;
  }

  /** The memory that the interpreter may use by itself, until the thread pauses. */
  default @Nullable Heap heapOf(ThreadState thread) {
    return null;
  }

  /** Comes before an instruction has had any effect, if executions can differ from there on. */
  default void beforeVariation() {}

  /** The same, if they can differ by luck alone. Returns whether they are all given the same. */
  default boolean beforeLuck(Luck luck) {
    return false;
  }

  /** Whether the code runs as a compiler could leave it, and not as it was written. */
  default boolean optimises() {
    return false;
  }

  /** The constant that a compiler could find a term to be, or else the term. */
  default Object fold(ThreadState thread, Object term) {
    return term;
  }

  /** A fence, the end of a call, or the ghost of an access to memory that no other thread sees. */
  void barrier(ThreadState thread, WindowEntry barrier);

  void mark(ThreadState thread, Stage stage);

  Object choose(ThreadState thread, WindowEntry.Choice choice);

  Ref allocate(ThreadState thread, Klass type, int length);

  /** Grows whenever memory outside the thread's own state changes. */
  long changes();
}
