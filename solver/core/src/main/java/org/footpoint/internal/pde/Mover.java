package org.footpoint.internal.pde;

import java.util.List;
import java.util.Optional;

/**
 * Moves the surface, a step at a time. All earlier states live on the present tube: after each move
 * they are carried along the material paths, and diluted as the area about each path has grown, so
 * that the multistep formulas need no change.
 */
public interface Mover {
  /** A change of tube. */
  interface Move {
    /** The surface after the change. */
    Domain domain();

    /** Takes states, by field and node, from the old tube to the new one, all in one pass. */
    List<double[][]> carry(List<double[][]> states);
  }

  /** Where solving comes first, values are carried along the normals, and this does the rest. */
  interface Transport {
    /** The rate at which tangential motion and dilution change a field on the old surface. */
    double[] rate(double[] values, boolean diluted);
  }

  /** Takes note of the surface at t = 0, and refuses one that cannot move. */
  void begin(Domain first);

  /** Whether the equations are solved on the old surface, and the solution is then carried. */
  boolean solvesFirst();

  /** A wider tube about the same surface, if the coming step would outrun the present one. */
  Optional<Move> widen(Evaluator now, double step);

  /** The explicit terms of the motion, for the state that {@code now} holds. */
  Transport transport(Evaluator now);

  /** Moves the surface from the state that {@code now} holds, over the time {@code step}. */
  Move move(Evaluator now, double step);

  /** Saves the present surface, and whatever else the next moves depend on. */
  void save(Domain domain, Archive archive);

  /** Takes up what {@link #save} stored, and returns the surface. */
  Domain restore(Archive archive);
}
