package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Definition;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Immutable;
import io.lockstress.vm.JvmMessages;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
      case "ownerOf" ->
          call.get(0, Object.class) instanceof FieldInfo field
              ? field.owner()
              : call.get(0, MethodInfo.class).owner();
      case "isJdk" -> Values.of(isJdk(call.get(0, Klass.class)));
      case "field" -> ClassCalls.orNull(call.get(0, Klass.class).field(call.text(1)).orElse(null));
      case "fieldAt" -> call.get(0, Klass.class).fields().get(call.get(1, Integer.class));
      case "typeOf" ->
          call.run.resolve(
              call.get(0, FieldInfo.class).owner(), call.get(0, FieldInfo.class).type());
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
      case "invoke" -> Invokers.ofMember(call, false);
      case "access" -> Invokers.ofMember(call, true);
      case "caller" -> callerOf(call);
      case "callerOutsideJdk" ->
          call.run.thread.stack().stream()
              .map(frame -> frame.method().owner())
              .filter(owner -> !isJdk(owner) && !owner.name().startsWith(Boundary.GUEST))
              .findFirst()
              .orElse(call.caller());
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
    Definition definition = type.definition();
    if (definition != null && definition.key().hidden() && type.host().equals(type)) {
      return "%s/0x%016x".formatted(name, definition.key().loader());
    }
    return type.name().startsWith(Boundary.GUEST)
        ? name.replace(".Lambda$", ".Host$$Lambda$")
        : name;
  }

  static boolean isJdk(Klass type) {
    return type.element() != null
        ? isJdk(requireNonNull(type.element()))
        : type.node() == null || ClassPath.isJdk(type.host().name());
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
                        && !owner.name().startsWith(Boundary.GUEST + "Forms")
                        && !owner.name().equals("java/lang/reflect/Method"))
            .findFirst()
            .orElse(null));
  }
}
