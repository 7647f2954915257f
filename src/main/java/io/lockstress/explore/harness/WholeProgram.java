package io.lockstress.explore.harness;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.results.Bound;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.Exits;
import io.lockstress.vm.Ending;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Drivers;
import java.util.List;
import org.objectweb.asm.tree.MethodNode;

/** A {@code main} or a test method. It has no actors, and ends as a JVM does. */
record WholeProgram(Program program) implements Harness {
  @Override
  public List<MethodNode> actors() {
    return List.of();
  }

  @Override
  public MethodInfo main(Drivers drivers) {
    return drivers.program();
  }

  @Override
  public String outcomeOf(Ending ofMain, Vm vm) {
    return Exits.withStatus(ofMain.kind() == Ending.Kind.EXITED ? (Integer) ofMain.value() : 0);
  }

  @Override
  public Sharing.Grain grain() {
    return Sharing.Grain.NAME;
  }

  @Override
  public String nameOf(int thread) {
    return "thread " + thread;
  }

  @Override
  public int columns() {
    return 0;
  }

  @Override
  public boolean waitsFor(ThreadState thread) {
    return !thread.daemon;
  }

  @Override
  public boolean matters(LocalState local) {
    return !local.isIdle() && (local.ending() == null || local.hasEnded(Ending.Kind.STUCK));
  }

  @Override
  public List<Bound> bounds(int rounds, int threads) {
    return List.of(new Bound.WholeProgram(threads));
  }

  @Override
  public boolean canBeSmall() {
    return false;
  }

  @Override
  public boolean mayStartHeavily() {
    return true;
  }

  @Override
  public boolean canBeSampled() {
    return true;
  }

  @Override
  public boolean isUsers() {
    return true;
  }

  /** A test's runner ends the JVM itself. */
  @Override
  public boolean ownsTheJvm() {
    return program.experiment().subject().entry().usage().methods().isEmpty();
  }
}
