package org.footpoint.benchmarks.motion;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;

/**
 * Reruns the two experiments of Petras, Ling, Piret and Ruuth (2019) in which a pattern drives its
 * surface, into target/coupled-runs. The arguments, if any, name the examples to run. A run that
 * was stopped goes on from its checkpoint.
 */
public final class CoupledRuns {
  private CoupledRuns() {}

  /** Prints how far the surface has moved, and how closely that follows u. */
  public static void main(String[] args) throws IOException {
    for (String name :
        args.length > 0 ? List.of(args) : List.of("cross_diffusion", "cahn_hilliard_moving")) {
      Path folder = Path.of("target", "coupled-runs", name);
      Examples.run(name, folder);
      Path result = folder.resolve("result.csv");
      double[][] points = {
        Examples.column(result, "x", 0),
        Examples.column(result, "y", 0),
        Examples.column(result, "z", 0)
      };
      double[] heights = heightsAbove(Examples.read(name).surface(), points);
      double[] u = Examples.column(result, "u", 0);
      System.out.printf(
          Locale.ROOT,
          "%s: the surface has moved out by %.4f to %.4f, whose correlation with u is %.2f%n",
          name,
          Arrays.stream(heights).min().orElseThrow(),
          Arrays.stream(heights).max().orElseThrow(),
          correlation(heights, u));
    }
  }

  private static double[] heightsAbove(Surface surface, double[][] points) {
    Projector projector = surface.projector();
    ClosestPoint closest = new ClosestPoint();
    double[] heights = new double[points[0].length];
    for (int k = 0; k < heights.length; k++) {
      projector.project(
          points[0][k], points[1][k], points[2][k], surface.bounds().longestSide(), closest);
      for (int axis = 0; axis < 3; axis++) {
        heights[k] += (points[axis][k] - closest.position(axis)) * closest.normal(axis);
      }
    }
    return heights;
  }

  private static double correlation(double[] a, double[] b) {
    return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElseThrow();
    double meanB = Arrays.stream(b).average().orElseThrow();
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - meanA) * (b[k] - meanB);
    }
    return sum / a.length;
  }
}
