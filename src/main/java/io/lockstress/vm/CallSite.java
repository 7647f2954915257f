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

  /** A site has a routine, unless it is polymorphic. */
  @Nullable Routine declared;

  Boundary.@Nullable Native polymorphic;
  private @Nullable List<Type> types;

  /** Whether the method depends on the receiver's class. */
  boolean isVirtual;

  /** The {@linkplain Routine#isPlain plain} method that it ran last, and the receiver's class. */
  @Nullable Routine lastTarget;

  @Nullable Klass lastType;

  /** Whether {@link #targets} has been told of the last target. */
  boolean lastIsNoted;

  CallSite(String owner, String name, String descriptor, boolean hasReceiver) {
    this.owner = owner;
    this.name = name;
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

  Object[] popArguments(Frame frame) {
    frame.top -= argumentSlots;
    return Arrays.copyOfRange(frame.slots, frame.top, frame.top + argumentSlots);
  }
}
