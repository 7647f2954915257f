package io.lockstress.explore.vm;

import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the Java code that is interpreted in place of a JDK method. A stand-in is static, has the
 * same name, and takes the receiver first. A constructor's is called {@code init}.
 */
final class StandIns {
  static final String PACKAGE = "io/lockstress/explore/standins/";

  private static final String SYNCHRONIZER =
      "java/util/concurrent/locks/AbstractQueuedSynchronizer";

  private static final Map<String, String> CLASSES =
      Map.of(
          "java/lang/Object", "ObjectStandIn",
          "java/lang/System", "ObjectStandIn",
          "java/lang/Thread", "ThreadStandIn",
          "java/util/concurrent/locks/LockSupport", "ThreadStandIn",
          "java/lang/ThreadLocal", "ThreadLocalStandIn",
          "java/lang/String", "TextStandIn",
          "java/lang/StringBuilder", "TextStandIn",
          "java/util/concurrent/atomic/AtomicIntegerFieldUpdater", "IntUpdater",
          "java/util/concurrent/atomic/AtomicLongFieldUpdater", "LongUpdater",
          "java/util/concurrent/atomic/AtomicReferenceFieldUpdater", "ReferenceUpdater");

  /** Java does not let a static method have these names with any signature that we need. */
  private static final Map<String, String> RENAMED =
      Map.of(
          "<init>",
          "init",
          "wait",
          "await",
          "notify",
          "notifyOne",
          "notifyAll",
          "notifyEach",
          "clone",
          "copy",
          "toString",
          "describe",
          "newUpdater",
          "create");

  private StandIns() {}

  static Optional<Routine> of(Vm vm, Routine routine) {
    boolean queues =
        routine.owner().name().equals(SYNCHRONIZER)
            && vm.script().threads() > 2
            && vm.script().usesData();
    String standIn = queues ? "SynchronizerStandIn" : CLASSES.get(routine.owner().name());
    MethodNode method = routine.node();
    if (standIn == null || (method.name.equals("<init>") && routine.owner().parent() == null)) {
      return Optional.empty();
    }
    String descriptor =
        routine.is(Opcodes.ACC_STATIC)
            ? method.desc
            : "(" + routine.owner().type() + method.desc.substring(1);
    Optional<Routine> found =
        vm.klass(PACKAGE + standIn)
            .declared(RENAMED.getOrDefault(method.name, method.name) + descriptor);
    vm.simplifiedQueues |= queues && found.isPresent();
    return found;
  }
}
