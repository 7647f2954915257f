package io.lockstress.vm;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** All that the interpreter cannot get from bytecode. */
public interface Boundary {
  /** The package of the classes that the boundary adds. Traces leave their lines out. */
  String GUEST = "io/lockstress/vm/jdk/guest/";

  /** The access flag of a field or a method that the boundary has added to a class. */
  int ADDED = 1 << 24;

  /** The access flag of a method that the boundary has written. */
  int MODELLED = 1 << 25;

  /** Code of the host's that runs in place of a method. */
  interface Native {
    /** Returns the result, or null to let the method's bytecode run. */
    @Nullable Object call(Call call);
  }

  /** Takes over what another boundary of its class has handed out to its interpreter. */
  void copyFrom(Boundary other, Copier copier);

  Optional<ClassNode> find(Vm vm, String name);

  /** The file name of the jar that a class of the class path comes from. */
  Optional<String> libraryOf(Klass type);

  @Nullable Native nativeOf(MethodInfo method);

  @Nullable Intrinsic intrinsicOf(Vm vm, MethodInfo method);

  /** For a call whose descriptor no method has, as the calls of handles do. */
  @Nullable Native polymorphic(MethodInsnNode call);

  /** A static method that does what the call site does. */
  MethodInfo link(Vm vm, Klass caller, InvokeDynamicInsnNode site);

  /** A static method that gives a method handle, a method type or a dynamic constant. */
  MethodInfo constant(Vm vm, Klass caller, Object constant);

  /** A static method that takes a message, and throws a new exception of that class. */
  MethodInfo thrower(Vm vm, String exception);

  /**
   * A static method that takes a class and a name. It returns once this thread has linked the name
   * in that class, or if the name is null, may use the class.
   */
  MethodInfo initialiser(Vm vm);

  /** A static method that takes an exception that nothing caught, and ends the thread. */
  MethodInfo lastRites(Vm vm);

  /** What the JVM puts in a field of a {@code Class} object, if it puts anything. */
  @Nullable Object injected(Vm vm, Klass mirror, FieldInfo field);

  /** The value in one sample of a static field that differs from one start of a JVM to the next. */
  @Nullable Object drawn(FieldInfo field, long salt);
}
