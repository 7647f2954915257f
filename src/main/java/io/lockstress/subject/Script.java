package io.lockstress.subject;

import io.lockstress.history.Workload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A jcstress test as data: its set-up, the calls of each thread, and a last call that gives the
 * outcome. The test extends a fixture, whose abstract methods it binds to the subject's.
 */
public final class Script {
  /** The name of the field that holds the subject. */
  public static final String SUBJECT = "subject";

  /** A fixture is in the package of scenarios, or is nested in its kind, which is in this one. */
  public static final String KINDS = "io/lockstress/kinds/";

  /**
   * Matches the name of a fixture, a part of one, or a test that extends one. It is a constant,
   * because a fork lacks the libraries that this class needs.
   */
  public static final String FIXTURES = "io.lockstress.(scenarios|kinds)[./].*";

  /** The first and the second parameter of an operation, where they are {@code int}s. */
  public static final Code FIRST = new Code.Parameter(0, Type.INT_TYPE);

  public static final Code SECOND = new Code.Parameter(1, Type.INT_TYPE);

  /** A thread's calls, and what traces and exports call it. */
  public record Actor(String role, Code.Block calls) {}

  private final ClassPath classes;
  private final ClassNode fixture;
  private final List<Code> fixtureArguments;
  private final List<Code> setUp = new ArrayList<>();
  private final Map<MethodNode, Code> operations = new LinkedHashMap<>();
  private final List<Actor> actors = new ArrayList<>();
  private @Nullable Workload workload;
  private Code outcome = new Code.Literal(null);
  private Oracle oracle = new ListedOutcomes(List.of());

  /** The fixture has one constructor, which gets these arguments. */
  public Script(ClassPath classes, Class<?> fixture, @Nullable Object... arguments) {
    this.classes = classes;
    this.fixture = classes.get(Type.getInternalName(fixture));
    fixtureArguments = Code.listOf(arguments);
  }

  /** A call of one of the fixture's methods. */
  public Code call(String method, @Nullable Object... arguments) {
    return new Code.Call(null, fixture, methodOfFixture(method), Code.listOf(arguments));
  }

  /** Adds a step to set-up. A field that a step assigns becomes one of the test's. */
  public Script first(Code step) {
    setUp.add(step);
    return this;
  }

  /** Implements an abstract method of the fixture. */
  public Script bind(String operation, Code body) {
    operations.put(methodOfFixture(operation), body);
    return this;
  }

  public Script thread(String role, Code... calls) {
    actors.add(new Actor(role, new Code.Block(List.of(calls))));
    return this;
  }

  /**
   * Adds so many threads, each of which calls a method of the fixture with its number among them.
   */
  public Script threads(String role, int count, String method) {
    IntStream.range(0, count).forEach(index -> thread(role + index, call(method, index)));
    return this;
  }

  /** Says what runs once all threads have ended, and how its value is judged. */
  public Script last(Code calls, Oracle judge) {
    outcome = calls;
    oracle = judge;
    return this;
  }

  /** Says that the explorer chooses the threads' calls from these, and judges their results. */
  public Script choosing(Workload calls) {
    workload = calls;
    return this;
  }

  public @Nullable Workload workload() {
    return workload;
  }

  public ClassNode fixture() {
    return fixture;
  }

  public MethodNode fixtureConstructor() {
    return methodOfFixture("<init>");
  }

  public List<Code> fixtureArguments() {
    return fixtureArguments;
  }

  public List<Code.Field> fields() {
    return Stream.concat(
            setUp.stream(), actors.stream().flatMap(actor -> actor.calls.steps().stream()))
        .flatMap(step -> step instanceof Code.Assign store ? Stream.of(store.field()) : Stream.of())
        .distinct()
        .toList();
  }

  public Code setUp() {
    return new Code.Block(setUp);
  }

  public Map<MethodNode, Code> operations() {
    return operations;
  }

  public List<Actor> actors() {
    return actors;
  }

  public Code outcome() {
    return outcome;
  }

  public Oracle oracle() {
    return oracle;
  }

  private MethodNode methodOfFixture(String name) {
    return classes.hierarchy(fixture.name).stream()
        .flatMap(type -> type.methods.stream())
        .filter(method -> method.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(fixture.name + " has no method " + name));
  }
}
