package io.lockstress.objects;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.lockstress.history.Operation;
import io.lockstress.history.Specification;
import io.lockstress.history.Workload;
import io.lockstress.results.BadInputException;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Usage;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The calls that are made of a class, and what each should give. */
public final class Operations {
  /** It shares a bucket with 1 in any small table that masks a hash. */
  private static final int COLLIDING_KEY = 17;

  private static final int MOST_CALLS = 256;

  final ClassPath classes;
  final Creator creator;

  private final Usage usage;
  private final Methods methods;

  /** All that were tried. The specification knows each by its index here. */
  private final List<Invocation> tried = new ArrayList<>();

  /** For a call that has 2 as its first argument, the same with 0, in case that is an index. */
  private final Map<Integer, Integer> withZero = new HashMap<>();

  private final List<Integer> chosen = new ArrayList<>();
  private final LoneStates states;

  /** {@code specification} is the class itself, or the one whose results it must have. */
  public Operations(ClassPath classes, ClassNode type, ClassNode specification, Usage usage) {
    this.classes = classes;
    this.usage = usage;
    methods = new Methods(classes, type, usage);
    Set<MethodNode> specified = Methods.callable(classes, specification).keySet();
    methods.leave(
        "the specification lacks them", method -> counterpart(method, specified).isEmpty());
    addInvocations();
    List<Invocation> expected =
        tried.stream()
            .map(
                call ->
                    new Invocation(
                        counterpart(call.method(), specified).orElseThrow(),
                        call.arguments(),
                        call.borrows()))
            .toList();
    Built model = build(specification, expected);
    creator = type.equals(specification) ? model.creator : build(type, List.of()).creator;
    states = new LoneStates(model.object);
    probe(new Probes(model.object, states, List.copyOf(chosen)));
    requireCalls();
  }

  public static boolean hasMethods(ClassPath classes, ClassNode type) {
    return !Methods.callable(classes, type).isEmpty();
  }

  private record Built(Creator creator, SequentialSpecification object) {}

  private Built build(ClassNode type, List<Invocation> calls) {
    String cause = "it has no constructor or static factory for whose parameters there are values";
    for (Creator way : Creator.of(classes, type)) {
      SequentialSpecification object = new SequentialSpecification(classes, way, calls);
      if (object.built().kind() == Ending.Kind.RETURNED) {
        return new Built(way, object);
      }
      cause =
          way.text()
              + (object.built().kind() == Ending.Kind.THREW ? " throws " : " does not finish: ")
              + object.built().detail();
    }
    throw new BadInputException(
        type.name.replace('/', '.')
            + " cannot be made, because "
            + cause
            + ". Write a small class that makes one and passes the calls on");
  }

  private static Optional<MethodNode> counterpart(MethodNode method, Set<MethodNode> others) {
    return others.stream()
        .filter(other -> Promises.shapeOf(other).equals(Promises.shapeOf(method)))
        .min(Comparator.comparing(other -> !other.desc.equals(method.desc)));
  }

  private void addInvocations() {
    Set<Type> borrowable =
        methods.taken().stream()
            .map(method -> Type.getReturnType(method.desc))
            .filter(type -> Arguments.isResource(classes, type))
            .filter(
                type ->
                    methods.taken().stream()
                        .anyMatch(
                            method -> List.of(Type.getArgumentTypes(method.desc)).contains(type)))
            .collect(toSet());
    Arguments arguments = new Arguments(classes, borrowable);
    methods.leave(
        "there are no values for their parameters",
        method -> arguments.lacking(method).isPresent());
    Set<String> texts = new HashSet<>();
    methods.leave(
        "an overload is called with the same values",
        method -> !texts.add(Invocation.textOf(method.name, arguments.listsFor(method).get(0))));
    for (MethodNode method : methods.taken()) {
      boolean borrows = borrowable.contains(Type.getReturnType(method.desc));
      List<Invocation> calls =
          arguments.listsFor(method).stream()
              .map(list -> new Invocation(method, list, borrows))
              .toList();
      if (methods.promises.hasKeys() && methods.promises.cover(method)) {
        chooseForTable(calls);
      } else {
        calls.forEach(this::choose);
      }
    }
    requireCalls();
  }

  private void choose(Invocation call) {
    chosen.add(tried.size());
    tried.add(call);
    if (call.method().desc.startsWith("(I") && call.arguments().get(0).text().equals("2")) {
      withZero.put(tried.size() - 1, tried.size());
      tried.add(call.withFirst(Arguments.number(0)));
    }
  }

  /** A table has many methods. All meet on one key, and only the basic ones get others. */
  private void chooseForTable(List<Invocation> calls) {
    Invocation first = calls.get(0);
    Argument key = first.arguments().get(0);
    calls.stream()
        .filter(call -> call.arguments().get(0).equals(key))
        .filter(
            call ->
                call.arguments().size() < 3
                    || !call.arguments().get(1).text().equals(call.arguments().get(2).text()))
        .forEach(this::choose);
    if (Promises.isBasic(first.method())) {
      calls.stream()
          .filter(call -> !call.arguments().get(0).equals(key))
          .limit(1)
          .forEach(this::choose);
      if (key.text().equals("1")) {
        choose(first.withFirst(Arguments.number(COLLIDING_KEY)));
      }
    }
  }

  private void probe(Probes probes) {
    chosen.replaceAll(
        call ->
            withZero.containsKey(call) && probes.isOutOfRange(call)
                ? withZero.getOrDefault(call, call)
                : call);
    methods.leave(
        "they never return unless another call is running",
        method -> callsOf(method).noneMatch(probes::everReturns));
    if (!methods.areNamed()) {
      methods.leave(
          "they give a view that changes",
          method ->
              !Values.isPrimitive(Type.getReturnType(method.desc))
                  && callsOf(method).limit(1).anyMatch(probes::givesAView));
    }
    if (probes.usesLuck()) {
      methods.leave(
          "their results depend on the clock or on chance",
          method -> !method.desc.endsWith(")V") && callsOf(method).anyMatch(probes::dependsOnLuck));
    }
    chosen.removeIf(call -> !methods.taken().contains(tried.get(call).method()));
  }

  private Stream<Integer> callsOf(MethodNode method) {
    return chosen.stream().filter(call -> tried.get(call).method().equals(method));
  }

  private void requireCalls() {
    if (chosen.isEmpty()) {
      throw new BadInputException(
          Stream.concat(
                  Stream.of(methods.className() + " has no method that can be called."),
                  methods.reasons().stream())
              .collect(joining(" ")));
    } else if (chosen.size() > MOST_CALLS) {
      throw new BadInputException(
          methods.className()
              + " has more than the limit of "
              + MOST_CALLS
              + " different calls. Choose among its methods with --methods");
    }
  }

  List<Invocation> calls() {
    return chosen.stream().map(tried::get).toList();
  }

  Workload workload(int threads) {
    return new Workload(
        calls().stream()
            .map(call -> new Operation(call.method().name, call.text(), callerOf(call, threads)))
            .toList(),
        specification(threads, IntUnaryOperator.identity()),
        threads,
        usage.specification().isEmpty());
  }

  /** {@code runner} says which thread really makes a thread's calls. */
  Specification specification(int threads, IntUnaryOperator runner) {
    boolean borrows = calls().stream().anyMatch(Invocation::borrows);
    return (state, thread, call) ->
        states.step(
            state,
            runner.applyAsInt(thread),
            borrows ? holderOf(thread, threads) : 0,
            chosen.get(call));
  }

  /** The earlier and the later calls borrow on behalf of thread 0. */
  static int holderOf(int thread, int threads) {
    return thread % threads;
  }

  private int callerOf(Invocation call, int threads) {
    return IntStream.range(0, usage.singleCallers().size())
        .filter(group -> usage.singleCallers().get(group).contains(call.method().name))
        .map(group -> group % threads)
        .findFirst()
        .orElse(Operation.ANYONE);
  }

  /** A sentence that lists the calls. */
  public String inWords() {
    return "The calls made of "
        + creator.text()
        + " are "
        + calls().stream().map(Invocation::text).collect(joining(", "))
        + ".";
  }

  /** Sentences on what is not called, and why. */
  public List<String> omissions() {
    return methods.reasons();
  }

  /** The tests for so many concurrent threads. */
  public Scenario.Scripts scripts(int threads) {
    return new CallScripts(this, workload(threads));
  }
}
