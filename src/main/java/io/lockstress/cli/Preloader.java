package io.lockstress.cli;

import io.lockstress.results.ResultsFile;
import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Reduction;
import io.lockstress.vm.Reductions;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Draws;
import io.lockstress.vm.jdk.Jdk;
import io.lockstress.vm.jdk.SetUp;
import java.lang.invoke.MethodHandles;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** Loads what every search needs on a spare core, while the command line and targets are read. */
final class Preloader implements Runnable {
  private Preloader() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new Preloader(), "lockstress-preloader");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    try {
      MethodHandles.lookup().ensureInitialized(ResultsFile.class);
      Jdk jdk = new Jdk(ClassPath.of(List.of()), Draws.coarse(), Map.of());
      SetUp.construct(
          new Vm(jdk, 0, new Reductions(EnumSet.allOf(Reduction.class))), "java/lang/Thread");
    } catch (IllegalAccessException | RuntimeException | LinkageError | VirtualMachineError e) {
      // The command meets the same trouble if it matters, and reports it.
    }
  }
}
