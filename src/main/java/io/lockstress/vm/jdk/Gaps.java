package io.lockstress.vm.jdk;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Boundary;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Trap;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Ends a check where the models stop, so that no gap becomes an exception in the program. */
final class Gaps {
  /** The models make these objects without the state that the JDK's own code would look for. */
  private static final Pattern NEEDS_REAL_STATE =
      Pattern.compile(
          "java/lang/Package\\.getPackages?|java/lang/ModuleLayer\\.boot"
              + "|java/lang/ClassLoader\\.\\w+AssertionStatus");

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
        throw new Trap.Unsupported(
            "the native method " + method + " has no model" + Releases.caveatOn(Releases.HOST));
      };
    } else if (method.is(Opcodes.ACC_PUBLIC)
        && NEEDS_REAL_STATE.matcher(owner + "." + method.name()).matches()) {
      return call -> {
        throw new Trap.Unsupported("the JDK's " + method + " has no model");
      };
    }
    return null;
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
