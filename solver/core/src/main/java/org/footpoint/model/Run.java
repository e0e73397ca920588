package org.footpoint.model;

/** A run in progress, as its listener sees it; valid during the call. Do not implement it. */
public interface Run {
  /** The steps taken so far. */
  int step();

  /** The steps in the whole run; 0 in a steady problem. */
  int steps();

  /** The time reached. */
  double time();

  /** The present state. Asking for it does not change the run's results. */
  Frame frame();

  /** What the run has used so far. */
  Report report();

  /** A copy of all that is needed to go on from here with the very same results. */
  Snapshot snapshot();
}
