package io.lockstress.results;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The calls of one execution, and why no one-at-a-time order explains them. Calls are referred to
 * by their index.
 *
 * @param threads how many threads ran at once
 * @param precedences those between threads that do not follow from others
 * @param deadEnds the first few ways in which an order goes wrong
 */
public record CallHistory(
    int threads,
    List<Call> calls,
    List<Precedence> precedences,
    List<DeadEnd> deadEnds,
    int moreDeadEnds) {

  public CallHistory {
    Stream.concat(
            precedences.stream().flatMap(pair -> Stream.of(pair.ended, pair.began)),
            deadEnds.stream()
                .flatMap(end -> Stream.concat(end.order.stream(), Stream.of(end.call))))
        .forEach(index -> Objects.checkIndex(index, calls.size()));
  }

  public Plan plan() {
    return new Plan(
        textsOf(-1),
        IntStream.range(0, threads).mapToObj(this::textsOf).toList(),
        textsOf(threads));
  }

  private List<String> textsOf(int thread) {
    return calls.stream().filter(call -> call.thread == thread).map(Call::text).toList();
  }

  /**
   * One call.
   *
   * @param thread -1 for a call before the threads start, and the number of threads for one after
   *     them
   * @param text such as {@code put(1, 2)}
   */
  public record Call(int thread, String method, String text, Reply reply) {}

  /** One call had ended before another began. */
  public record Precedence(int ended, int began) {}

  /** After the calls of {@code order}, a call would give something other than it did. */
  public record DeadEnd(List<Integer> order, int call, Reply expected) {}

  /**
   * What a call gives.
   *
   * @param text the value, the exception's class, or the object's number
   */
  public record Reply(Kind kind, String text) {
    /** The ways in which a call can turn out. */
    public enum Kind {
      NOTHING,
      VALUE,
      EXCEPTION,
      /** One that has no value to compare. */
      OBJECT,
      /** One that no call has returned. */
      NEW_OBJECT,
      UNFINISHED,
      /** It ends, with whatever result. */
      ANY;

      @Override
      public String toString() {
        return Names.of(this);
      }
    }
  }
}
