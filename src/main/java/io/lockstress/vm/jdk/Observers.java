package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Reduction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JDK's methods whose results depend on a lock's queue. Calling one brings the queue back. */
final class Observers {
  private static final String LOCKS = "java/util/concurrent/locks/";
  private static final Pattern SEES_WAITERS =
      Pattern.compile(
          "AbstractQueuedSynchronizer\\.(hasQueuedThreads|hasContended|isQueued|hasWaiters"
              + "|get(First|Exclusive|Shared|)Queue\\w+|getWait\\w+)"
              + "|ReentrantLock\\$Sync\\.getOwner"
              + "|ReentrantReadWriteLock\\$Sync\\.tryAcquireShared"
              + "|LockSupport\\.getBlocker");

  private Observers() {}

  static Boundary.@Nullable Native nativeOf(MethodInfo method) {
    String owner = method.owner().name();
    if (!owner.startsWith(LOCKS)
        || !SEES_WAITERS.matcher(owner.substring(LOCKS.length()) + "." + method.name()).matches()) {
      return null;
    }
    return call -> {
      if (call.run.bus != call.vm.setUp()) {
        call.vm.reductions().withdraw(Reduction.UNQUEUED_WAITERS);
      }
      return null;
    };
  }
}
