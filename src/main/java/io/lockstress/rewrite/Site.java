package io.lockstress.rewrite;

import io.lockstress.subject.Order;

/**
 * One instruction of a subject that accesses shared memory.
 *
 * @param method its name and descriptor
 * @param index the instruction's position in the method as compiled
 * @param field the field accessed, or the one that holds the array or atomic
 * @param array the array's descriptor, or empty
 */
public record Site(
    String owner,
    String method,
    int index,
    String file,
    int line,
    Operation operation,
    Route route,
    String field,
    String array,
    Order written) {
  /** What it does to memory. */
  public enum Operation {
    LOAD,
    STORE,
    UPDATE
  }

  /** How the source reaches the memory. */
  public enum Route {
    FIELD,
    ARRAY,
    ATOMIC,
    HANDLE
  }

  /** The source file, below the source root. */
  public String path() {
    return owner.substring(0, owner.lastIndexOf('/') + 1) + file;
  }

  public String where() {
    return file + ":" + line;
  }

  /**
   * The method of an atomic or a {@code VarHandle} that does this access with the given order. An
   * update, whose method as written is given, can only become volatile.
   */
  public String methodFor(Order order, String asWritten) {
    if (operation == Operation.UPDATE) {
      String stem = asWritten.replaceFirst("(Plain|Acquire|Release)$", "");
      return stem.equals("weakCompareAndSet") && route == Route.ATOMIC ? stem + "Volatile" : stem;
    }
    String suffix =
        switch (order) {
          case PLAIN -> route == Route.ATOMIC ? "Plain" : "";
          case OPAQUE -> "Opaque";
          case ACQ_REL -> operation == Operation.LOAD ? "Acquire" : "Release";
          case VOLATILE -> route == Route.ATOMIC ? "" : "Volatile";
        };
    return (operation == Operation.LOAD ? "get" : "set") + suffix;
  }
}
