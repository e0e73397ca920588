package org.footpoint.benchmarks.paper;

import org.footpoint.model.Frame;

/**
 * ∫ u²(1 − u)² + ½Cn²|∇u|², by linear elements on the display mesh: apart from the solver's own.
 */
final class FreeEnergy {
  private FreeEnergy() {}

  static double of(Frame frame, double cahn) {
    double[] points = frame.mesh().vertices();
    int[] triangles = frame.mesh().triangles();
    double[] u = frame.sample(points)[frame.fields().indexOf("u")];
    double energy = 0;
    for (int at = 0; at < triangles.length; at += 3) {
      int a = triangles[at];
      int b = triangles[at + 1];
      int c = triangles[at + 2];
      double bb = dot(points, a, b, b);
      double cc = dot(points, a, c, c);
      double bc = dot(points, a, b, c);
      double gram = bb * cc - bc * bc;
      if (gram > 1e-12 * bb * cc) {
        double toB = u[b] - u[a];
        double toC = u[c] - u[a];
        double slope = (toB * toB * cc - 2 * toB * toC * bc + toC * toC * bb) / gram;
        energy +=
            Math.sqrt(gram)
                / 2
                * ((well(u[a]) + well(u[b]) + well(u[c])) / 3 + cahn * cahn / 2 * slope);
      }
    }
    return energy;
  }

  private static double well(double u) {
    return u * u * (1 - u) * (1 - u);
  }

  /** The product of the edges from vertex a to b and from a to c. */
  private static double dot(double[] points, int a, int b, int c) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum +=
          (points[3 * b + axis] - points[3 * a + axis])
              * (points[3 * c + axis] - points[3 * a + axis]);
    }
    return sum;
  }
}
