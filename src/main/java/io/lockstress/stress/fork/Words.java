package io.lockstress.stress.fork;

import io.lockstress.results.Frame;
import io.lockstress.results.Position;
import io.lockstress.results.Thrown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Exceptions and positions as the words of a reply. JSON would be slow to start in each fork. */
public final class Words {
  private Words() {}

  static Object[] of(String thread, Thrown thrown) {
    List<Object> words = new ArrayList<>(List.of(thread));
    for (Thrown each = thrown; each != null; each = each.cause()) {
      Collections.addAll(words, each.type(), each.description());
      add(each.stack(), words);
    }
    return words.toArray();
  }

  static Object[] of(List<Position> positions) {
    List<Object> words = new ArrayList<>();
    for (Position position : positions) {
      Collections.addAll(words, position.thread(), position.state().name(), position.source());
      add(position.stack(), words);
      Position.Awaited awaited = position.awaited();
      words.add(awaited != null);
      if (awaited != null) {
        Collections.addAll(words, awaited.kind().name(), awaited.name(), awaited.holder());
      }
    }
    return words.toArray();
  }

  private static void add(List<Frame> stack, List<Object> words) {
    words.add(stack.size());
    for (Frame frame : stack) {
      Collections.addAll(
          words, frame.className(), frame.method(), frame.file(), frame.line(), frame.users());
    }
  }

  /** The exception that follows a thread's name. */
  public static Thrown thrown(List<String> words) {
    return thrown(words.listIterator(1));
  }

  private static Thrown thrown(Iterator<String> words) {
    return new Thrown(
        words.next(), words.next(), stack(words), words.hasNext() ? thrown(words) : null);
  }

  public static List<Position> positions(List<String> all) {
    List<Position> positions = new ArrayList<>();
    for (Iterator<String> words = all.iterator(); words.hasNext(); ) {
      positions.add(
          new Position(
              words.next(),
              Position.State.valueOf(words.next()),
              words.next(),
              "",
              stack(words),
              Boolean.parseBoolean(words.next())
                  ? new Position.Awaited(
                      Position.Awaited.Kind.valueOf(words.next()), words.next(), words.next())
                  : null));
    }
    return positions;
  }

  private static List<Frame> stack(Iterator<String> words) {
    List<Frame> stack = new ArrayList<>();
    for (int left = Integer.parseInt(words.next()); left > 0; left--) {
      stack.add(
          new Frame(
              words.next(),
              words.next(),
              words.next(),
              Integer.parseInt(words.next()),
              Boolean.parseBoolean(words.next())));
    }
    return stack;
  }
}
