package io.lockstress.rewrite;

import io.lockstress.results.Names;
import java.util.List;
import java.util.stream.Stream;

/**
 * One instruction of a subject that accesses shared memory, or is a fence.
 *
 * @param method its name and descriptor
 * @param index how many instructions come before it in the method as compiled
 * @param line 0 if the class file has no line numbers
 * @param callee what it calls, or for a field or an element what a handle would
 * @param field the field accessed, or the one that holds the array or atomic
 * @param array the array's descriptor, or empty
 * @param strengths those that it can be given, strongest first
 */
public record Site(
    String owner,
    String method,
    int index,
    String file,
    int line,
    Route route,
    Callee callee,
    String field,
    String array,
    List<Strength> strengths) {
  /** What it does to memory, the most costly first. */
  public enum Operation {
    FENCE,
    UPDATE,
    STORE,
    LOAD
  }

  /** How the source reaches the memory. */
  public enum Route {
    FIELD,
    ARRAY,
    ATOMIC,
    HANDLE,
    UPDATER,
    UNSAFE
  }

  public Operation operation() {
    return callee.operation();
  }

  public boolean isLoadOrStore() {
    return operation() == Operation.LOAD || operation() == Operation.STORE;
  }

  public Strength written() {
    return callee.strength();
  }

  /** The strengths that are one step weaker. A volatile update has two. */
  public List<Strength> nextBelow(Strength current) {
    return below(current)
        .filter(
            weaker -> below(current).noneMatch(other -> other != weaker && other.isAtLeast(weaker)))
        .toList();
  }

  private Stream<Strength> below(Strength current) {
    return strengths.stream().filter(other -> other != current && current.isAtLeast(other));
  }

  /** The source file, below the source root. */
  public String path() {
    return owner.substring(0, owner.lastIndexOf('/') + 1) + file;
  }

  public String where() {
    return line == 0 ? owner.substring(owner.lastIndexOf('/') + 1) : file + ":" + line;
  }

  /** Such as "load of next". */
  public String what() {
    return (operation() == Operation.FENCE ? "" : Names.of(operation()) + " of ") + field;
  }

  public String methodName() {
    return method.substring(0, method.indexOf('('));
  }
}
