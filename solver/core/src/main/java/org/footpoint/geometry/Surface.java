package org.footpoint.geometry;

import java.util.Set;

/** A surface in space, or a curve in the plane z = 0. Implementations are immutable. */
public interface Surface {
  /** 2 for a curve, 3 for a surface. */
  int dimension();

  /** A tight box around the surface. The lattice has a node at its centre. */
  Box bounds();

  /** The area, or a curve's length, within a factor of about two: enough to foresee memory. */
  double approximateArea();

  /** Points on the surface as x, y, z triples: one or more on each piece that the grid can see. */
  double[] seeds(double spacing);

  /** A new projector, for use by one thread. */
  Projector projector();

  /** The names of the data that the surface carries, such as a mesh's per-vertex properties. */
  default Set<String> dataNames() {
    return Set.of();
  }

  /** The named data, interpolated at a point of the surface. Safe to call from many threads. */
  default double data(String name, double x, double y, double z) {
    throw new IllegalArgumentException("the surface carries no data named '" + name + "'");
  }
}
