package org.footpoint.io.internal.output;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A problem file's [output] table.
 *
 * @param every the time between frames, positive; empty for 20 frames a run
 * @param checkpointEvery the steps between checkpoints, positive; empty to go by the clock
 * @param formats what is written beside summary.json
 */
public record OutputSettings(
    OptionalDouble every, OptionalInt checkpointEvery, Set<Format> formats) {
  /** A kind of result file. A problem file gives its name in lower case. */
  public enum Format {
    /** result.csv and history.csv. */
    CSV,
    /** result.pvd and its frames. */
    VTK,
    /** view.html. */
    HTML,
    /** preview.png. */
    PNG
  }

  /** Copies the formats. */
  public OutputSettings {
    formats = Set.copyOf(formats);
  }

  /** All formats, 20 frames, and checkpoints by the clock. */
  public static OutputSettings defaults() {
    return new OutputSettings(OptionalDouble.empty(), OptionalInt.empty(), Set.of(Format.values()));
  }
}
