package io.lockstress.vm.jdk;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Trap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Ends a check where the models stop, so that no gap becomes an exception in the program. */
final class Gaps {
  /** What the JDK's natives are for, by the names of their classes. */
  private static final Map<String, String> PURPOSES =
      Map.of(
          "java/net/.*|(sun|jdk)/net/.*|sun/nio/ch/(Net|.*Socket.*|Datagram.*)",
          "it uses the network, which is real I/O",
          "sun/nio/ch/(EPoll.*|EventFD|KQueue.*|IOUtil)",
          "it opens a selector or a pipe, which is real I/O",
          "sun/nio/fs/.*WatchService",
          "it watches a folder, which is real I/O",
          "java/lang/Process.*",
          "it starts or looks at another process",
          "jdk/internal/loader/.*NativeLibrar.*|jdk/internal/foreign/.*",
          "it loads a native library");

  /** The JDK's own code meets one of these only if a model does not fit it. */
  private static final Set<String> MISFITS =
      Set.of(
          "java/lang/NoSuchMethodError",
          "java/lang/NoSuchFieldError",
          "java/lang/InternalError",
          "java/lang/UnsatisfiedLinkError");

  private Gaps() {}

  /** For a method that the boundary has no code for. Null if its own bytecode will do. */
  static Boundary.@Nullable Native nativeOf(MethodInfo method) {
    String owner = method.owner().name();
    if (!ClassPath.isJdk(owner) || method.is(Boundary.MODELLED)) {
      return null;
    } else if (method.is(Opcodes.ACC_NATIVE)) {
      return call -> {
        throw new Trap.Unsupported(describe(method));
      };
    } else if (owner.equals("java/lang/ModuleLayer") && method.name().startsWith("defineModules")) {
      return call -> {
        throw new Trap.Unsupported("it defines a layer of modules, which has no model");
      };
    }
    return null;
  }

  private static String describe(MethodInfo method) {
    return PURPOSES.entrySet().stream()
        .filter(purpose -> method.owner().name().matches(purpose.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("the native method " + method + " has no model" + Releases.caveatOn(Releases.HOST));
  }

  /** Is told of each exception that the JDK's or the boundary's code is about to throw. */
  static void requireNoMisfit(Klass thrown, MethodInfo thrower) {
    if (MISFITS.contains(thrown.name())) {
      throw new Trap.Unsupported(
          "the models do not fit the JDK's %s, which met a %s%s"
              .formatted(thrower, thrown, Releases.caveatOn(Releases.HOST)));
    }
  }
}
