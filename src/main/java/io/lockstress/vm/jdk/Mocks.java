package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lockstress.results.Difference;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Ref;
import io.lockstress.vm.Trap;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.LdcInsnNode;

/**
 * Mockito's inline mocks need a Java agent. So Mockito is configured to make its mocks as
 * subclasses, and a check ends where that would not do the same.
 */
final class Mocks {
  private static final String MAKER = "mockito-extensions/org.mockito.plugins.MockMaker";
  private static final String ACCESSOR = "mockito-extensions/org.mockito.plugins.MemberAccessor";
  private static final String DEFAULTS =
      "org/mockito/internal/configuration/plugins/DefaultMockitoPlugins";
  private static final String MAKERS = "org/mockito/internal/creation/bytebuddy/";

  private final ClassPath classes;
  private @Nullable Boolean inline;

  Mocks(ClassPath classes) {
    this.classes = classes;
  }

  /** The setting that takes the place of every resource with this name, by its URL. */
  Optional<Map<String, byte[]>> settingFor(String path) {
    if ((!path.equals(MAKER) && !path.equals(ACCESSOR)) || !areInline()) {
      return Optional.empty();
    }
    String plugin =
        path.equals(MAKER)
            ? MAKERS + "ByteBuddyMockMaker"
            : "org/mockito/internal/util/reflection/ReflectionMemberAccessor";
    return Optional.of(Map.of("memory:/" + path, plugin.replace('/', '.').getBytes(UTF_8)));
  }

  /** Whether they would be on a JVM, by the user's setting or else by this release's default. */
  private boolean areInline() {
    if (inline == null) {
      inline =
          classes.bytes(DEFAULTS).isPresent()
              && classes
                  .resource(MAKER)
                  .map(setting -> new String(setting, UTF_8))
                  .or(this::defaultMaker)
                  .filter(maker -> maker.matches("(?s).*(mock-maker-inline|InlineByteBuddy).*"))
                  .isPresent();
    }
    return inline;
  }

  private Optional<String> defaultMaker() {
    return classes.get(DEFAULTS).methods.stream()
        .filter(method -> method.name.equals("<clinit>"))
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .map(
            each -> each instanceof LdcInsnNode load && load.cst instanceof String text ? text : "")
        .filter(text -> text.endsWith("ByteBuddyMockMaker"))
        .findFirst();
  }

  /** The native that runs in a method's place, with a look at the mocks before it if need be. */
  Boundary.@Nullable Native around(MethodInfo method, Boundary.@Nullable Native code) {
    Function<Call, @Nullable String> gap = gapAt(method);
    if (gap == null || !areInline()) {
      return code;
    }
    return call -> {
      String what = gap.apply(call);
      if (what != null) {
        throw new Trap.Unsupported("it " + what + ", for which Mockito needs a Java agent");
      }
      return code == null ? null : code.call(call);
    };
  }

  private static @Nullable Function<Call, @Nullable String> gapAt(MethodInfo method) {
    String owner = method.owner().name();
    if (owner.equals("org/mockito/plugins/MockMaker")) {
      return switch (method.name()) {
        case "createStaticMock" -> call -> "makes a static mock of " + call.value(1);
        case "createConstructionMock" -> call -> "mocks the construction of " + call.value(1);
        default -> null;
      };
    } else if (owner.equals(MAKERS + "ByteBuddyMockMaker")) {
      return method.name().equals("isTypeMockable") ? Mocks::gapInType : null;
    }
    return isFinalInAnOpenClass(method)
        ? call ->
            call.value(0) instanceof Ref object && object.type().name().contains("$MockitoMock$")
                ? "calls the final method " + method.shortName() + " of a mock"
                : null
        : null;
  }

  /** No maker mocks a primitive, its box, a string or a class. */
  private static @Nullable String gapInType(Call call) {
    Klass type = call.get(1, Klass.class);
    call.run.meet(Difference.SUBCLASS_MOCKS);
    return type.node() != null
            && (Modifier.isFinal(type.node().access) || type.node().permittedSubclasses != null)
            && !type.name()
                .matches(
                    "java/lang/(String|Class|Boolean|Character|Byte|Short|Integer|Long|Float|Double)")
        ? "mocks " + type + ", which is final or sealed"
        : null;
  }

  private static boolean isFinalInAnOpenClass(MethodInfo method) {
    Klass owner = method.owner();
    return method.is(Opcodes.ACC_FINAL)
        && !method.is(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)
        && owner.parent() != null
        && !Modifier.isFinal(ClassCalls.modifiersOf(owner))
        && (ClassPath.isJdk(owner.name())
            ? method.is(Opcodes.ACC_PUBLIC) && Modifier.isPublic(ClassCalls.modifiersOf(owner))
            : method.isUsers());
  }
}
