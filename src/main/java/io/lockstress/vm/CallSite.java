package io.lockstress.vm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What a call instruction refers to, found once. */
final class CallSite {
  final String owner;
  final String name;
  final String descriptor;
  final String signature;
  final boolean hasReceiver;
  final int argumentSlots;
  final int resultSlots;
  final CallTargets targets = new CallTargets();

  /** A site has a method, unless it is polymorphic. */
  @Nullable MethodInfo declared;

  Boundary.@Nullable Native polymorphic;
  private @Nullable List<Type> types;
  private int @Nullable [] offsets;

  /** The constants that a native has last looked up here, and what it found. */
  @Nullable Ref lastConstant;

  @Nullable Object lastEnum;
  @Nullable Ref lastName;
  @Nullable FieldInfo lastField;

  /** Whether the method depends on the receiver's class. */
  boolean isVirtual;

  /**
   * The {@linkplain MethodInfo#isPlain plain} method that it ran last, and the receiver's class.
   */
  @Nullable MethodInfo lastTarget;

  @Nullable Klass lastType;

  /** Whether {@link #targets} has been told of the last target. */
  boolean lastIsNoted;

  CallSite(String owner, String name, String descriptor, boolean hasReceiver) {
    this.owner = owner;
    // The boundary picks a native by its name, and equal strings then compare at once.
    this.name = name.intern();
    this.descriptor = descriptor;
    this.hasReceiver = hasReceiver;
    signature = name + descriptor;
    int sizes = Type.getArgumentsAndReturnSizes(descriptor);
    argumentSlots = (sizes >> 2) - (hasReceiver ? 0 : 1);
    resultSlots = sizes & 3;
  }

  List<Type> types() {
    if (types == null) {
      types = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(descriptor)));
      if (hasReceiver) {
        types.add(0, Type.getType(Object.class));
      }
    }
    return types;
  }

  /** The slot of each argument. */
  int[] offsets() {
    if (offsets == null) {
      offsets = new int[types().size()];
      for (int argument = 1; argument < offsets.length; argument++) {
        offsets[argument] = offsets[argument - 1] + types().get(argument - 1).getSize();
      }
    }
    return offsets;
  }

  Object[] popArguments(Frame frame) {
    frame.top -= argumentSlots;
    Object[] arguments = new Object[argumentSlots];
    for (int slot = 0; slot < arguments.length; slot++) {
      arguments[slot] = frame.slots[frame.top + slot];
    }
    return arguments;
  }
}
