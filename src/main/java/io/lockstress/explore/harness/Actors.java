package io.lockstress.explore.harness;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.results.Bound;
import io.lockstress.rewrite.Program;
import io.lockstress.subject.ActorTest;
import io.lockstress.subject.Script;
import io.lockstress.vm.Ending;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Ref;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Drivers;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodNode;

/** A jcstress test: its actors run side by side, and then its arbiter gives the outcome. */
sealed class Actors implements Harness permits ObjectCalls {
  private static final int MAX_ACTORS = 8;

  private final Program program;
  private final List<MethodNode> actors;

  Actors(Program program) {
    this.program = program;
    ActorTest test = program.test();
    actors = Stream.concat(test.actors().stream(), Stream.ofNullable(test.signal())).toList();
    if (actors.size() > MAX_ACTORS) {
      throw new Trap.Unsupported("the test has more than the limit of " + MAX_ACTORS + " actors");
    }
  }

  @Override
  public List<MethodNode> actors() {
    return actors;
  }

  @Override
  public MethodInfo main(Drivers drivers) {
    return drivers.main();
  }

  @Override
  public String outcomeOf(Ending ofMain, Vm vm) {
    return vm.setUp().textOf((Ref) ofMain.value());
  }

  @Override
  public Sharing.Grain grain() {
    return Sharing.Grain.FIELD;
  }

  @Override
  public String nameOf(int thread) {
    Script script = program.script();
    String role =
        thread >= actors.size()
            ? ""
            : script == null ? actors.get(thread).name : script.actors().get(thread).role();
    return "thread " + thread + (role.matches("|thread\\d") ? "" : " (" + role + ")");
  }

  @Override
  public int columns() {
    return actors.size();
  }

  @Override
  public boolean waitsFor(ThreadState thread) {
    return thread.index < actors.size();
  }

  @Override
  public boolean matters(LocalState local) {
    return waitsFor(local.thread) || !local.waitsForItsTurn();
  }

  @Override
  public List<Bound> bounds(int rounds, int threads) {
    return List.of(
        new Bound.Threads(actors.size(), threads > actors.size() + 1),
        new Bound.Rounds(program.experiment().scenario().rounds(rounds)));
  }

  @Override
  public boolean canBeSmall() {
    return true;
  }

  @Override
  public boolean mayStartHeavily() {
    return !program.experiment().subject().builtIn();
  }

  @Override
  public boolean canBeSampled() {
    return true;
  }

  @Override
  public boolean isUsers() {
    return false;
  }
}
