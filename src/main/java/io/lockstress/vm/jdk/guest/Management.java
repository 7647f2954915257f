package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import java.lang.management.ThreadMXBean;

/** The bean for threads. Of its natives, only the count of allocated bytes has a model. */
@SuppressWarnings("NullAway.Init") // The members are the JDK's.
final class Management {
  private static final long ALLOCATED = 1L << 20;

  private Management() {}

  /** The real one looks through every provider of beans, and those need other natives. */
  @JdkModel("java.lang.management.ManagementFactory")
  static final class FactoryModel {
    static ThreadMXBean getThreadMXBean() {
      return Beans.THREADS;
    }
  }

  private static final class Beans {
    static final ThreadMXBean THREADS =
        (ThreadMXBean) (Object) new HotSpotThreads((Jvm) (Object) new JvmModel());
  }

  @JdkModel("com.sun.management.internal.HotSpotThreadImpl")
  static final class HotSpotThreads {
    HotSpotThreads(Jvm jvm) {}
  }

  @JdkModel("sun.management.VMManagement")
  interface Jvm {}

  /** Every feature is said to be there, so that its use ends the check and does not throw. */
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
  }

  @JdkModel("sun.management.ThreadImpl")
  static final class ThreadsModel {
    static long getThreadAllocatedMemory0(long id) {
      Host.meet(Difference.ALLOCATED_BYTES);
      return ALLOCATED;
    }
  }
}
