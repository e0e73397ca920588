package org.footpoint.internal.triangulation;

import org.footpoint.geometry.ClosestPoint;
import org.footpoint.internal.shape.support.Vec;

/**
 * The true surface over the root cells: the cells of a mesh as it was first made, before any
 * splitting. A place in a cell has the barycentric weights 1 − u − v, u and v; on a curve v is 0.
 */
interface CellGeometry {
  /** Evaluates the geometry for one thread. */
  interface Evaluator {
    /** The point with its normal and curvature. */
    void place(int cell, double u, double v, ClosestPoint out);

    /** The point alone. */
    Vec position(int cell, double u, double v);
  }

  Evaluator evaluator();

  /** Whether the flat cells are the surface. */
  boolean isFlat();

  /** The surface's data at a place. Safe to call from many threads. */
  double data(String name, int cell, double u, double v);
}
