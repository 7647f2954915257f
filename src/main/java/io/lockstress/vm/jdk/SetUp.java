package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Ending;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Location;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Vm;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Method;

/** Makes an object outside any search. */
public final class SetUp {
  private SetUp() {}

  /** Runs a class's constructor that takes nothing. */
  public static Ending construct(Vm vm, String className) {
    Type type = Type.getObjectType(className);
    MethodInfo factory =
        vm.generate(
            type,
            name ->
                Generated.withMethod(
                    name,
                    Type.getMethodDescriptor(type),
                    code -> {
                      code.newInstance(type);
                      code.dup();
                      code.invokeConstructor(type, Method.getMethod("void <init>()"));
                    }));
    return vm.runAlone(vm.setUp(), factory, List.of());
  }

  /** The cell that holds the nanoseconds which have passed for code that runs alone. */
  public static Location timePassedAlone(Vm vm) {
    Klass clock = vm.klass(Boundary.GUEST + "Clock");
    return new Location(clock, clock.field("passedAlone").orElseThrow());
  }
}
