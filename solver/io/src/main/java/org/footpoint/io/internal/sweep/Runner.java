package org.footpoint.io.internal.sweep;

import java.nio.file.Path;

/** A place where runs are solved. */
public interface Runner extends AutoCloseable {
  /** The number of threads that should call {@link #run} at once. */
  int slots();

  /**
   * Solves one run, and waits for it.
   *
   * @throws org.footpoint.error.RunException if no further run can be solved here
   */
  Outcome run(Job job);

  @Override
  default void close() {}

  /** This machine, with so many runs at once and so many threads for each. */
  static Runner local(int slots, int threadsEach) {
    return new Runner() {
      @Override
      public int slots() {
        return slots;
      }

      @Override
      public Outcome run(Job job) {
        String surface = job.surfaceFile();
        return job.run(surface == null ? null : Path.of(surface), threadsEach);
      }
    };
  }
}
