package io.lockstress.objects;

import io.lockstress.subject.Code;
import io.lockstress.subject.Script;
import java.util.List;
import java.util.function.Function;
import org.objectweb.asm.Type;

/**
 * A value to pass to a method.
 *
 * @param code gives it, to the thread that holds borrowed objects under the given number
 * @param setUp what a test must do first
 */
record Argument(String text, Source code, List<Function<Script, Code>> setUp) {
  interface Source {
    Code in(Script script, Code holder);
  }

  static Argument of(String text, Code code) {
    return new Argument(text, (script, holder) -> code, List.of());
  }

  /** One that is made once, and kept in a field of the test. */
  static Argument kept(String name, Type type, Function<Script, Code> making) {
    Code.Field field = new Code.Field(name, type);
    return new Argument(
        name,
        (script, holder) -> field,
        List.of(script -> new Code.Assign(field, making.apply(script))));
  }

  /** The code for several, after adding what they need to a script's set-up. */
  static List<Code> in(Script script, Code holder, List<Argument> arguments) {
    for (Argument argument : arguments) {
      argument.setUp.stream()
          .map(step -> step.apply(script))
          .filter(
              step ->
                  !(step instanceof Code.Assign store && script.fields().contains(store.field())))
          .forEach(script::first);
    }
    return arguments.stream().map(argument -> argument.code.in(script, holder)).toList();
  }
}
