package io.lockstress.explore.vm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Type;

/** A call whose arguments are off the stack. The receiver, if there is one, is argument 0. */
final class Call {
  final Execution run;
  final String name;
  final String descriptor;
  private final List<Type> types;
  private final Object[] slots;

  private Call(Execution run, String name, String descriptor, List<Type> types, Object[] slots) {
    this.run = run;
    this.name = name;
    this.descriptor = descriptor;
    this.types = types;
    this.slots = slots;
  }

  static Call pop(Execution run, Frame frame, String name, String descriptor, boolean hasReceiver) {
    List<Type> types = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(descriptor)));
    if (hasReceiver) {
      types.add(0, Type.getType(Object.class));
    }
    int size = (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - (hasReceiver ? 0 : 1);
    frame.top -= size;
    return new Call(
        run, name, descriptor, types, Arrays.copyOfRange(frame.slots, frame.top, frame.top + size));
  }

  Object[] slots() {
    return slots;
  }

  int count() {
    return types.size();
  }

  Type type(int argument) {
    return types.get(argument);
  }

  Type returnType() {
    return Type.getReturnType(descriptor);
  }

  Object value(int argument) {
    int slot = 0;
    for (Type earlier : types.subList(0, argument)) {
      slot += earlier.getSize();
    }
    return slots[slot];
  }

  /** An argument that must be known and not null, as the given kind of value. */
  <T> T get(int argument, Class<T> kind) {
    Object value = run.nonNull(run.known(value(argument)));
    if (!kind.isInstance(value)) {
      throw unsupported();
    }
    return kind.cast(value);
  }

  /** The content of an argument that is a modelled handle, lookup or field. */
  Object content(int argument) {
    return get(argument, Immutable.class).content();
  }

  Halt.Unsupported unsupported() {
    return new Halt.Unsupported("this call of " + name + " cannot be interpreted");
  }
}
