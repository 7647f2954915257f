package io.lockstress.objects;

import static java.util.stream.Collectors.joining;

import io.lockstress.scenarios.FreeCaller;
import io.lockstress.subject.Code;
import io.lockstress.subject.Script;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * A method with its arguments.
 *
 * @param borrows whether the thread keeps the result, for another call to take
 */
record Invocation(MethodNode method, List<Argument> arguments, boolean borrows) {
  static String textOf(String name, List<Argument> arguments) {
    return arguments.stream().map(Argument::text).collect(joining(", ", name + "(", ")"));
  }

  String text() {
    return textOf(method.name, arguments);
  }

  Invocation withFirst(Argument first) {
    List<Argument> changed = new ArrayList<>(arguments);
    changed.set(0, first);
    return new Invocation(method, changed, borrows);
  }

  /** Makes the call, and hands what it gives or throws to the script's fixture. */
  Code in(Script script, Creator creator, Code holder, Code place) {
    Code call =
        new Code.Call(
            creator.instance(), creator.type(), method, Argument.in(script, holder, arguments));
    // Boxing would make the explorer wait for a value that is still on its way.
    boolean boxes = !script.fixture().name.equals(Type.getInternalName(FreeCaller.class));
    Code handed =
        switch (call.type().getSort()) {
          case Type.VOID -> Code.block(call, script.call("gaveNothing", place));
          case Type.BOOLEAN -> script.call(boxes ? "gave" : "gaveTruth", call, place);
          case Type.BYTE, Type.SHORT, Type.INT, Type.LONG ->
              script.call(boxes ? "gave" : "gaveNumber", call, place);
          default ->
              script.call("gave", borrows ? script.call("borrow", holder, call) : call, place);
        };
    return new Code.Attempt(handed, script.call("threw", new Code.Thrown(), place));
  }

  /** Lets a script make each of these calls by its index. */
  static Script bound(Script script, Creator creator, List<Invocation> calls) {
    Code place = new Code.Parameter(2, Type.INT_TYPE);
    List<Code> cases =
        calls.stream().map(call -> call.in(script, creator, Script.SECOND, place)).toList();
    return creator.addTo(script).bind("call", new Code.Switch(Script.FIRST, cases));
  }
}
