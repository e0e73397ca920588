package org.footpoint.internal.pde;

import org.footpoint.internal.linalg.Coefficient;

/**
 * Moves the surface, a step at a time. All earlier states live on the present tube: after each move
 * they are carried along the material paths, so that the multistep formulas need no change.
 */
public interface Mover {
  /** One step of the surface. */
  interface Move {
    /** The surface at the end of the step. */
    Domain domain();

    /** Takes nodal values on the old tube to new nodal values on the new one. */
    double[] carry(double[] values);

    /** ∇·v on the surface where the equations are solved: the new one, unless solving comes first. */
    Coefficient stretch();

    /** Where solving comes first: the term T·∇u on the old surface, T the tangential velocity. */
    double[] drift(double[] values);
  }

  /** Whether the equations are solved on the old surface, and the solution is then carried. */
  boolean solvesFirst();

  /** Moves the surface from the state that {@code now} holds, over the time {@code step}. */
  Move move(Evaluator now, double step);

  /** Saves the present surface, and whatever else the next moves depend on. */
  void save(Domain domain, Archive archive);

  /**
   * Takes up what {@link #save} stored, and returns the surface.
   *
   * @param sameStep false if the run goes on with another step, so that earlier states are useless
   */
  Domain restore(Archive archive, boolean sameStep);
}
