package org.footpoint.model;

/** Hears of a run as it goes. An exception from a listener ends the run and frees its memory. */
@FunctionalInterface
public interface RunListener {
  /** Called with the first state (at t = 0, resumed, or steady) and after every step. */
  void stepped(Run run);

  /** Called once for each warning, as it arises. */
  default void warned(String warning) {}
}
