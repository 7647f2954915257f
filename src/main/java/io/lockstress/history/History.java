package io.lockstress.history;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The calls of one execution, with their results and what is known of when each ran. */
public record History(Workload workload, List<Call> calls) {
  /** The time of what has not happened. */
  public static final int NEVER = Integer.MAX_VALUE;

  /**
   * Each thread's calls are listed in program order.
   *
   * @param result null if it has not returned
   */
  public record Call(int thread, int number, @Nullable Result result, int begin, int end) {
    public Call begunBy(int time) {
      return new Call(thread, number, result, Math.min(begin, time), end);
    }

    public Call returning(Result given, int time) {
      return new Call(thread, number, given, begin, time);
    }
  }

  /** Whether the call at one index must come before that at another, in any order. */
  public boolean precedes(int one, int other) {
    return calls.get(one).thread == calls.get(other).thread
        ? one < other
        : calls.get(one).end < calls.get(other).begin;
  }

  /** The indexes of the earlier calls, those of each thread, and those of the later calls. */
  List<List<Integer>> parts() {
    List<List<Integer>> parts = new ArrayList<>();
    IntStream.range(0, workload.threads() + 2).forEach(part -> parts.add(new ArrayList<>()));
    boolean started = false;
    for (int index = 0; index < calls.size(); index++) {
      int thread = calls.get(index).thread;
      started |= thread != workload.lone();
      parts.get(started ? thread + 1 : 0).add(index);
    }
    return parts;
  }

  String textOf(int index) {
    return workload.textOf(calls.get(index).number);
  }
}
