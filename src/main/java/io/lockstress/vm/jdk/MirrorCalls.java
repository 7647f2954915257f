package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.JvmMessages;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The natives of {@code guest.Mirrors}. */
final class MirrorCalls {
  private static final Pattern ARRAY_NAME = Pattern.compile("\\[+(?:[ZBSCIJFD]|L([^\\[;]+);)");

  private MirrorCalls() {}

  static Object call(Call call) {
    Vm vm = call.vm;
    return switch (call.name) {
      case "load" -> ClassCalls.orNull(load(vm, call.text(0)).orElse(null));
      case "initialise" -> {
        call.run.initialise(call.get(0, Klass.class));
        yield Values.NOTHING;
      }
      case "nameOf" -> vm.constants().string(nameOf(call.get(0, Klass.class)));
      case "packageOf" ->
          vm.constants()
              .object(
                  vm.klass(Package.class),
                  Map.of(
                      "name",
                      vm.constants()
                          .string(Access.packageOf(call.get(0, Klass.class)).replace('/', '.')),
                      "module",
                      call.get(1, Object.class),
                      "versionInfo",
                      call.get(2, Object.class)));
      case "canAccess" -> Values.of(Access.isAllowed(call));
      case "isJdk" -> Values.of(isJdk(call.get(0, Klass.class)));
      case "field" -> ClassCalls.orNull(call.get(0, Klass.class).field(call.text(1)).orElse(null));
      case "fieldAt" -> call.get(0, Klass.class).fields().get(call.get(1, Integer.class));
      case "typeOf" -> vm.klass(call.get(0, FieldInfo.class).type());
      case "modifiersOf" ->
          Integer.valueOf(
              call.get(0, Object.class) instanceof FieldInfo field
                  ? field.node().access
                  : call.get(0, MethodInfo.class).node().access);
      case "readOnlyHandleOf" -> handle(vm, new HandleCalls.ReadOnly(call.get(0, FieldInfo.class)));
      case "handleOf" -> handle(vm, call.get(0, Object.class));
      case "viewOf" ->
          handle(
              vm,
              new HandleCalls.View(
                  requireNonNull(call.get(0, Klass.class).element()).type(),
                  call.isTrue(1),
                  call.isTrue(2)));
      case "method" ->
          ClassCalls.orNull(call.get(0, Klass.class).resolve(call.text(1)).orElse(null));
      case "methodAt" -> call.get(0, Klass.class).methods().get(call.get(1, Integer.class));
      case "invoke" -> invoke(call, call.get(0, MethodInfo.class));
      case "caller" -> callerOf(call);
      case "backtrace" -> Backtraces.capture(call);
      case "isFailedCheck" -> Values.of(Backtraces.isFailedCheck(call));
      case "nullMessageOf" -> Backtraces.nullMessageOf(call);
      case "sourceOf" ->
          vm.constants()
              .string(
                  Backtraces.framesOf(call).stream()
                      .filter(frame -> frame.method().isUsers())
                      .map(frame -> " at " + frame.source())
                      .findFirst()
                      .orElse(""));
      case "elementsOf" -> Backtraces.elementsOf(call);
      default -> throw call.unsupported();
    };
  }

  /** By the name that {@code Class.forName} takes. */
  private static Optional<Klass> load(Vm vm, String name) {
    Matcher array = ARRAY_NAME.matcher(name);
    boolean loadable =
        array.matches()
            ? array.group(1) == null || load(vm, array.group(1)).isPresent()
            : !name.contains("/") && !name.contains("[");
    return loadable ? vm.find(name.replace('.', '/')) : Optional.empty();
  }

  /** Libraries know a lambda by the mark that HotSpot puts in its name. */
  private static String nameOf(Klass type) {
    String name = JvmMessages.nameOf(type);
    return type.name().startsWith(Boundary.GUEST)
        ? name.replace(".Lambda$", ".Host$$Lambda$")
        : name;
  }

  private static boolean isJdk(Klass type) {
    return type.element() != null
        ? isJdk(requireNonNull(type.element()))
        : type.node() == null || ClassPath.isJdk(type.name());
  }

  private static Object handle(Vm vm, Object target) {
    return new Immutable(vm.klass(HandleCalls.VAR_HANDLE), target);
  }

  /** The class that called the method which asks, with reflection in between left out. */
  private static Object callerOf(Call call) {
    return ClassCalls.orNull(
        call.run.thread.stack().stream()
            .dropWhile(frame -> frame.method().name().equals("getCallerClass"))
            .skip(1)
            .map(frame -> frame.method().owner())
            .filter(
                owner ->
                    !owner.name().startsWith(Boundary.GUEST + "Lambda")
                        && !owner.name().startsWith(Boundary.GUEST + "Reflection")
                        && !owner.name().equals("java/lang/reflect/Method"))
            .findFirst()
            .orElse(null));
  }

  private static Object invoke(Call call, MethodInfo target) {
    MethodInfo unboxing =
        call.vm.generate(
            target,
            name ->
                Generated.withMethod(
                    name,
                    "([Ljava/lang/Object;)Ljava/lang/Object;",
                    Type.getArgumentCount(target.node().desc),
                    code -> callWithElements(code, target)));
    return call.redirect(unboxing, List.of(call.value(1)));
  }

  private static void callWithElements(GeneratorAdapter code, MethodInfo target) {
    Type owner = target.owner().type();
    boolean constructs = target.name().equals("<init>");
    boolean hasReceiver = !constructs && !target.is(Opcodes.ACC_STATIC);
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    }
    Type[] parameters = Type.getArgumentTypes(target.node().desc);
    int first = hasReceiver ? -1 : 0;
    for (int index = first; index < parameters.length; index++) {
      code.loadArg(0);
      code.push(index - first);
      code.arrayLoad(Generated.OBJECT);
      Generated.convert(code, Generated.OBJECT, index < 0 ? owner : parameters[index]);
    }
    code.visitMethodInsn(
        constructs
            ? Opcodes.INVOKESPECIAL
            : hasReceiver ? Opcodes.INVOKEVIRTUAL : Opcodes.INVOKESTATIC,
        owner.getInternalName(),
        target.name(),
        target.node().desc,
        false);
    Generated.convert(
        code, constructs ? owner : Type.getReturnType(target.node().desc), Generated.OBJECT);
  }
}
