package org.footpoint.benchmarks.motion;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.footpoint.cli.Main;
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
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    for (String name :
        args.length > 0 ? List.of(args) : List.of("cross_diffusion", "cahn_hilliard_moving")) {
      Path folder = Path.of("target", "coupled-runs", name);
      if (Main.execute(
              out,
              err,
              "run",
              Examples.file(name).toString(),
              "--out",
              folder.toString(),
              "--resume")
          != 0) {
        throw new IOException(name + " did not run to its end");
      }
      double[][] rows = rowsOf(folder.resolve("result.csv"));
      double[] heights = heightsAbove(Examples.read(name).surface(), rows);
      double[] u = Stream.of(rows).mapToDouble(row -> row[3]).toArray();
      out.printf(
          Locale.ROOT,
          "%s: the surface has moved out by %.4f to %.4f, whose correlation with u is %.2f%n",
          name,
          Arrays.stream(heights).min().orElseThrow(),
          Arrays.stream(heights).max().orElseThrow(),
          correlation(heights, u));
    }
  }

  /** The rows x, y, z, u, … of a result. */
  private static double[][] rowsOf(Path result) throws IOException {
    try (Stream<String> lines = Files.lines(result)) {
      return lines
          .skip(1)
          .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    }
  }

  private static double[] heightsAbove(Surface surface, double[][] points) {
    Projector projector = surface.projector();
    ClosestPoint closest = new ClosestPoint();
    double[] heights = new double[points.length];
    for (int k = 0; k < heights.length; k++) {
      projector.project(
          points[k][0], points[k][1], points[k][2], surface.bounds().longestSide(), closest);
      for (int axis = 0; axis < 3; axis++) {
        heights[k] += (points[k][axis] - closest.position(axis)) * closest.normal(axis);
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
