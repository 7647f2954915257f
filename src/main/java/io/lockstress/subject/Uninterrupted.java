package io.lockstress.subject;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Shields work from Ctrl-C. An interrupt closes the files that javac reads, which crashes it. */
public final class Uninterrupted {
  private static final long STACK_BYTES = 16 << 20;

  private Uninterrupted() {}

  /** Does the work on another thread. The caller's interrupt is still pending afterwards. */
  public static <T> T get(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              work, task -> new Thread(null, task, "uninterrupted", STACK_BYTES).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : e;
    }
  }
}
