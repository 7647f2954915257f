package io.lockstress.explore.vm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A field. There is one instance for each, so they compare by identity. */
public final class Slot {
  /** What the JVM keeps for an object or a thread, modelled as fields. */
  public static final Slot MONITOR = new Slot(null, "monitor", "I", 0, null);

  public static final Slot WAITERS = new Slot(null, "waiters", "I", 0, null);
  public static final Slot NOTIFIED = new Slot(null, "notified", "Z", 0, null);
  public static final Slot PERMIT = new Slot(null, "permit", "Z", 0, null);
  public static final Slot INTERRUPTED = new Slot(null, "interrupted", "Z", 0, null);

  private final @Nullable Klass owner;
  private final String name;
  private final Type type;
  private final int access;
  private final Object initial;

  Slot(
      @Nullable Klass owner,
      String name,
      String descriptor,
      int access,
      @Nullable Object constant) {
    this.owner = owner;
    this.name = name;
    this.type = Type.getType(descriptor);
    this.access = access;
    this.initial = constant != null && is(Opcodes.ACC_STATIC) ? constant : Values.zeroOf(type);
  }

  Klass owner() {
    return requireNonNull(owner);
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public boolean is(int flag) {
    return (access & flag) != 0;
  }

  Object initial() {
    return initial;
  }
}
