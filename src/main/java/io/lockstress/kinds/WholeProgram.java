package io.lockstress.kinds;

import io.lockstress.results.BadInputException;
import io.lockstress.results.Claim;
import io.lockstress.subject.Code;
import io.lockstress.subject.Exits;
import io.lockstress.subject.Kind;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A program, which is run to its end: a main method, or a JUnit test with its set-up. */
record WholeProgram(Candidate candidate, MethodNode entry, boolean isTest) implements Kind {
  /** What the generated test extends. */
  public abstract static class Launch {
    protected Launch() {}

    protected final String[] arguments() {
      return new String[0];
    }
  }

  private static final String JUNIT = "Lorg/junit/jupiter/api/";

  static Optional<Kind> of(Candidate candidate) {
    List<String> named = candidate.entry.usage().methods();
    return named.isEmpty()
        ? mainOf(candidate.type)
            .filter(main -> isStatic(main) || candidate.constructor(0).isPresent())
            .map(main -> new WholeProgram(candidate, main, false))
        : Optional.of(new WholeProgram(candidate, testOf(candidate, named), true));
  }

  /** As a JVM of release 25 does, it takes an instance method too, and one with no parameter. */
  static Optional<MethodNode> mainOf(ClassNode type) {
    return Stream.of("([Ljava/lang/String;)V", "()V")
        .flatMap(
            descriptor -> type.methods.stream().filter(method -> method.desc.equals(descriptor)))
        .filter(
            method ->
                method.name.equals("main")
                    && (method.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_ABSTRACT)) == 0)
        .findFirst();
  }

  private static MethodNode testOf(Candidate candidate, List<String> names) {
    if (names.size() > 1) {
      throw new BadInputException(
          "A program has one method to run, and not " + String.join(", ", names));
    }
    if (candidate.constructor(0).isEmpty()) {
      throw new BadInputException(
          candidate.simpleName()
              + " needs a constructor that takes nothing, so it cannot be abstract or an inner"
              + " class");
    }
    return candidate
        .find(Pattern.quote(names.get(0)), "\\(\\).*")
        .orElseThrow(
            () ->
                new BadInputException(
                    candidate.simpleName()
                        + " has no instance method "
                        + names.get(0)
                        + " that takes nothing"));
  }

  @Override
  public List<Scenario> scenarios(List<Integer> threadCounts) {
    return List.of(Scenario.of(entry.name, 0, Claim.OUTCOMES, this::script));
  }

  private Script script() {
    Script script = candidate.script(Launch.class);
    List<Code> calls = new ArrayList<>(callsMarked("BeforeAll", true));
    if (!isStatic(entry)) {
      calls.add(candidate.createBy(candidate.constructor(0).orElseThrow()));
    }
    calls.addAll(callsMarked("BeforeEach", true));
    calls.add(call(candidate.type, entry, script.call("arguments")));
    calls.addAll(callsMarked("AfterEach", false));
    return script
        .thread("main", calls.toArray(Code[]::new))
        .last(new Code.Literal(Exits.FINISHED), new Exits());
  }

  /** A method that another overrides counts as that one is marked. */
  private List<Code> callsMarked(String annotation, boolean superclassesFirst) {
    Set<String> overridden = new HashSet<>();
    List<Code> calls = new ArrayList<>();
    for (ClassNode owner :
        isTest ? candidate.classes.hierarchy(candidate.type.name) : List.<ClassNode>of()) {
      List<Code> own =
          owner.methods.stream()
              .filter(method -> overridden.add(method.name + method.desc))
              .filter(
                  method ->
                      Stream.ofNullable(method.visibleAnnotations)
                          .flatMap(List::stream)
                          .anyMatch(mark -> mark.desc.equals(JUNIT + annotation + ";")))
              .map(method -> call(owner, requireNoParameters(method, annotation)))
              .toList();
      calls.addAll(superclassesFirst ? 0 : calls.size(), own);
    }
    return calls;
  }

  private static MethodNode requireNoParameters(MethodNode method, String annotation) {
    if (!method.desc.startsWith("()")) {
      throw new BadInputException(
          "The @"
              + annotation
              + " method "
              + method.name
              + " takes a parameter, which only JUnit itself could give");
    }
    return method;
  }

  private Code call(ClassNode owner, MethodNode method, Code... arguments) {
    return new Code.Call(
        isStatic(method) ? null : candidate.instance, owner, method, List.of(arguments));
  }

  private static boolean isStatic(MethodNode method) {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  @Override
  public List<Claim> usualClaims() {
    return List.of(Claim.OUTCOMES, Claim.PROGRESS);
  }

  @Override
  public boolean hasFixedThreads() {
    return true;
  }

  @Override
  public boolean isProgram() {
    return true;
  }
}
