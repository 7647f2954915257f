package io.lockstress.stress.fork;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.lockstress.subject.Exits;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program, with its classes loaded afresh, so that its statics are as at the start.
 */
public final class Launch {
  /** A fork is given up once earlier runs have left so many idle pool threads in it. */
  private static final int MAX_LEFT_OVER = 200;

  private static final int POLL_MILLIS = 2;
  private static final int MILLIS_TO_UNWIND = 50;

  private static volatile @Nullable Launch current;

  private final IterationRequest request;
  private final ProgramLoader loader;
  private final ThreadGroup group = new ThreadGroup("main");

  /** The first outcome or exception decides. */
  private final CompletableFuture<Object> result = new CompletableFuture<>();

  private final AtomicBoolean shuttingDown = new AtomicBoolean();

  /** Takes a thread out of a program that has exited. */
  private static final class Exited extends Error {
    private static final long serialVersionUID = 1;
  }

  Launch(IterationRequest request) throws IOException {
    this.request = request;
    loader = new ProgramLoader(request);
  }

  /** A rewritten program calls this in place of {@link System#exit}. */
  @SuppressWarnings("DoNotCallSuggester") // It stands for a method that never returns.
  public static void exit(int status) {
    Launch launch = requireNonNull(current);
    if (launch.owns(Thread.currentThread())) {
      launch.shutDown(status);
      // A later caller, even a hook, waits for as long as the JVM lasts.
      launch.result.join();
    }
    throw new Exited();
  }

  /** The same for {@link Runtime#exit}. */
  public static void exit(Runtime unused, int status) {
    exit(status);
  }

  /** The same for {@link Runtime#halt}, which waits for no hook. */
  @SuppressWarnings("DoNotCallSuggester")
  public static void halt(Runtime unused, int status) {
    requireNonNull(current).decide(Thread.currentThread(), Exits.withStatus(status));
    throw new Exited();
  }

  /** The first caller runs all the hooks at once, while other threads go on, and waits for them. */
  private void shutDown(int status) {
    if (result.isDone() || !shuttingDown.compareAndSet(false, true)) {
      return;
    }
    List<Thread> hooks = ShutdownHooks.close();
    try {
      hooks.forEach(Thread::start);
      hooks.forEach(Launch::joinUninterruptibly);
    } catch (IllegalThreadStateException startedByTheProgram) {
      // A JVM then ends without waiting for any hook.
    }
    result.complete(Exits.withStatus(status));
  }

  @SuppressWarnings("ThreadJoinLoop") // The library that it suggests is not one of ours.
  private static void joinUninterruptibly(Thread hook) {
    while (true) {
      try {
        hook.join();
        return;
      } catch (InterruptedException ignoredByAJvm) {
        // It goes on waiting.
      }
    }
  }

  /** Returns the outcome. A thread's exception is the cause, and that thread's name the message. */
  String run() throws ReflectiveOperationException, IOException, InterruptedException {
    current = this;
    ShutdownHooks.reset();
    Thread.setDefaultUncaughtExceptionHandler(this::threw);
    Noise.chooseStalls();
    try (loader) {
      Class<?> test = loader.loadClass(request.runner());
      Object instance = test.getConstructor().newInstance();
      Method actor = test.getMethod("thread0");
      Thread main = new Thread(group, () -> call(actor, instance), "main");
      main.setContextClassLoader(loader);
      main.start();
      awaitEnd();
      // A hook may halt or throw while another never ends, so this thread must not wait for them.
      new Thread(group, () -> shutDown(0), "DestroyJavaVM").start();
      result.join();
    }
    if (result.join() instanceof InvocationTargetException thrown) {
      throw thrown;
    }
    return String.valueOf(result.join());
  }

  private void call(Method actor, Object instance) {
    try {
      actor.invoke(instance);
    } catch (ReflectiveOperationException e) {
      threw(Thread.currentThread(), requireNonNullElse(e.getCause(), e));
    }
  }

  private void threw(Thread thread, Throwable thrown) {
    if (!(thrown instanceof Exited)) {
      decide(thread, new InvocationTargetException(thrown, thread.getName()));
    }
  }

  private void decide(Thread thread, Object outcome) {
    if (owns(thread)) {
      result.complete(outcome);
    }
  }

  /** A virtual thread can outlive its run unseen, but a real JVM would have ended it. */
  private boolean owns(Thread thread) {
    return !(thread.getContextClassLoader() instanceof ProgramLoader its) || its.equals(loader);
  }

  /** A thread that has just been woken still looks idle, so it must do so twice. */
  private void awaitEnd() throws InterruptedException {
    for (int quiet = 0; quiet < 2 && !result.isDone(); ) {
      Thread busy = null;
      Thread waitedFor = null;
      for (Thread thread : JvmThreads.in(group)) {
        if (!thread.isDaemon() && thread.isAlive()) {
          waitedFor = thread;
          busy = busy != null || JvmThreads.isIdle(thread) ? busy : thread;
        }
      }
      quiet = busy == null ? quiet + 1 : 0;
      if (waitedFor != null) {
        requireNonNullElse(busy, waitedFor).join(POLL_MILLIS);
      }
    }
  }

  /** A thread that a JVM's exit would have ended must not run on beside the next sample. */
  boolean hasLeftTheForkFit() throws InterruptedException {
    for (Thread thread : JvmThreads.in(group)) {
      if (!JvmThreads.isIdle(thread)) {
        thread.join(MILLIS_TO_UNWIND);
        if (thread.isAlive() && !JvmThreads.isIdle(thread)) {
          return false;
        }
      }
    }
    return Thread.activeCount() < MAX_LEFT_OVER;
  }
}
