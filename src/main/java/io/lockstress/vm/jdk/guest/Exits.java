package io.lockstress.vm.jdk.guest;

/** How a program ends. Once it has a shutdown hook, the JDK's own code does that. */
final class Exits {
  /** Unless something writes it, reading it is no step of the search. */
  private static volatile boolean jvmHooked;

  private Exits() {}

  static void addHook(Thread hook) {
    jvmHooked = true;
    HooksModel.add(hook);
  }

  /** What the JVM does when the last thread that keeps it alive has ended. */
  static void runHooks() {
    if (jvmHooked) {
      ShutdownModel.shutdown();
    }
  }

  static void exit(int status) {
    awaitTurn();
    if (jvmHooked) {
      ShutdownModel.exit(status);
    }
    Scheduler.exit(status);
  }

  static void halt(int status) {
    awaitTurn();
    Scheduler.exit(status);
  }

  /** Other threads can run until this returns, and what follows does not overtake it. */
  private static void awaitTurn() {
    if (!Scheduler.isProgram()) {
      throw Host.unsupported("it calls System.exit");
    }
    Memory.awaitValue(Scheduler.awaitExit());
  }

  @JdkModel("java.lang.ApplicationShutdownHooks")
  static final class HooksModel {
    static native void add(Thread hook);
  }

  @JdkModel("java.lang.Shutdown")
  static final class ShutdownModel {
    static native void exit(int status);

    static native void shutdown();

    static void logRuntimeExit(int status) {}

    static void beforeHalt() {}

    static void halt(int status) {
      Exits.halt(status);
    }
  }
}
