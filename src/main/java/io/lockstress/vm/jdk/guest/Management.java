package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import java.lang.management.MemoryUsage;
import java.lang.management.PlatformManagedObject;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.QueryExp;
import org.jspecify.annotations.Nullable;

/** The JVM's own management beans. The server, and the beans that code registers, are the JDK's. */
@SuppressWarnings("NullAway.Init") // The members are the JDK's.
final class Management {
  private static final long ALLOCATED = 1L << 20;
  private static final long MILLI = 1_000_000;

  private Management() {}

  private static long unmeasured(long guess) {
    Host.meet(Difference.PLATFORM_BEANS);
    return guess;
  }

  /** The real one makes and inspects every bean that any provider has, which is slow. */
  @JdkModel("java.lang.management.ManagementFactory")
  static final class FactoryModel {
    static PlatformManagedObject getPlatformMXBean(Class<?> type) {
      Object bean =
          switch (type.getSimpleName()) {
            case "ThreadMXBean" -> Beans.THREADS;
            case "OperatingSystemMXBean", "UnixOperatingSystemMXBean" -> Beans.SYSTEM;
            case "HotSpotDiagnosticMXBean" -> new Diagnostics();
            case "RuntimeMXBean" -> Helper.getRuntimeMXBean();
            case "MemoryMXBean" -> Helper.getMemoryMXBean();
            case "ClassLoadingMXBean" -> Helper.getClassLoadingMXBean();
            case "CompilationMXBean" -> Helper.getCompilationMXBean();
            case "PlatformLoggingMXBean" -> Helper.getPlatformLoggingMXBean();
            default -> throw Host.unsupported(Memory.constant(type + " has no model"));
          };
      return (PlatformManagedObject) type.cast(bean);
    }

    static List<?> getPlatformMXBeans(Class<?> type) {
      if (!type.getSimpleName().matches("(GarbageCollector|Memory\\w+|BufferPool)MXBean")) {
        return List.of(getPlatformMXBean(type));
      }
      Host.meet(Difference.PLATFORM_BEANS);
      return new ArrayList<>();
    }

    static MBeanServer getPlatformMBeanServer() {
      return Server.PLATFORM;
    }
  }

  private static final class Beans {
    static final Object THREADS = new HotSpotThreads((Jvm) (Object) new JvmModel());
    static final Object SYSTEM = new HotSpotSystem((Jvm) (Object) new JvmModel());
  }

  private static final class Server {
    static final MBeanServer PLATFORM = MBeanServerFactory.createMBeanServer();
  }

  @JdkModel("com.sun.jmx.mbeanserver.Repository")
  static final class RepositoryModel {
    @JdkModel.Original("retrieveNamedObject")
    native Named realRetrieve(ObjectName name);

    @JdkModel.Original("query")
    native java.util.Set<?> realQuery(@Nullable ObjectName pattern, QueryExp query);

    Named retrieveNamedObject(ObjectName name) {
      noteLookAt(name);
      return realRetrieve(name);
    }

    java.util.Set<?> query(@Nullable ObjectName pattern, QueryExp query) {
      noteLookAt(pattern);
      return realQuery(pattern, query);
    }
  }

  @JdkModel("com.sun.jmx.mbeanserver.NamedObject")
  static final class Named {}

  private static void noteLookAt(@Nullable ObjectName name) {
    if (name == null
        || name.isDomainPattern()
        || name.getDomain().startsWith("java.")
        || name.getDomain().equals("com.sun.management")) {
      Host.meet(Difference.PLATFORM_BEANS);
    }
  }

  @JdkModel("sun.management.ManagementFactoryHelper")
  static final class Helper {
    static native java.lang.management.RuntimeMXBean getRuntimeMXBean();

    static native java.lang.management.MemoryMXBean getMemoryMXBean();

    static native java.lang.management.ClassLoadingMXBean getClassLoadingMXBean();

    static native java.lang.management.CompilationMXBean getCompilationMXBean();

    static native java.lang.management.PlatformLoggingMXBean getPlatformLoggingMXBean();
  }

  @JdkModel("com.sun.management.internal.HotSpotThreadImpl")
  static final class HotSpotThreads {
    HotSpotThreads(Jvm jvm) {}
  }

  @JdkModel("com.sun.management.internal.OperatingSystemImpl")
  static final class HotSpotSystem {
    Jvm jvm;

    HotSpotSystem(Jvm jvm) {}

    /** The real one reads the host's control groups. */
    @JdkModel.Named("<init>")
    void construct(Jvm management) {
      jvm = management;
    }

    static void initialize0() {}

    /** A JVM says so where the load is not known. */
    double getSystemLoadAverage() {
      return -1;
    }

    long getTotalMemorySize() {
      Host.meet(Difference.HEAP_SIZE);
      return 4 * Platform.HEAP;
    }

    long getFreeMemorySize() {
      return getTotalMemorySize() / 2;
    }

    double getCpuLoad() {
      return getSystemLoadAverage();
    }

    double getProcessCpuLoad() {
      return getSystemLoadAverage();
    }

    long getProcessCpuTime0() {
      return unmeasured(MILLI);
    }

    long getOpenFileDescriptorCount0() {
      return unmeasured(3);
    }

    long getMaxFileDescriptorCount0() {
      return 1 << 20;
    }
  }

  @JdkModel("com.sun.management.internal.HotSpotDiagnostic")
  static final class Diagnostics {
    Option getVMOption(String name) {
      String value = Host.optionOfJvm(Memory.constant(name));
      if (value == null) {
        throw new IllegalArgumentException("VM option \"" + name + "\" does not exist");
      }
      return new Option(name, value, false, Origin.DEFAULT);
    }
  }

  @JdkModel("com.sun.management.VMOption")
  static final class Option {
    Option(String name, String value, boolean writable, Origin origin) {}
  }

  @JdkModel("com.sun.management.VMOption$Origin")
  static final class Origin {
    static Origin DEFAULT;
  }

  @JdkModel("sun.management.MemoryImpl")
  static final class MemoryModel {
    MemoryUsage getMemoryUsage0(boolean heap) {
      Host.meet(Difference.HEAP_SIZE);
      return new MemoryUsage(Platform.HEAP, Platform.HEAP / 2, Platform.HEAP, Platform.HEAP);
    }
  }

  @JdkModel("sun.management.VMManagement")
  interface Jvm {}

  /** Every feature is said to be there, so that one with no model ends the check. */
  @JdkModel("sun.management.VMManagementImpl")
  static final class JvmModel {
    static boolean threadContentionMonitoringSupport;
    static boolean currentThreadCpuTimeSupport;
    static boolean otherThreadCpuTimeSupport;
    static boolean objectMonitorUsageSupport;
    static boolean synchronizerUsageSupport;
    static boolean threadAllocatedMemorySupport;

    static String getVersion0() {
      return "4.0";
    }

    static void initOptionalSupportFields() {
      threadContentionMonitoringSupport = true;
      currentThreadCpuTimeSupport = true;
      otherThreadCpuTimeSupport = true;
      objectMonitorUsageSupport = true;
      synchronizerUsageSupport = true;
      threadAllocatedMemorySupport = true;
    }

    boolean isThreadCpuTimeEnabled() {
      return true;
    }

    boolean isThreadAllocatedMemoryEnabled() {
      return true;
    }

    boolean isThreadContentionMonitoringEnabled() {
      return false;
    }

    /** The real one asks the network for the host's name. */
    String getVmId() {
      Host.meet(Difference.PROCESS_ID);
      return Platform.PID + "@localhost";
    }

    String[] getVmArguments0() {
      return new String[] {"-ea"};
    }

    long getStartupTime() {
      return Clock.EPOCH / MILLI;
    }

    long getUptime0() {
      return Clock.millisSinceEpoch() - getStartupTime();
    }

    int getAvailableProcessors() {
      Host.meet(Difference.PROCESSORS);
      return Runtime.getRuntime().availableProcessors();
    }

    int getLiveThreadCount() {
      return Lives.all().length;
    }

    int getDaemonThreadCount() {
      return (int) Arrays.stream(Lives.all()).filter(Thread::isDaemon).count();
    }

    int getPeakThreadCount() {
      return (int) getTotalThreadCount();
    }

    long getTotalThreadCount() {
      return unmeasured(getLiveThreadCount());
    }

    long getTotalClassCount() {
      return unmeasured(1_000);
    }

    long getTotalCompileTime() {
      return unmeasured(1);
    }
  }

  @JdkModel("java.lang.management.ThreadInfo")
  static final class Info {
    Info(
        Thread thread,
        int state,
        @Nullable Object lock,
        @Nullable Thread owner,
        long blockedCount,
        long blockedTime,
        long waitedCount,
        long waitedTime,
        StackTraceElement[] stack,
        Object[] monitors,
        int[] depthsOfMonitors,
        Object[] synchronizers) {}
  }

  /** The bits of the JVM's tool interface, for a thread that is alive. */
  private static int bitsOf(Thread.State state) {
    return switch (state) {
      case BLOCKED -> 0x401;
      case WAITING -> 0x91;
      case TIMED_WAITING -> 0xA1;
      default -> 0x5;
    };
  }

  private static ThreadInfo[] describe(long[] ids, boolean monitors, boolean locks, int depth) {
    ThreadViews view = new ThreadViews();
    ThreadInfo[] infos = new ThreadInfo[ids.length];
    for (int index : Lives.indexes()) {
      for (int place = 0; place < ids.length; place++) {
        if (Threads.byIndex(index).tid == ids[place]) {
          StackTraceElement[] stack = view.stackOf(index);
          Object[] held = monitors ? view.heldBy(index, true) : new Object[0];
          int[] unknownDepths = new int[held.length];
          Arrays.fill(unknownDepths, -1);
          Object info =
              new Info(
                  ThreadViews.threadAt(index),
                  bitsOf(view.stateOf(index)),
                  view.lockOf(index),
                  view.ownerFor(index),
                  0,
                  -1,
                  0,
                  -1,
                  depth < 0 || depth > stack.length ? stack : Arrays.copyOf(stack, depth),
                  held,
                  unknownDepths,
                  locks ? view.heldBy(index, false) : new Object[0]);
          infos[place] = (ThreadInfo) info;
        }
      }
    }
    return infos;
  }

  @JdkModel("sun.management.ThreadImpl")
  static final class ThreadsModel {
    static long getThreadAllocatedMemory0(long id) {
      Host.meet(Difference.ALLOCATED_BYTES);
      return ALLOCATED;
    }

    static long getThreadTotalCpuTime0(long id) {
      return unmeasured(MILLI);
    }

    static long getThreadUserCpuTime0(long id) {
      return getThreadTotalCpuTime0(id);
    }

    static Thread[] getThreads() {
      return Lives.all();
    }

    static Thread @Nullable [] findMonitorDeadlockedThreads0() {
      return new ThreadViews().deadlocked(false);
    }

    static Thread @Nullable [] findDeadlockedThreads0() {
      return new ThreadViews().deadlocked(true);
    }

    static void getThreadInfo1(long[] ids, int depth, ThreadInfo[] infos) {
      System.arraycopy(describe(ids, false, false, depth), 0, infos, 0, ids.length);
    }

    static ThreadInfo[] dumpThreads0(
        long @Nullable [] ids, boolean monitors, boolean locks, int depth) {
      if (ids != null) {
        return describe(ids, monitors, locks, depth);
      }
      long[] all = java.lang.management.ManagementFactory.getThreadMXBean().getAllThreadIds();
      List<ThreadInfo> alive =
          new ArrayList<>(Arrays.asList(describe(all, monitors, locks, depth)));
      alive.removeAll(java.util.Collections.singleton(null));
      return alive.toArray(new ThreadInfo[0]);
    }
  }
}
