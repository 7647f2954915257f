package io.lockstress.stress.fork;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's own table of shutdown hooks, so that a hook counts however it was added. A fork
 * outlives many programs, so each one's hooks are taken out. Those of the JDK itself stay.
 */
final class ShutdownHooks {
  private static final Class<?> OWNER;
  private static final Object UNSAFE;
  private static final Object BASE;
  private static final Object OFFSET;

  /** The table, which is out of the JDK's reach while a program shuts down. */
  private static final IdentityHashMap<Thread, Thread> TABLE = new IdentityHashMap<>();

  static {
    // Opening java.lang to reflection instead would open it to the subject too.
    try {
      OWNER = Class.forName("java.lang.ApplicationShutdownHooks");
      Field hooks = OWNER.getDeclaredField("hooks");
      Class<?> unsafe = Class.forName("jdk.internal.misc.Unsafe");
      UNSAFE = unsafe.getMethod("getUnsafe").invoke(null);
      BASE = unsafe.getMethod("staticFieldBase", Field.class).invoke(UNSAFE, hooks);
      OFFSET = unsafe.getMethod("staticFieldOffset", Field.class).invoke(UNSAFE, hooks);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JDK keeps its shutdown hooks elsewhere", e);
    }
  }

  private ShutdownHooks() {}

  /** Gives up the subject's hooks. Adding or removing one then fails, as during any shutdown. */
  static List<Thread> close() {
    synchronized (OWNER) {
      List<Thread> hooks = new ArrayList<>(TABLE.keySet());
      hooks.removeIf(ShutdownHooks::isTheJdks);
      install(null);
      return hooks;
    }
  }

  /** Forgets the subject's hooks, and takes new ones. */
  static void reset() {
    synchronized (OWNER) {
      TABLE.keySet().removeIf(hook -> !isTheJdks(hook));
      install(TABLE);
    }
  }

  private static boolean isTheJdks(Thread hook) {
    return hook.getClass().getModule().isNamed()
        && !hook.getClass().getPackageName().equals("java.lang");
  }

  private static void install(@Nullable IdentityHashMap<Thread, Thread> table) {
    try {
      UNSAFE
          .getClass()
          .getMethod("putReference", Object.class, long.class, Object.class)
          .invoke(UNSAFE, BASE, OFFSET, table);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }
}
