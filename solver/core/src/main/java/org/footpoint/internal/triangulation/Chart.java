package org.footpoint.internal.triangulation;

import org.footpoint.geometry.ClosestPoint;

/**
 * The map from the cells of a {@link SurfaceMesh} to the true surface, for one thread. It is
 * continuous across cells and smooth within each, and takes boundary and crease edges to the true
 * curves. Refinement does not change it: a child cell is the image of a part of its parent.
 *
 * <p>A place in a cell is given by one barycentric weight for each corner.
 */
public final class Chart {
  private final CellGeometry.Evaluator evaluator;
  private final RootPlaces places;

  Chart(CellGeometry.Evaluator evaluator, RootPlaces places) {
    this.evaluator = evaluator;
    this.places = places;
  }

  /** Finds the point with its normal and curvature. On a crease these are the cell's own. */
  public void place(int cell, double[] barycentric, ClosestPoint out) {
    evaluator.place(
        places.root(cell), places.at(cell, barycentric, 0), places.at(cell, barycentric, 1), out);
  }

  /**
   * Writes the point alone, as triple number {@code index} of {@code points}. This is cheaper than
   * {@link #place}, which on a flat mesh has to estimate curvatures first.
   */
  public void position(int cell, double[] barycentric, double[] points, int index) {
    evaluator
        .position(
            places.root(cell), places.at(cell, barycentric, 0), places.at(cell, barycentric, 1))
        .store(points, index);
  }
}
