package io.lockstress.kinds;

import static java.util.stream.Collectors.joining;

import io.lockstress.objects.Operations;
import io.lockstress.results.BadInputException;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Entry;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Usage;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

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
          new Known("timestamps", "label(int) and precedes(int, int)", Timestamps::of),
          new Known(
              "read-write-lock",
              "readLock() and writeLock(), or four methods such as lockRead and unlockWrite",
              ReadWriteLock::of),
          new Known(
              "barrier",
              "await(), and a constructor that takes the number of threads",
              Barrier::of));

  /** Helpers fit these too, so they are tried only if the user has named the class or the kind. */
  private static final List<Known> SHAPELESS =
      List.of(
          new Known(Usage.PROGRAM, "a main method", WholeProgram::of),
          new Known(Usage.OBJECT, "any other methods, checked for linearizability", AnyObject::of));

  private Kinds() {}

  /** The kind that its entry asks for, or else the one that a class's methods show it to be. */
  public static Kind of(ClassPath classes, String name, Entry entry) {
    String asked = entry.usage().kind();
    return first(all(), new Candidate(classes, name, entry))
        .orElseThrow(
            () ->
                new BadInputException(
                    entry.className()
                        + " cannot be tested as '"
                        + asked
                        + "', which needs "
                        + named(asked).needs
                        + (asked.equals(Usage.PROGRAM)
                            ? ""
                            : ", and a constructor that takes nothing or an int")));
  }

  /** The same among the kinds that have a shape, as a program has once it is asked for. */
  public static Optional<Kind> recognise(ClassPath classes, String name, Entry entry) {
    return first(
        entry.usage().kind().equals(Usage.PROGRAM) ? all() : ALL.stream(),
        new Candidate(classes, name, entry));
  }

  private static Optional<Kind> first(Stream<Known> kinds, Candidate candidate) {
    String asked = candidate.entry.usage().kind();
    return kinds
        .filter(known -> asked.isEmpty() || known.equals(named(asked)))
        .flatMap(known -> known.recogniser.apply(candidate).stream())
        .findFirst();
  }

  public static boolean hasMain(ClassPath classes, String name) {
    return WholeProgram.mainOf(classes.get(name)).isPresent();
  }

  /** Whether a class has any method that could be called as an object's. */
  public static boolean hasMethods(ClassPath classes, String name) {
    return Operations.hasMethods(classes, classes.get(name));
  }

  public static List<String> names() {
    return all().map(Known::name).toList();
  }

  private static Stream<Known> all() {
    return Stream.concat(ALL.stream(), SHAPELESS.stream());
  }

  private static Known named(String name) {
    return all()
        .filter(known -> known.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "Unknown kind '" + name + "'. Choose from: " + String.join(", ", names())));
  }

  /** What a class must have to be of each kind. */
  public static String described() {
    return "A subject is a concrete class that is one of these:"
        + all().map(known -> "\n  " + known.name + ": " + known.needs).collect(joining());
  }
}
