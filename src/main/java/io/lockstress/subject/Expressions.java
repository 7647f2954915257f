package io.lockstress.subject;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** Writes code that fits on one line as Java source. */
public final class Expressions {
  private final Function<Type, String> names;

  public Expressions(Function<Type, String> names) {
    this.names = names;
  }

  public String nameOf(Type type) {
    return names.apply(type);
  }

  public static String parameter(int index) {
    return List.of("first", "second", "third").get(index);
  }

  public static String quoted(String text) {
    return "\"" + StringEscapeUtils.escapeJava(text) + "\"";
  }

  public String of(Code code) {
    if (code instanceof Code.Literal literal) {
      return literal(literal.value());
    } else if (code instanceof Code.Parameter parameter) {
      return parameter(parameter.index());
    } else if (code instanceof Code.Field field) {
      return field.name();
    } else if (code instanceof Code.Constant constant) {
      return nameOf(constant.owner()) + "." + constant.name();
    } else if (code instanceof Code.New made) {
      return "new "
          + nameOf(made.type())
          + "("
          + arguments(made.arguments(), made.constructor())
          + ")";
    } else if (code instanceof Code.Assign store) {
      return store.field().name() + " = " + of(store.value());
    } else if (code instanceof Code.Call call) {
      Code receiver = call.receiver();
      return (receiver != null
              ? of(receiver) + "."
              : call.isStatic() ? nameOf(Type.getObjectType(call.owner().name)) + "." : "")
          + call.method().name
          + "("
          + arguments(call.arguments(), call.method())
          + ")";
    } else if (code instanceof Code.Thrown) {
      return "thrown";
    }
    throw new IllegalArgumentException("Not an expression: " + code);
  }

  /** Each has the parameter's own type, so that no other overload is chosen. */
  public String arguments(List<Code> arguments, MethodNode method) {
    Type[] parameters = Type.getArgumentTypes(method.desc);
    return IntStream.range(0, parameters.length)
        .mapToObj(index -> as(arguments.get(index), parameters[index]))
        .collect(joining(", "));
  }

  private String as(Code code, Type wanted) {
    Type given = code.type();
    boolean reference = given.getSort() >= Type.ARRAY;
    if (given.equals(wanted) || (reference && wanted.equals(Code.OBJECT))) {
      return of(code);
    }
    Type primitive = reference ? given : Code.primitiveOf(wanted).orElse(given);
    return cast(wanted) + (primitive.equals(given) ? "" : cast(primitive)) + of(code);
  }

  private String cast(Type type) {
    return "(" + nameOf(type) + ") ";
  }

  private String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return quoted(text);
    } else if (value instanceof Type type) {
      return nameOf(type) + ".class";
    }
    return value instanceof Character ? "'" + value + "'" : String.valueOf(value);
  }
}
