package io.lockstress.vm;

/** Where a running thread's accesses go. Setting the thread's frontier pauses it. */
public interface Bus {
  /** Returns the result, which may be a term. */
  Object access(ThreadState thread, Issued.Access access);

  void fence(ThreadState thread, Issued.Fence fence);

  void mark(ThreadState thread, Stage stage);

  Object choose(ThreadState thread, Issued.Choice choice);

  Ref allocate(ThreadState thread, Klass type, int length);

  /** Grows whenever memory outside the thread's own state changes. */
  long changes();
}
