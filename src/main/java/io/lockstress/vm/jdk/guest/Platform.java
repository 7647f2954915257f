package io.lockstress.vm.jdk.guest;

import java.io.InputStream;
import java.io.PrintStream;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.AccessibleObject;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The JVM's start and its surroundings. Properties and the environment are the host's. */
@SuppressWarnings({"NullAway.Init", "DoNotCallSuggester"}) // The members are the JDK's.
final class Platform {
  private static final int BOOTED = 4;
  private static final int FIRST_MAJOR_VERSION = 44;
  static final long HEAP = 1L << 30;

  static final long PID = 4242;

  private Platform() {}

  @JdkModel("java.lang.System")
  static final class SystemModel {
    static Properties props;
    static String lineSeparator;
    static InputStream in;
    static PrintStream out;
    static PrintStream err;

    static native void setJavaLangAccess();

    @JdkModel.Named("<clinit>")
    static void boot() {
      setJavaLangAccess();
      props = new Properties();
      fill(props, Host.properties());
      lineSeparator = props.getProperty("line.separator");
      in = new Keyboard();
      out = Console.open("stdout.encoding");
      err = Console.open("stderr.encoding");
    }

    static void setIn0(InputStream stream) {
      in = stream;
    }

    static void setOut0(PrintStream stream) {
      out = stream;
    }

    static void setErr0(PrintStream stream) {
      err = stream;
    }

    static void loadLibrary(String name) {
      if (!Mirrors.isJdk(Mirrors.caller())) {
        load(name);
      }
    }

    static void load(String file) {
      throw Host.unsupported("it loads a native library");
    }

    static String mapLibraryName(String name) {
      return "lib".concat(name).concat(".so");
    }

    static long nanoTime() {
      return Clock.nanoTime();
    }

    static long currentTimeMillis() {
      return Clock.millisSinceEpoch();
    }

    static void arraycopy(Object from, int fromIndex, Object to, int toIndex, int length) {
      Objects.copyArray(from, fromIndex, to, toIndex, length);
    }

    static int identityHashCode(@Nullable Object object) {
      return object == null ? 0 : Host.identityOf(object);
    }

    static @Nullable Security getSecurityManager() {
      return null;
    }

    static Map<String, String> getenv() {
      return Environment.VARIABLES;
    }

    static @Nullable String getenv(String name) {
      return Environment.VARIABLES.get(name);
    }
  }

  @JdkModel("java.lang.SecurityManager")
  static final class Security {
    Class<?>[] getClassContext() {
      return Stacks.classContext();
    }
  }

  private static final class Environment {
    static final Map<String, String> VARIABLES =
        Collections.unmodifiableMap(fill(new HashMap<String, String>(), Host.environment()));
  }

  private static <M extends Map<? super String, ? super String>> M fill(M map, String[] pairs) {
    for (int index = 0; index < pairs.length; index += 2) {
      map.put(pairs[index], pairs[index + 1]);
    }
    return map;
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead") // It reads nothing.
  private static final class Keyboard extends InputStream {
    @Override
    public int read() {
      throw Host.unsupported("it reads System.in, which is real I/O");
    }
  }

  @JdkModel("jdk.internal.access.JavaLangAccess")
  interface LangAccess {}

  @JdkModel("jdk.internal.access.JavaLangReflectAccess")
  interface ReflectAccess {}

  @JdkModel("jdk.internal.access.JavaLangRefAccess")
  interface RefAccess {}

  /** It lacks the methods that need a collector, so a call of one ends the check. */
  static final class Queues implements RefAccess {
    public ReferenceQueue<?> newNativeReferenceQueue() {
      return new ReferenceQueue<>();
    }
  }

  /** A JVM has set these three before any program runs, so the JDK never checks them for null. */
  @JdkModel("jdk.internal.access.SharedSecrets")
  static final class SecretsModel {
    static ReflectAccess javaLangReflectAccess;
    static LangAccess javaLangAccess;

    static LangAccess getJavaLangAccess() {
      Mirrors.initialise(System.class);
      return javaLangAccess;
    }

    static ReflectAccess getJavaLangReflectAccess() {
      Mirrors.initialise(AccessibleObject.class);
      return javaLangReflectAccess;
    }

    static RefAccess getJavaLangRefAccess() {
      return new Queues();
    }
  }

  @JdkModel("jdk.internal.misc.VM")
  static final class VmModel {
    static int initLevel() {
      return BOOTED;
    }

    static boolean isBooted() {
      return true;
    }

    static boolean isModuleSystemInited() {
      return true;
    }

    static boolean isSupportedClassFileVersion(int major, int minor) {
      return major <= Host.release() + FIRST_MAJOR_VERSION;
    }

    static @Nullable ClassLoader latestUserDefinedLoader0() {
      return Mirrors.callerOutsideJdk().getClassLoader();
    }

    static long maxDirectMemory() {
      return HEAP;
    }

    static @Nullable String getSavedProperty(String name) {
      String[] pairs = Host.properties();
      String wanted = Memory.constant(name);
      for (int index = 0; index < pairs.length; index += 2) {
        if ((Object) pairs[index] == wanted) {
          return pairs[index + 1];
        }
      }
      return null;
    }

    static long getNanoTimeAdjustment(long offsetInSeconds) {
      return Clock.nanosSinceEpoch() - offsetInSeconds * 1_000_000_000;
    }
  }

  @JdkModel("java.lang.Runtime")
  static final class RuntimeModel {
    int availableProcessors() {
      return Math.max(2, Scheduler.actors());
    }

    long maxMemory() {
      return HEAP;
    }

    long totalMemory() {
      return HEAP;
    }

    long freeMemory() {
      return HEAP / 2;
    }

    void gc() {
      Host.collectGarbage();
    }

    void runFinalization() {
      Host.collectGarbage();
    }

    void exit(int status) {
      Exits.exit(status);
    }

    void halt(int status) {
      Exits.halt(status);
    }

    /** The JDK's own hooks only close its files and handlers. */
    void addShutdownHook(Thread hook) {
      if (!Mirrors.isJdk(Mirrors.caller())) {
        Exits.addHook(hook);
      }
    }
  }

  /** The real one walks the stack. Without its answer, a record goes by its logger's name. */
  @JdkModel("java.util.logging.LogRecord")
  static final class LogRecordModel {
    void inferCaller() {}
  }

  /** No other process runs, so a handler can be set and is never called. */
  @JdkModel("jdk.internal.misc.Signal")
  static final class SignalModel {
    static int findSignal0(String name) {
      return switch (name) {
        case "HUP" -> 1;
        case "INT" -> 2;
        case "USR2" -> 12;
        case "TERM" -> 15;
        case "WINCH" -> 28;
        default -> throw Host.unsupported(Memory.constant("the signal " + name + " has no model"));
      };
    }
  }

  @JdkModel("java.lang.ProcessHandleImpl")
  static final class ProcessModel {
    static long getCurrentPid0() {
      return PID;
    }

    static long isAlive0(long pid) {
      return pid == PID ? 0 : -1;
    }
  }
}
