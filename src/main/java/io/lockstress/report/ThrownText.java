package io.lockstress.report;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.Frame;
import io.lockstress.results.Thrown;
import java.util.List;

/** The words for an exception: briefly, or with its whole stack. */
final class ThrownText {
  private static final int MOST_CALLS = 5;

  private ThrownText() {}

  /** It and its causes, each with the user's innermost calls. */
  static String brief(Thrown thrown) {
    return thrown.chain().map(ThrownText::withCalls).collect(joining("\ncaused by "));
  }

  private static String withCalls(Thrown thrown) {
    List<Frame> users = thrown.stack().stream().filter(Frame::users).toList();
    return thrown.description()
        + Phrases.at(thrown.source())
        + (users.size() < 2 ? "" : "\n  in " + calls(users));
  }

  /** Such as {@code take (Queue.java:9) < main (Main.java:4)}. */
  static String calls(List<Frame> stack) {
    return stack.stream()
            .limit(MOST_CALLS)
            .map(frame -> frame.method() + " (" + frame.source() + ")")
            .collect(joining(" < "))
        + (stack.size() > MOST_CALLS ? " < " + (stack.size() - MOST_CALLS) + " more" : "");
  }

  /** As a JVM prints it, so that an IDE links its lines. */
  static String inFull(Thrown thrown) {
    return thrown
        .chain()
        .map(
            each ->
                each.description() + each.stack().stream().map(ThrownText::line).collect(joining()))
        .collect(joining("\nCaused by: "));
  }

  private static String line(Frame frame) {
    return "\n\tat %s.%s(%s)"
        .formatted(
            frame.className(),
            frame.method(),
            frame.file().isEmpty() ? "Unknown Source" : frame.source());
  }
}
