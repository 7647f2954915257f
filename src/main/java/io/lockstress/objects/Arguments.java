package io.lockstress.objects;

import static java.util.stream.Collectors.toCollection;

import io.lockstress.scenarios.Callbacks;
import io.lockstress.subject.ClassPath;
import io.lockstress.subject.Code;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Chooses a few values for each parameter. They are few so that calls collide. */
final class Arguments {
  static final Type TIME_UNIT = Type.getType(TimeUnit.class);

  private static final Type DURATION = Type.getType(Duration.class);
  private static final Pattern TAKES_NUMBERS =
      Pattern.compile("[BSIJFD]|Ljava/(lang/(Object|Number|Comparable)|io/Serializable);");

  /** With these masks, eight rows give any three of the first four parameters every combination. */
  private static final int[] MASKS = {1, 2, 4, 7, 3, 5, 6};

  private static final int ROWS = 8;

  private final ClassPath classes;
  private final Set<Type> borrowable;

  /** A parameter of a borrowable type gets what an earlier call gave the same thread. */
  Arguments(ClassPath classes, Set<Type> borrowable) {
    this.classes = classes;
    this.borrowable = borrowable;
  }

  /** Whether a result of that type could be a resource or a handle. */
  static boolean isResource(ClassPath classes, Type type) {
    return type.getSort() == Type.OBJECT
        && !takesNumbers(type)
        && !type.getInternalName().matches("java/(lang|util|math|time)/\\w+")
        && classes.find(type.getInternalName()).filter(node -> !isEnum(node)).isPresent();
  }

  static boolean takesNumbers(Type type) {
    return TAKES_NUMBERS.matcher(Code.primitiveOf(type).orElse(type).getDescriptor()).matches();
  }

  static Argument number(int value) {
    return Argument.of(String.valueOf(value), new Code.Literal(value));
  }

  /** The first parameter's type for which there is no value. */
  Optional<Type> lacking(MethodNode method) {
    return Stream.of(Type.getArgumentTypes(method.desc))
        .filter(type -> valuesOf(type).isEmpty())
        .findFirst();
  }

  /** The argument lists to call a method with. A timeout is as short as its unit allows. */
  List<List<Argument>> listsFor(MethodNode method) {
    Type[] types = Type.getArgumentTypes(method.desc);
    List<List<Argument>> values =
        Stream.of(types).map(this::valuesOf).collect(toCollection(ArrayList::new));
    for (int index = 1; index < types.length; index++) {
      if (types[index].equals(TIME_UNIT)) {
        values.set(index - 1, values.get(index - 1).subList(0, 1));
      }
    }
    if (values.size() == 1) {
      return values.get(0).stream().map(List::of).toList();
    }
    return IntStream.range(0, ROWS).mapToObj(row -> rowOf(values, row)).distinct().toList();
  }

  private static List<Argument> rowOf(List<List<Argument>> values, int row) {
    List<Argument> list = new ArrayList<>();
    int varied = 0;
    for (List<Argument> each : values) {
      list.add(
          each.get(
              each.size() == 1 ? 0 : Integer.bitCount(row & MASKS[varied++ % MASKS.length]) % 2));
    }
    return list;
  }

  /**
   * The one value for a constructor's parameter: so small a size that it fills, and a long time.
   */
  Optional<Argument> forConstructor(Type type, int size) {
    if (type.getSort() != Type.OBJECT && takesNumbers(type)) {
      return Optional.of(number(size));
    } else if (type.equals(TIME_UNIT)) {
      return Optional.of(constant(type, "HOURS"));
    }
    return type.equals(DURATION)
        ? Optional.of(duration("ofHours"))
        : valuesOf(type).stream().findFirst();
  }

  private List<Argument> valuesOf(Type type) {
    if (takesNumbers(type)) {
      return List.of(number(1), number(2));
    }
    return switch (Code.primitiveOf(type).orElse(type).getClassName()) {
      case "boolean" -> literals("", false, true);
      case "char" -> literals("'", 'a', 'b');
      case "java.lang.String", "java.lang.CharSequence" -> literals("\"", "a", "b");
      case "java.lang.Class" ->
          List.of(Argument.of("Integer.class", new Code.Literal(Type.getType(Integer.class))));
      case "java.util.concurrent.TimeUnit" -> List.of(constant(type, "NANOSECONDS"));
      case "java.time.Duration" -> List.of(duration("ofNanos"));
      default ->
          type.getSort() == Type.OBJECT
              ? classes
                  .find(type.getInternalName())
                  .map(node -> objectsOf(type, node))
                  .orElse(List.of())
              : List.of();
    };
  }

  private List<Argument> objectsOf(Type type, ClassNode node) {
    String simple = node.name.replaceFirst(".*[/$]", "");
    String name = StringUtils.uncapitalize(simple);
    if (isEnum(node)) {
      return node.fields.stream()
          .filter(field -> (field.access & Opcodes.ACC_ENUM) != 0)
          .limit(3)
          .map(field -> constant(type, field.name))
          .toList();
    } else if (borrowable.contains(type)) {
      return List.of(
          new Argument(
              "its " + name, (script, holder) -> script.call("giveBack", holder, type), List.of()));
    } else if (ClassPath.isJdk(node.name)) {
      return Callbacks.of(simple) == null
          ? List.of()
          : List.of(Argument.kept(name, type, script -> script.call("callback", simple)));
    }
    return Creator.simpleConstructorOf(node).stream()
        .flatMap(
            constructor ->
                Stream.of(1, 2)
                    .map(
                        number ->
                            Argument.kept(
                                name + number, type, script -> made(type, constructor, number))))
        .toList();
  }

  private static Code made(Type type, MethodNode constructor, int number) {
    return new Code.New(
        type,
        constructor,
        Stream.of(Type.getArgumentTypes(constructor.desc))
            .<Code>map(
                parameter ->
                    new Code.Literal(takesNumbers(parameter) ? (Object) number : "s" + number))
            .toList());
  }

  private Argument duration(String factory) {
    ClassNode owner = classes.get(DURATION.getInternalName());
    MethodNode method =
        owner.methods.stream().filter(each -> each.name.equals(factory)).findFirst().orElseThrow();
    return Argument.of(
        "Duration." + factory + "(1)", new Code.Call(null, owner, method, Code.listOf(1)));
  }

  private static Argument constant(Type type, String name) {
    return Argument.of(name, new Code.Constant(type, name, type));
  }

  private static List<Argument> literals(String quote, Object... values) {
    return Stream.of(values)
        .map(value -> Argument.of(quote + value + quote, new Code.Literal(value)))
        .toList();
  }

  private static boolean isEnum(ClassNode node) {
    return (node.access & Opcodes.ACC_ENUM) != 0;
  }
}
