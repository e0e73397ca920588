package org.footpoint.io.internal.expression;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Runs recursions over expressions on a stack of known size. The caller's may be small or nearly
 * used up, and the size of a frame changes with the compiler's tier.
 */
final class DeepStack {
  /** Over 50 kB for each level that {@link Binder} allows; only the pages in use are committed. */
  private static final long BYTES = 32L << 20;

  private DeepStack() {}

  /** The task's result, or what it throws. */
  static <T> T call(Supplier<T> task) {
    try {
      return CompletableFuture.supplyAsync(
              task, run -> new Thread(null, run, "footpoint-expression", BYTES).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e;
    }
  }
}
