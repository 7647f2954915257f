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
      thread.own.forEach(
          (cell, value) -> {
            if (garbage.unreached.containsKey(cell.base())) {
              thread.own.put(cell, null);
            }
          });
    }
    return garbage.unreached.size();
  }

  private void mark(ThreadState thread) {
    thread.own.forEach(
        (cell, value) -> {
          if (cell.key() == Slot.MADE && value.equals(ThreadState.UNPUBLISHED)) {
            unreached.put(cell.base(), new ArrayList<>());
          }
        });
    thread.own.forEach(
        (cell, value) -> {
          if (!(value instanceof Number)) {
            List<Object> inside = unreached.get(cell.base());
            (inside == null ? open : inside).add(value);
          }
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
