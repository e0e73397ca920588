package org.footpoint.internal.motion;

import java.util.Locale;
import org.footpoint.error.RunException;
import org.footpoint.internal.tube.Lattice;

/** The ways in which a moving surface gets beyond its grid. */
enum Breakdown {
  VANISHES(
      "the surface shrinks to nothing",
      "end the run earlier, or follow it further with a finer grid.spacing"),
  PINCHES(
      "the surface pinches",
      "its two sides come too close for the grid; end the run earlier, or use a finer grid.spacing"),
  UNRESOLVED(
      "the surface outgrows the grid's resolution",
      "it bends too sharply there; use a finer grid.spacing, or add a little of kappa to the speed"),
  ESCAPES(
      "the surface leaves the grid",
      "its velocity is not finite, or has taken it a million cells away; check [motion]");

  private final String event;
  private final String advice;

  Breakdown(String event, String advice) {
    this.event = event;
    this.advice = advice;
  }

  /** The failure at a place given in cells: three numbers from {@code cells[at]} on. */
  RunException at(double time, Lattice lattice, double[] cells, int at) {
    return new RunException(
        String.format(
            Locale.ROOT, "%s at t = %.6g near %s: %s", event, time, place(lattice, cells, at), advice));
  }

  /** A place given in cells, as coordinates in space. */
  static String place(Lattice lattice, double[] cells, int at) {
    StringBuilder text = new StringBuilder("(");
    for (int axis = 0; axis < lattice.dimension(); axis++) {
      double position = lattice.toSpace(axis, Math.rint(10 * cells[at + axis]) / 10);
      text.append(axis == 0 ? "" : ", ").append(String.format(Locale.ROOT, "%.5g", position));
    }
    return text.append(')').toString();
  }
}
