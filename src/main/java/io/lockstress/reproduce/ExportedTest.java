package io.lockstress.reproduce;

import static java.util.stream.Collectors.joining;

import io.lockstress.rewrite.QueueHabits;
import io.lockstress.subject.Experiment;
import io.lockstress.subject.Resources;
import io.lockstress.subject.Scenario;
import io.lockstress.subject.Shape;
import io.lockstress.subject.Subject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Source for a finding's jcstress test that needs nothing of ours. */
final class ExportedTest {
  private static final String SCENARIOS = "io/lockstress/scenarios/";
  private static final List<String> HELPERS =
      List.of("GuardedRoom", "Room", "Tally", "Conveyor", "Standings", "Phase", "Seen");

  private final Subject subject;
  private final Scenario scenario;
  private final String type;
  private final QueueHabits habits;

  ExportedTest(Experiment experiment) {
    subject = experiment.subject();
    scenario = experiment.scenario();
    habits = QueueHabits.of(experiment);
    type = simpleName(subject.className());
  }

  /** The test's name below its package. */
  String name() {
    return isPlainContention() ? "MutualExclusionTest" : simpleName(scenario.testClass());
  }

  /** Text by file name. A jcstress test that a user brought needs none. */
  Map<String, String> files() {
    if (subject.shape().kind() == Shape.Kind.TEST) {
      return Map.of();
    }
    if (isPlainContention()) {
      return Map.of(name() + ".java", contention());
    }
    Map<String, String> files = new TreeMap<>(Map.of("UnderTest.java", adapter()));
    Deque<String> needed = new ArrayDeque<>(List.of(name().replaceFirst("\\..*", "")));
    while (!needed.isEmpty()) {
      String next = needed.remove();
      String text = Resources.source(SCENARIOS + next + ".java").orElseThrow();
      if (files.putIfAbsent(next + ".java", text) == null) {
        HELPERS.stream()
            .filter(helper -> Pattern.compile("\\b" + helper + "\\b").matcher(text).find())
            .forEach(needed::add);
      }
    }
    return files;
  }

  /** The commonest case gets a test that reads well in a bug report. */
  private boolean isPlainContention() {
    return scenario.isContention()
        && scenario.capacity() == 1
        && subject.shape().kind() == Shape.Kind.LOCK;
  }

  private String contention() {
    int rounds = scenario.rounds(0);
    String actors =
        IntStream.range(0, scenario.threads())
            .mapToObj(
                thread ->
                    "  @Actor\n  public void thread"
                        + thread
                        + "() {\n    visit("
                        + thread
                        + ");\n  }\n\n")
            .collect(joining());
    return template("contention")
        .replace("{total}", String.valueOf(rounds * scenario.threads()))
        .replace("{rounds}", String.valueOf(rounds))
        .replace("{actors}", actors)
        .replace("{acquire}", call(0, "me"))
        .replace("{release}", call(1, "me"));
  }

  private String adapter() {
    List<String> methods =
        switch (subject.shape().kind()) {
          case LOCK, SEMAPHORE ->
              List.of(
                  "void acquire(int me)",
                  call(0, "me") + ";",
                  "void release(int me)",
                  call(1, "me") + ";",
                  "void runLocked(Runnable section)",
                  "throw new UnsupportedOperationException();");
          case SCOPED_LOCK ->
              List.of(
                  "void runLocked(Runnable section)",
                  call(0, "section") + ";",
                  "void acquire(int me)",
                  "throw new UnsupportedOperationException();",
                  "void release(int me)",
                  "throw new UnsupportedOperationException();");
          case COUNTER -> List.of("long next()", "return " + call(0, "") + ";");
          case QUEUE -> {
            String put = subject.shape().operations(scenario).get(0).desc;
            String call = call(0, put.contains("Long") ? "(long) item" : "item");
            yield List.of(
                "boolean put(int item)",
                catching(
                    habits.full(),
                    "false",
                    put.endsWith("Z") ? "return " + call + ";" : call + ";\n      return true;"),
                "int take()",
                catching(
                    habits.empty(),
                    "EMPTY",
                    "Object item = "
                        + call(1, "")
                        + ";\n      return item == null"
                        + (habits.nothing() == null
                            ? ""
                            : " || ((Number) item).intValue() == " + habits.nothing())
                        + " ? EMPTY : ((Number) item).intValue();"));
          }
          case TIMESTAMPS ->
              List.of(
                  "void label(int me)",
                  call(0, "me") + ";",
                  "boolean precedes(int thread, int other)",
                  "return " + call(1, "thread, other") + ";");
          case TEST -> List.of();
        };
    String bodies =
        IntStream.range(0, methods.size() / 2)
            .mapToObj(
                index ->
                    "\n  "
                        + methods.get(2 * index)
                        + " {\n    try {\n      "
                        + methods.get(2 * index + 1)
                        + "\n"
                        + "    } catch (Throwable e) {\n"
                        + "      throw new IllegalStateException(e);\n"
                        + "    }\n"
                        + "  }\n")
            .collect(joining());
    return template("adapter")
        .replace("{threads}", String.valueOf(scenario.threads()))
        .replace("{capacity}", String.valueOf(scenario.capacity()))
        .replace("{scoped}", String.valueOf(subject.shape().kind() == Shape.Kind.SCOPED_LOCK))
        .replace("{methods}", bodies);
  }

  /** The statements of an adapter's method, and then the handler that gives {@code answer}. */
  private String catching(@Nullable Type signal, String answer, String statements) {
    return Stream.ofNullable(signal)
        .map(Type::getInternalName)
        .map(
            name -> subject.ownClasses().contains(name) ? simpleName(name) : name.replace('/', '.'))
        .map(
            name ->
                "\n    } catch ("
                    + name
                    + " signal) {\n      if (signal.getClass() != "
                    + name
                    + ".class) {\n"
                    + "        throw new IllegalStateException(signal);\n"
                    + "      }\n"
                    + "      return "
                    + answer
                    + ";")
        .collect(joining("", statements, ""));
  }

  private String template(String name) {
    return Export.template(name)
        .replace("{type}", type)
        .replace(
            "{arguments}",
            subject.shape().argumentsFor(scenario.threads(), habits.capacity()).stream()
                .map(String::valueOf)
                .collect(joining(", ")));
  }

  private String call(int operation, String arguments) {
    MethodNode method = subject.shape().operations(scenario).get(operation);
    return "subject." + method.name + "(" + (method.desc.startsWith("()") ? "" : arguments) + ")";
  }

  private static String simpleName(String internalName) {
    return internalName.substring(internalName.lastIndexOf('/') + 1).replace('$', '.');
  }
}
