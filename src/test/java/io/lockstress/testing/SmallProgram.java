package io.lockstress.testing;

import java.nio.file.Path;
import java.util.stream.Stream;

/** A program of a few statements, with some fields and helpers for them to use. */
public final class SmallProgram {
  private SmallProgram() {}

  /** {@code both} runs two tasks at once. */
  public static Path of(Path folder, String members, String main) {
    return Fixtures.classWith(
        folder,
        "Demo",
        members
            + " public static void main(String[] words) throws Exception { "
            + main
            + """
             }
            static int x, y;
            static volatile int v;
            interface Task { void run() throws Exception; }
            static Thread go(Task task) {
              Thread t = new Thread(() -> { try { task.run(); } catch (Exception e) { throw new IllegalStateException(e); } });
              t.start();
              return t;
            }
            static void both(Task one, Task other) throws Exception { Thread t = go(one); other.run(); t.join(); }
            static void twice(Task task) throws Exception { both(task, task); }
            """);
  }

  public static Cli explore(Path folder, String members, String main, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("explore", of(folder, members, main), "--out", folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }
}
