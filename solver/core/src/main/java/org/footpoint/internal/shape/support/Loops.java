package org.footpoint.internal.shape.support;

import java.util.stream.IntStream;

/** Parallel loops for preparing a surface, which happens before any run has its own threads. */
public final class Loops {
  /** A loop's body over consecutive items. */
  @FunctionalInterface
  public interface Range {
    /** Does the items from {@code from} up to, not including, {@code to}. */
    void run(int from, int to);
  }

  private Loops() {}

  /** Runs the items in ranges of the given length, on the common pool if there are several. */
  public static void inRanges(int count, int length, Range body) {
    if (count <= length) {
      body.run(0, count);
      return;
    }
    IntStream.range(0, (count + length - 1) / length)
        .parallel()
        .forEach(part -> body.run(part * length, Math.min(count, (part + 1) * length)));
  }
}
