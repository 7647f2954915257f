package io.lockstress.history;

import io.lockstress.results.CallHistory;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a call gave.
 *
 * @param identity for an object that has no value to compare. A specification numbers these from 0,
 *     in the order in which it first gives each.
 */
public record Result(String text, @Nullable Object identity) {
  public static final Result NOTHING = of("done");
  public static final String THROWS = "throws ";
  private static final String OBJECT = "an object";

  public static Result of(String text) {
    return new Result(text, null);
  }

  public static Result object(Object identity) {
    return new Result(OBJECT, identity);
  }

  CallHistory.Reply asReply() {
    return isThrown()
        ? new CallHistory.Reply(CallHistory.Reply.Kind.EXCEPTION, text.substring(THROWS.length()))
        : equals(NOTHING)
            ? new CallHistory.Reply(CallHistory.Reply.Kind.NOTHING, "")
            : new CallHistory.Reply(CallHistory.Reply.Kind.VALUE, text);
  }

  boolean isThrown() {
    return text.startsWith(THROWS);
  }

  /** What follows a call's text in a sentence. */
  public String asVerb() {
    return equals(NOTHING) ? "" : (isThrown() ? " " : " returns ") + text;
  }

  /**
   * If a call that should give this can have given {@code actual}: which object each of the
   * specification's then stands for. Two of them never stand for one.
   */
  Optional<Map<Object, Object>> match(Result actual, Map<Object, Object> objects) {
    Object given = actual.identity;
    if (identity == null || given == null) {
      return equals(actual) ? Optional.of(objects) : Optional.empty();
    }
    if (objects.containsKey(identity) || objects.containsValue(given)) {
      return given.equals(objects.get(identity)) ? Optional.of(objects) : Optional.empty();
    }
    Map<Object, Object> more = new HashMap<>(objects);
    more.put(identity, given);
    return Optional.of(more);
  }
}
