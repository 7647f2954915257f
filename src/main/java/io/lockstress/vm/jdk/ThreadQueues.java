package io.lockstress.vm.jdk;

import io.lockstress.vm.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the distinct queues of threads, so that one fits in an {@code int}. 0 is empty. */
final class ThreadQueues {
  /** What can be done to a queue. */
  enum Edit {
    ENQUEUE,
    /** Adds a thread in the order of the numbers, where the order of arrival does not matter. */
    INSERT,
    DEQUEUE,
    LEAVE
  }

  private record Editing(ThreadQueues queues, Edit edit, int thread) implements Operator {
    @Override
    public Object apply(List<Object> operands) {
      List<Integer> threads = new ArrayList<>(queues.threadsIn((Integer) operands.get(0)));
      switch (edit) {
        case ENQUEUE -> threads.add(thread);
        // The check for symmetry also tries a thread on queues that only another would find.
        case INSERT -> {
          threads.remove(Integer.valueOf(thread));
          threads.add(thread);
          Collections.sort(threads);
        }
        case DEQUEUE -> threads.subList(0, Math.min(1, threads.size())).clear();
        case LEAVE -> threads.remove(Integer.valueOf(thread));
      }
      return queues.numberOf(threads);
    }
  }

  private final List<List<Integer>> byNumber = new ArrayList<>(List.of(List.of()));
  private final Map<List<Integer>, Integer> numbers = new HashMap<>(Map.of(List.of(), 0));

  void copyFrom(ThreadQueues other) {
    other.byNumber.forEach(this::numberOf);
  }

  Operator editing(Edit edit, int thread) {
    return new Editing(this, edit, thread);
  }

  List<Integer> threadsIn(int queue) {
    return byNumber.get(queue);
  }

  private int numberOf(List<Integer> threads) {
    return numbers.computeIfAbsent(
        threads,
        added -> {
          byNumber.add(added);
          return byNumber.size() - 1;
        });
  }
}
