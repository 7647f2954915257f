package io.lockstress.vm.jdk;

import static java.util.Objects.requireNonNull;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Klass;
import io.lockstress.vm.ThreadState.Activation;
import io.lockstress.vm.Values;
import io.lockstress.vm.Vm;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The natives of {@code guest.Origins}. */
final class OriginCalls {
  /** The fields of a package's version, with the attributes of a manifest that fill them. */
  private static final Map<String, String> VERSION =
      Map.of(
          "specTitle", "Specification-Title",
          "specVersion", "Specification-Version",
          "specVendor", "Specification-Vendor",
          "implTitle", "Implementation-Title",
          "implVersion", "Implementation-Version",
          "implVendor", "Implementation-Vendor");

  private OriginCalls() {}

  static Object call(Call call, ClassPath classes) {
    Vm vm = call.vm;
    return switch (call.name) {
      case "modules" -> HostCalls.strings(call, modules().map(Module::getName).sorted());
      case "moduleOf" -> nameOf(vm, moduleOf(call.text(0)));
      case "moduleSeenByCaller" -> {
        Klass type = elementOf(call.get(0, Klass.class));
        yield MirrorCalls.isJdk(type) && !isAskedByJdk(call)
            ? nameOf(vm, moduleOf(type.node() == null ? "java.lang" : packageOf(type)))
            : Values.NULL;
      }
      case "packagesIn" -> {
        String name = call.text(0);
        yield packagesOf(call, modules().filter(module -> module.getName().equals(name)));
      }
      case "packages" ->
          call.isTrue(0)
              ? packagesOf(call, modules())
              : HostCalls.strings(call, classes.packages().all());
      case "hasPackage" ->
          Values.of(
              call.isTrue(1)
                  ? moduleOf(call.text(0)).isPresent()
                  : classes.packages().has(call.text(0)));
      case "packageOf" -> packageNamed(call, classes, packageOf(call.get(0, Klass.class)));
      case "packageNamed" -> packageNamed(call, classes, call.text(0));
      case "locationOf" -> {
        Klass type = elementOf(call.get(0, Klass.class));
        yield MirrorCalls.isJdk(type)
            ? Values.NULL
            : vm.constants().string(classes.entryOf(type.host().name()));
      }
      default -> throw call.unsupported();
    };
  }

  /** Reflection and handles only pass a question on, and a lambda asks for its host. */
  private static boolean isAskedByJdk(Call call) {
    for (Activation frame : call.run.thread.stack().stream().skip(1).toList()) {
      Klass owner = frame.method().owner();
      if (!MirrorCalls.isJdk(owner) && !owner.host().name().startsWith(Boundary.GUEST)) {
        return false;
      } else if (!Routes.isGuests(frame.method())
          && !owner.name().equals("java/lang/reflect/Method")) {
        return true;
      }
    }
    return true;
  }

  private static Stream<Module> modules() {
    return ModuleLayer.boot().modules().stream()
        .filter(module -> module.getName().matches("(java|jdk)\\..*"));
  }

  private static Optional<Module> moduleOf(String inPackage) {
    return ClassPath.moduleOf(inPackage + "/");
  }

  private static Object nameOf(Vm vm, Optional<Module> module) {
    return ClassCalls.text(vm, module.map(Module::getName));
  }

  private static Object packagesOf(Call call, Stream<Module> modules) {
    return HostCalls.strings(
        call, modules.flatMap(module -> module.getPackages().stream()).sorted());
  }

  private static Klass elementOf(Klass type) {
    return type.element() == null ? type : elementOf(requireNonNull(type.element()));
  }

  private static String packageOf(Klass type) {
    return type.host().toString().replaceFirst("\\.?[^.]*$", "");
  }

  private static Object packageNamed(Call call, ClassPath classes, String name) {
    Vm vm = call.vm;
    Map<String, Object> version = new HashMap<>();
    if (moduleOf(name).isEmpty()) {
      VERSION.forEach(
          (field, attribute) ->
              classes
                  .packages()
                  .attributeOf(name, attribute)
                  .ifPresent(text -> version.put(field, vm.constants().string(text))));
    }
    return vm.constants()
        .object(
            vm.klass(Package.class),
            Map.of(
                "name",
                vm.constants().string(name),
                "module",
                call.get(1, Object.class),
                "versionInfo",
                vm.constants().object(vm.klass("java/lang/Package$VersionInfo"), version)));
  }
}
