package io.lockstress.scenarios;

import java.util.IdentityHashMap;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each call's result in a place of its own. That takes one plain store, and so adds no order
 * between the calls.
 */
public abstract class RecordingCaller extends Caller {
  public static final String SEPARATOR = "; ";
  public static final String OBJECT = "object ";

  private record Threw(Throwable thrown) {}

  private enum Plain {
    NOTHING,
    NULL
  }

  final @Nullable Object[] results;

  RecordingCaller(int places) {
    results = new Object[places];
  }

  final void gaveNothing(int place) {
    results[place] = Plain.NOTHING;
  }

  final void gave(@Nullable Object result, int place) {
    results[place] = result == null ? Plain.NULL : result;
  }

  final void threw(Throwable thrown, int place) {
    results[place] = new Threw(thrown);
  }

  /** The results in order. Objects that have no value are numbered as they appear. */
  final String results() {
    StringJoiner text = new StringJoiner(SEPARATOR);
    IdentityHashMap<Object, Integer> objects = new IdentityHashMap<>(0);
    for (Object result : results) {
      if (result instanceof Plain) {
        text.add(result == Plain.NULL ? "null" : "done");
      } else if (result instanceof Threw threw) {
        String name = threw.thrown.getClass().getName();
        text.add(
            "throws " + name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1));
      } else if (result != null) {
        String value = Descriptions.of(result);
        text.add(
            value != null
                ? value
                : OBJECT + objects.computeIfAbsent(result, any -> objects.size() + 1));
      }
    }
    return text.toString();
  }
}
