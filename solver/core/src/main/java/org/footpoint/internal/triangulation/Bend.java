package org.footpoint.internal.triangulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.footpoint.internal.shape.support.Vec;

/**
 * What curves a side ab of a cell within its root. It displaces the root's parameters u and v by λa
 * λb g((1 + λb − λa)/2), as {@link ProjectedCells} displaces points.
 *
 * @param values those of the polynomial g, with u and v as x and y
 */
record Bend(ChebyshevPoints points, List<Vec> values) {
  /** The displacement where the side's ends have these barycentric weights. */
  Vec at(double start, double end) {
    return points.interpolate(values, (1 + end - start) / 2).times(start * end);
  }

  /** The same curve, for a cell that has the side the other way round. */
  Bend reversed() {
    List<Vec> backward = new ArrayList<>(values);
    Collections.reverse(backward);
    return new Bend(points, backward);
  }
}
