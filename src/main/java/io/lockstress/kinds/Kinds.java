package io.lockstress.kinds;

import static java.util.stream.Collectors.joining;

import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Kind;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Every kind of subject, in the order in which a class is tried as each. */
public final class Kinds {
  /** {@code name} is what {@code --as} takes, and {@code needs} what a class must have. */
  private record Known(String name, String needs, Function<Candidate, Optional<Kind>> recogniser) {}

  private static final List<Known> ALL =
      List.of(
          new Known("test", "@JCStressTest", HandWrittenTest::of),
          new Known(
              "lock",
              "lock/unlock or acquire/release, with or without an int thread index",
              Lock::of),
          new Known("scoped-lock", "runLocked(Runnable)", ScopedLock::of),
          new Known(
              "semaphore",
              "down/up, or acquire/release and a constructor that takes permits",
              Semaphore::of),
          new Known(
              "queue",
              "enq/deq, offer/poll, put/take or enqueue/dequeue, on int, long or Object",
              Queue::of),
          new Known("counter", "getAndIncrement or incrementAndGet", Counter::of),
          new Known("timestamps", "label(int) and precedes(int, int)", Timestamps::of));

  private Kinds() {}

  /** The kind that a class's methods show it to be. */
  public static Optional<Kind> recognise(ClassPath classes, String name, Entry entry) {
    Candidate candidate = new Candidate(classes, name, entry);
    return ALL.stream().flatMap(known -> known.recogniser.apply(candidate).stream()).findFirst();
  }

  /** What a class must have to be of each kind. */
  public static String described() {
    return "A subject is a concrete class, built by () or (int), that is one of these:"
        + ALL.stream().map(known -> "\n  " + known.name + ": " + known.needs).collect(joining());
  }
}
