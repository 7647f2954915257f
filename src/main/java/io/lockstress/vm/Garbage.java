package io.lockstress.vm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Forgets a thread's objects that no other thread can know of, once it cannot reach them itself. A
 * loop that makes a string or an exception in each turn then has few states.
 */
final class Garbage {
  /** The objects not yet reached, each with the values in its cells. */
  private final Map<Object, List<Object>> unreached = new HashMap<>();

  private final Deque<Object> open = new ArrayDeque<>();

  private Garbage() {}

  /** Returns how many objects were forgotten. */
  static int collect(ThreadState thread) {
    Garbage garbage = new Garbage();
    garbage.mark(thread);
    if (!garbage.unreached.isEmpty()) {
      thread.own.forEachPart(
          cells -> {
            if (garbage.unreached.containsKey(cells.base)) {
              thread.own.remove(cells);
            }
          });
    }
    return garbage.unreached.size();
  }

  private void mark(ThreadState thread) {
    thread.own.forEachPart(
        cells -> {
          if (cells.part == Cells.FIELDS
              && ThreadState.UNPUBLISHED.equals(cells.get(FieldInfo.MADE))) {
            unreached.put(cells.base, new ArrayList<>());
          }
        });
    thread.own.forEachPart(
        cells -> {
          List<Object> inside = unreached.get(cells.base);
          cells.addReferencesTo(inside == null ? open : inside);
        });
    thread.frames.forEach(frame -> frame.addValuesTo(open));
    open.addAll(thread.monitorDepths.keySet());
    thread.window.forEach(
        entry ->
            entry.resolve(
                value -> {
                  open.add(value);
                  return value;
                }));
    while (!open.isEmpty() && !unreached.isEmpty()) {
      Object value = open.remove();
      List<Object> inside =
          value instanceof Term.Apply term
              ? term.operands()
              : value instanceof Ref ? unreached.remove(value) : null;
      if (inside != null) {
        open.addAll(inside);
      }
    }
  }
}
