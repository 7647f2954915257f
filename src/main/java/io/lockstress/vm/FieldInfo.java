package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;

/** A field. There is one instance for each, so they compare by identity. */
public final class FieldInfo {
  /** Whether an object's monitor is held. */
  public static final FieldInfo MONITOR = new FieldInfo("monitor");

  /** In a thread's own memory: it has made this object, and whether others may know of it. */
  static final FieldInfo MADE = new FieldInfo("made");

  private final @Nullable Klass owner;
  private final FieldNode node;
  private final Type type;

  /** Where an object has it in a {@link Heap}, after its monitor. */
  int index;

  /** The same for a static field. */
  final Storage storage = new Storage(Ref.SET_UP);

  private FieldInfo(String name) {
    this(null, new FieldNode(Boundary.ADDED, name, "I", null, null));
  }

  FieldInfo(@Nullable Klass owner, FieldNode node) {
    this.owner = owner;
    this.node = node;
    type = Type.getType(node.desc);
  }

  public Klass owner() {
    return requireNonNull(owner);
  }

  public FieldNode node() {
    return node;
  }

  public String name() {
    return node.name;
  }

  public Type type() {
    return type;
  }

  public boolean is(int flag) {
    return (node.access & flag) != 0;
  }

  /** Whether it belongs to the boundary's own code. */
  public boolean isGuests() {
    return owner != null && owner.name().startsWith(Boundary.GUEST);
  }

  boolean isInEveryObject() {
    return owner == null || owner.parent() == null;
  }

  boolean isIn(Klass object) {
    return owner == null || (!is(Opcodes.ACC_STATIC) && object.isA(owner));
  }

  Object initial() {
    return node.value instanceof Number && is(Opcodes.ACC_STATIC)
        ? node.value
        : Values.zeroOf(type);
  }
}
