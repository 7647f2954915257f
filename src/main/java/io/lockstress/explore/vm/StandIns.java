package io.lockstress.explore.vm;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the Java code that is interpreted in place of a JDK method. A stand-in is static, has the
 * same name, and takes the receiver first. A constructor's is called {@code init}.
 */
final class StandIns {
  static final String PACKAGE = "io/lockstress/explore/standins/";
  private static final String GENERATOR = "java/util/random/RandomGenerator";
  private static final Set<String> RANDOM_SOURCES =
      Set.of(
          GENERATOR,
          "java/util/Random",
          "java/util/SplittableRandom",
          "java/util/concurrent/ThreadLocalRandom");

  /** Its methods are in that class. The bounds name the shortcut, if it is one. */
  private record StandIn(String className, String shortcut) {}

  private static final StandIn RANDOM = new StandIn("RandomStandIn", "random seeds ignored");
  private static final StandIn MONITOR =
      new StandIn("ReentrantLockStandIn", "ReentrantLock taken as a monitor");
  private static final StandIn RETRYING =
      new StandIn("SynchronizerStandIn", "waiters for JDK locks retry instead of queueing");

  private static final Map<String, String> EXACT =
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
          "<init>", "init",
          "wait", "await",
          "notify", "notifyOne",
          "notifyAll", "notifyEach",
          "clone", "copy",
          "toString", "describe",
          "newUpdater", "create");

  private StandIns() {}

  static boolean isRandomSource(String owner) {
    return RANDOM_SOURCES.contains(owner);
  }

  static Optional<Routine> of(Vm vm, Routine routine) {
    String owner = routine.owner().name();
    MethodNode method = routine.node();
    StandIn standIn = forMethod(owner, method.name, vm.script().shortcuts());
    if (standIn == null || (method.name.equals("<init>") && routine.owner().parent() == null)) {
      return Optional.empty();
    }
    String descriptor =
        routine.is(Opcodes.ACC_STATIC)
            ? method.desc
            : "(L" + (isRandomSource(owner) ? GENERATOR : owner) + ";" + method.desc.substring(1);
    Optional<Routine> found =
        vm.klass(PACKAGE + standIn.className)
            .declared(RENAMED.getOrDefault(method.name, method.name) + descriptor);
    if (found.isPresent() && !standIn.shortcut.isEmpty()) {
      vm.shortcutsTaken.add(standIn.shortcut);
    }
    return found;
  }

  private static @Nullable StandIn forMethod(String owner, String name, Shortcuts allowed) {
    return switch (owner) {
      case "java/lang/Math" -> name.equals("random") ? RANDOM : null;
      case "java/util/concurrent/locks/ReentrantLock" -> allowed.locksAsMonitors() ? MONITOR : null;
      case "java/util/concurrent/locks/AbstractQueuedSynchronizer" ->
          allowed.waitersRetry() ? RETRYING : null;
      default ->
          isRandomSource(owner)
              ? RANDOM
              : EXACT.containsKey(owner) ? new StandIn(EXACT.get(owner), "") : null;
    };
  }
}
