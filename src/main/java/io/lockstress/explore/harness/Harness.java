package io.lockstress.explore.harness;

import io.lockstress.explore.machine.LocalState;
import io.lockstress.explore.machine.Sharing;
import io.lockstress.explore.machine.Transition;
import io.lockstress.history.Workload;
import io.lockstress.results.Bound;
import io.lockstress.rewrite.Program;
import io.lockstress.vm.Ending;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.ThreadState;
import io.lockstress.vm.Vm;
import io.lockstress.vm.jdk.Drivers;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.tree.MethodNode;

/** What starts and ends an execution, and what its threads are called. */
public sealed interface Harness permits Actors, WholeProgram {
  static Harness of(Program program) {
    Workload workload = program.workload();
    return program.experiment().isProgram()
        ? new WholeProgram(program)
        : workload == null ? new Actors(program) : new ObjectCalls(program, workload);
  }

  /** The threads that are there from the start, and that the test waits for. */
  List<MethodNode> actors();

  /** What the main thread runs. Its return ends an execution. */
  MethodInfo main(Drivers drivers);

  String outcomeOf(Ending ofMain, Vm vm);

  Sharing.Grain grain();

  /** For any thread but the main one. */
  String nameOf(int thread);

  /** How many of the first threads have a column in every trace. */
  int columns();

  /** Whether an execution cannot end before this thread has. */
  boolean waitsFor(ThreadState thread);

  /** Whether the account of a hang should say where this thread is. */
  boolean matters(LocalState thread);

  /** What a pass is limited to, after a search with those rounds and threads. */
  List<Bound> bounds(int rounds, int threads);

  /** A small search keeps every order at first, and goes on for a while after a fault. */
  boolean canBeSmall();

  /** Whether its start is worth trying as a {@linkplain Starts prelude}. */
  boolean mayStartHeavily();

  /** Whether samples can run it. */
  boolean canBeSampled();

  /**
   * Whether the user's own code starts the threads and ends the execution. Such code is long, so it
   * is always sampled, and its faults are minimised and told by its calls.
   */
  boolean isUsers();

  /** The call that a thread begins with this transition, where the harness chooses calls. */
  default Optional<String> callOf(Transition transition) {
    return Optional.empty();
  }

  /** Whether a thread that is left running would keep a JVM from ending. */
  default boolean ownsTheJvm() {
    return false;
  }
}
