package io.lockstress.subject;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * What kind of thing a class is, told from its methods.
 *
 * @param constructorArguments how many {@code int}s its constructor takes
 * @param spellings each set of its methods that has the kind's operations, in the kind's order
 */
public record Shape(Kind kind, int constructorArguments, List<List<MethodNode>> spellings) {
  /** Each kind, with the names that its operations usually have. */
  public enum Kind {
    TEST(),
    LOCK("lock unlock", "acquire release"),
    SCOPED_LOCK("runLocked"),
    SEMAPHORE("down up"),
    QUEUE("enq deq", "offer poll", "put take", "enqueue dequeue"),
    COUNTER("getAndIncrement", "incrementAndGet"),
    TIMESTAMPS("label precedes");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    Kind(String... spellings) {
      this.spellings = List.of(spellings);
    }

    /** The descriptors that each operation may have, as patterns. */
    private List<String> signatures() {
      String item = "(I|J|Ljava/lang/(Object|Number|Integer|Long);)";
      return switch (this) {
        case TEST -> List.of();
        case LOCK -> List.of("\\(I?\\).*", "\\(I?\\).*");
        case SCOPED_LOCK -> List.of("\\(Ljava/lang/Runnable;\\)V");
        case SEMAPHORE -> List.of("\\(\\).*", "\\(\\).*");
        case QUEUE -> List.of("\\(" + item + "\\)[VZ]", "\\(\\)" + item);
        case COUNTER -> List.of("\\(\\)[IJ]");
        case TIMESTAMPS -> List.of("\\(I\\)V", "\\(II\\)Z");
      };
    }
  }

  static final String KNOWN =
      """
      A subject is a jcstress test, or a concrete class built by () or (int) that has one of these:
        lock/unlock or acquire/release, with or without an int thread index
        down/up, or acquire/release built by (int permits)
        enq/deq, offer/poll, put/take or enqueue/dequeue, on int, long or Object
        getAndIncrement or incrementAndGet\
      """;

  static Optional<Shape> of(ClassPath classes, String name) {
    ClassNode type = classes.get(name);
    if (ActorTest.isTest(type)) {
      return Optional.of(new Shape(Kind.TEST, 0, List.of(List.of())));
    }
    // A constructor that is told the size is preferred: the other may assume too small a one.
    OptionalInt arguments =
        IntStream.of(1, 0, 2)
            .filter(count -> type.methods.stream().anyMatch(method -> isConstructor(method, count)))
            .findFirst();
    if ((type.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_INTERFACE)) != 0
        || arguments.isEmpty()) {
      return Optional.empty();
    }
    List<MethodNode> callable =
        classes.hierarchy(name).stream()
            .flatMap(owner -> owner.methods.stream())
            .filter(
                method ->
                    (method.access
                            & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_BRIDGE))
                        == 0)
            .toList();
    for (Kind kind : Kind.values()) {
      List<List<MethodNode>> found =
          kind.spellings.stream()
              .map(names -> find(callable, List.of(names.split(" ", -1)), kind.signatures()))
              .filter(operations -> operations.size() == kind.signatures().size())
              .toList();
      List<List<MethodNode>> working =
          found.stream()
              .filter(operations -> operations.stream().noneMatch(Shape::isStub))
              .toList();
      if (!found.isEmpty()) {
        MethodNode first = found.get(0).get(0);
        boolean permits =
            first.name.equals("acquire") && first.desc.startsWith("()") && takesPermits(type);
        return Optional.of(
            new Shape(
                permits ? Kind.SEMAPHORE : kind,
                arguments.getAsInt(),
                working.isEmpty() ? found : working));
      }
    }
    return Optional.empty();
  }

  /** Whether it only says that it is not supported. */
  private static boolean isStub(MethodNode method) {
    return Stream.of(method.instructions.toArray())
        .filter(instruction -> instruction.getOpcode() >= 0)
        .findFirst()
        .filter(
            first ->
                first instanceof TypeInsnNode made
                    && made.desc.equals("java/lang/UnsupportedOperationException"))
        .isPresent();
  }

  /** A semaphore can have a lock's very signatures, and then only its words tell them apart. */
  private static boolean takesPermits(ClassNode type) {
    boolean calledSemaphore = type.name.matches(".*Semaphore[^/$]*");
    return type.methods.stream()
        .filter(method -> isConstructor(method, 1))
        .map(Shape::firstParameter)
        .anyMatch(name -> name.contains("permit") || (calledSemaphore && !name.contains("thread")));
  }

  /** In lower case, and empty if the class was compiled without names. */
  private static String firstParameter(MethodNode method) {
    return Stream.ofNullable(method.localVariables)
        .flatMap(List::stream)
        .filter(local -> local.index == 1)
        .map(local -> local.name.toLowerCase(Locale.ROOT))
        .findFirst()
        .orElse("");
  }

  private static boolean isConstructor(MethodNode method, int arguments) {
    return method.name.equals("<init>") && method.desc.equals(constructor(arguments));
  }

  /** Of overloads, takes the one with fewest parameters: a JDK lock's int is no thread index. */
  private static List<MethodNode> find(
      List<MethodNode> callable, List<String> names, List<String> signatures) {
    return IntStream.range(0, names.size())
        .boxed()
        .flatMap(
            index ->
                callable.stream()
                    .filter(
                        method ->
                            method.name.equals(names.get(index))
                                && method.desc.matches(signatures.get(index)))
                    .min(Comparator.comparingInt(method -> Type.getArgumentCount(method.desc)))
                    .stream())
        .toList();
  }

  public static String constructor(int arguments) {
    return "(" + "I".repeat(arguments) + ")V";
  }

  /** What its constructor is given. A lock is told the threads first, the others their capacity. */
  public List<Integer> argumentsFor(int threads, int capacity) {
    List<Integer> all =
        switch (kind) {
          case SEMAPHORE, QUEUE, COUNTER -> List.of(capacity, threads);
          default -> List.of(threads, capacity);
        };
    return all.subList(0, constructorArguments);
  }

  public List<MethodNode> operations(Scenario scenario) {
    return spellings.get(scenario.spelling());
  }

  public boolean isLock() {
    return kind == Kind.LOCK || kind == Kind.SCOPED_LOCK;
  }

  /** A lock that takes an index but is never told a thread count is a two-thread lock. */
  public boolean isForTwoThreads() {
    return kind == Kind.LOCK
        && constructorArguments == 0
        && spellings.get(0).get(0).desc.startsWith("(I");
  }
}
