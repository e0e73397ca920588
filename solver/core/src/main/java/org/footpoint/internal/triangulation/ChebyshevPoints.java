package org.footpoint.internal.triangulation;

import java.util.List;
import org.footpoint.internal.shape.support.Vec;

/** Chebyshev points of the first kind on [0, 1], and interpolation by the barycentric formula. */
final class ChebyshevPoints {
  private final double[] points;
  private final double[] weights;

  ChebyshevPoints(int count) {
    points = new double[count];
    weights = new double[count];
    for (int k = 0; k < count; k++) {
      double angle = Math.PI * (k + 0.5) / count;
      points[k] = (1 - Math.cos(angle)) / 2;
      weights[k] = k % 2 == 0 ? Math.sin(angle) : -Math.sin(angle);
    }
  }

  int count() {
    return points.length;
  }

  double point(int k) {
    return points[k];
  }

  /** The polynomial that has the given values at the points. */
  Vec interpolate(List<Vec> values, double t) {
    Vec sum = Vec.ZERO;
    double total = 0;
    for (int k = 0; k < points.length; k++) {
      if (t == points[k]) {
        return values.get(k);
      }
      double weight = weights[k] / (t - points[k]);
      sum = sum.plus(weight, values.get(k));
      total += weight;
    }
    return sum.times(1 / total);
  }
}
