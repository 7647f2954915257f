package io.lockstress.reproduce;

import static java.util.stream.Collectors.joining;

import io.lockstress.results.OutcomeCount;
import io.lockstress.subject.Code;
import io.lockstress.subject.Expressions;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Turns a script into the source of a jcstress test that needs nothing of ours. */
final class ScriptSource {
  private static final String IMPORTS =
      """
      import org.openjdk.jcstress.annotations.Actor;
      import org.openjdk.jcstress.annotations.Arbiter;
      import org.openjdk.jcstress.annotations.Expect;
      import org.openjdk.jcstress.annotations.JCStressTest;
      import org.openjdk.jcstress.annotations.Outcome;
      import org.openjdk.jcstress.annotations.State;
      import org.openjdk.jcstress.infra.results.L_Result;

      """;

  private final Script script;
  private final Expressions expressions;
  private final List<String> members = new ArrayList<>();

  private ScriptSource(Script script, Expressions expressions) {
    this.script = script;
    this.expressions = expressions;
  }

  /** {@code nameOf} gives a type's name as the test's file must spell it. */
  static String of(Script script, String name, Function<Type, String> nameOf) {
    return new ScriptSource(script, new Expressions(nameOf)).write(name);
  }

  private String write(String name) {
    members.add(
        script.fields().stream()
            .map(
                field -> "private " + expressions.nameOf(field.type()) + " " + field.name() + ";\n")
            .collect(joining()));
    members.add(
        block(
            "public " + name + "()",
            "super("
                + expressions.arguments(script.fixtureArguments(), script.fixtureConstructor())
                + ");\n"
                + unchecked(script.setUp(), "")));
    for (Script.Actor actor : script.actors()) {
      members.add(
          block("@Actor\npublic void " + actor.role() + "()", unchecked(actor.calls(), "")));
    }
    members.add(
        block("@Arbiter\npublic void arbiter(L_Result r)", unchecked(script.outcome(), "r.r1 = ")));
    script.operations().forEach(this::addOperation);
    return IMPORTS
        + "@JCStressTest\n@State\n"
        + script.oracle().listed().stream().map(ScriptSource::rule).collect(joining())
        + "@Outcome(expect = Expect.FORBIDDEN, desc = \"No correct implementation gives this\")\n"
        + block(
            "public class "
                + name
                + " extends "
                + expressions.nameOf(Type.getObjectType(script.fixture().name)),
            String.join("\n", members));
  }

  /** jcstress reads an id as a regular expression. */
  private static String rule(OutcomeCount outcome) {
    return "@Outcome(id = "
        + Expressions.quoted(outcome.outcome().replaceAll("[\\\\.\\[\\]{}()*+?^$|]", "\\\\$0"))
        + ", expect = Expect."
        + (outcome.grade() == OutcomeCount.Grade.FORBIDDEN ? "FORBIDDEN" : "ACCEPTABLE")
        + ", desc = "
        + Expressions.quoted(outcome.description())
        + ")\n";
  }

  private void addOperation(MethodNode method, Code body) {
    Type result = Type.getReturnType(method.desc);
    Type[] parameters = Type.getArgumentTypes(method.desc);
    members.add(
        block(
            "@Override\nprotected "
                + expressions.nameOf(result)
                + " "
                + method.name
                + IntStream.range(0, parameters.length)
                    .mapToObj(
                        index ->
                            expressions.nameOf(parameters[index])
                                + " "
                                + Expressions.parameter(index))
                    .collect(
                        joining(
                            ", ", "(", method.exceptions.isEmpty() ? ")" : ") throws Throwable")),
            statements(body, result.equals(Type.VOID_TYPE) ? "" : "return ")));
  }

  /** An actor may throw no checked exception. */
  private String unchecked(Code code, String beforeLast) {
    String text = statements(code, beforeLast);
    return declaresExceptions(code)
        ? attempt(text, "throw new IllegalStateException(thrown);\n")
        : text;
  }

  private static boolean declaresExceptions(Code code) {
    List<Code> parts = List.of();
    if (code instanceof Code.Call call) {
      if (!call.method().exceptions.isEmpty()) {
        return true;
      }
      parts = call.arguments();
    } else if (code instanceof Code.New made) {
      return !made.constructor().exceptions.isEmpty();
    } else if (code instanceof Code.Assign store) {
      parts = List.of(store.value());
    } else if (code instanceof Code.Block block) {
      parts = block.steps();
    }
    return parts.stream().anyMatch(ScriptSource::declaresExceptions);
  }

  private String statements(Code code, String beforeLast) {
    if (code instanceof Code.Block block) {
      int last = block.steps().size() - 1;
      return IntStream.rangeClosed(0, last)
          .mapToObj(index -> statements(block.steps().get(index), index == last ? beforeLast : ""))
          .collect(joining());
    } else if (code instanceof Code.Attempt attempt) {
      return attempt(statements(attempt.body(), ""), statements(attempt.handler(), ""));
    }
    if (code instanceof Code.Switch choice) {
      return block(
          "switch (" + expressions.of(choice.index()) + ")",
          IntStream.range(0, choice.cases().size())
              .mapToObj(
                  index ->
                      block("case " + index + " ->", statements(choice.cases().get(index), "")))
              .collect(joining()));
    }
    return beforeLast + expressions.of(code) + ";\n";
  }

  private static String attempt(String body, String handler) {
    return block("try", body).stripTrailing() + block(" catch (Throwable thrown)", handler);
  }

  private static String block(String head, String body) {
    return head + " {\n" + body.replaceAll("(?m)^(?=.)", "  ") + "}\n";
  }
}
