package org.footpoint.io;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.footpoint.geometry.Mesh;

/**
 * The heat equation by linear finite elements with lumped mass: a second opinion that shares no
 * code with the solver.
 */
final class CotangentHeat {
  private static final int STEPS = 40;

  private final int[] triangles;
  private final IntUnaryOperator tie;

  /** For each corner, half the cotangent of its angle: the weight of the side opposite. */
  private final double[] weights;

  private final double[] mass;

  /** Elements in which each vertex has the value of the one that {@code tie} gives for it. */
  CotangentHeat(Mesh mesh, IntUnaryOperator tie) {
    this.tie = tie;
    triangles = mesh.triangles();
    weights = new double[triangles.length];
    mass = new double[mesh.vertexCount()];
    double[] xyz = mesh.vertices();
    for (int corner = 0; corner < triangles.length; corner++) {
      double uu = 0;
      double uv = 0;
      double vv = 0;
      for (int axis = 0; axis < 3; axis++) {
        double u = xyz[3 * vertex(corner, 1) + axis] - xyz[3 * triangles[corner] + axis];
        double v = xyz[3 * vertex(corner, 2) + axis] - xyz[3 * triangles[corner] + axis];
        uu += u * u;
        uv += u * v;
        vv += v * v;
      }
      double twiceArea = Math.sqrt(uu * vv - uv * uv);
      weights[corner] = uv / twiceArea / 2;
      mass[tie.applyAsInt(triangles[corner])] += twiceArea / 6;
    }
  }

  /** The values after some time, by one Euler step and then BDF2. */
  double[] evolve(double[] initial, double time) {
    double[] older = initial;
    double[] newer = solve(initial, time / STEPS);
    for (int step = 1; step < STEPS; step++) {
      double[] known = new double[mass.length];
      for (int i = 0; i < known.length; i++) {
        known[i] = (4 * newer[i] - older[i]) / 3;
      }
      older = newer;
      newer = solve(known, 2 * time / STEPS / 3);
    }
    double[] last = newer;
    return IntStream.range(0, mass.length).map(tie).mapToDouble(i -> last[i]).toArray();
  }

  private int vertex(int corner, int turn) {
    return triangles[corner - corner % 3 + (corner + turn) % 3];
  }

  /** Solves (1 + τ M⁻¹K) u = b by conjugate gradients in the inner product of M. */
  private double[] solve(double[] known, double tau) {
    double[] u = new double[mass.length];
    double[] residual = known.clone();
    double[] direction = known.clone();
    double squared = dot(residual, residual);
    for (double enough = 1e-16 * squared; squared > enough; ) {
      double[] image = apply(direction, tau);
      double length = squared / dot(direction, image);
      for (int i = 0; i < u.length; i++) {
        u[i] += length * direction[i];
        residual[i] -= length * image[i];
      }
      double next = dot(residual, residual);
      for (int i = 0; i < u.length; i++) {
        direction[i] = residual[i] + next / squared * direction[i];
      }
      squared = next;
    }
    return u;
  }

  private double[] apply(double[] u, double tau) {
    double[] image = u.clone();
    for (int corner = 0; corner < triangles.length; corner++) {
      int a = tie.applyAsInt(vertex(corner, 1));
      int b = tie.applyAsInt(vertex(corner, 2));
      double flow = tau * weights[corner] * (u[a] - u[b]);
      image[a] += flow / mass[a];
      image[b] -= flow / mass[b];
    }
    return image;
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += mass[i] * a[i] * b[i];
    }
    return sum;
  }
}
