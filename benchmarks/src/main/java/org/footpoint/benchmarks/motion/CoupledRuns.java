package org.footpoint.benchmarks.motion;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.footpoint.Footpoint;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;
import org.footpoint.io.Results;
import org.footpoint.model.Frame;
import org.footpoint.model.Problem;
import org.footpoint.model.Result;
import org.footpoint.model.Run;

/**
 * Reruns the two experiments of Petras, Ling, Piret and Ruuth (2019) in which a pattern drives its
 * surface, and renews their pictures in examples/. The arguments, if any, name the examples to run.
 */
public final class CoupledRuns {
  private static final int REPORTS = 10;

  private CoupledRuns() {}

  /** Prints how u and the surface develop; the final states go to target/coupled-runs. */
  public static void main(String[] args) throws IOException {
    for (String name : args.length > 0 ? List.of(args) : List.of("cross_diffusion", "cahn_hilliard_moving")) {
      Problem problem = Examples.read(name);
      System.out.println(name);
      long start = System.nanoTime();
      Result result = Footpoint.solve(problem, run -> report(run, problem.surface()));
      System.out.printf(
          Locale.ROOT, "%.0f s; corrections %s; warnings %s%n",
          (System.nanoTime() - start) / 1e9, result.report().corrections(), result.report().warnings());
      Path folder = Path.of("target", "coupled-runs", name);
      Results.write(result, folder);
      Files.copy(folder.resolve("preview.png"), Path.of("examples", name + ".png"), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static void report(Run run, Surface first) {
    if (run.step() > 0 && run.step() % (run.steps() / REPORTS) == 0) {
      Frame frame = run.frame();
      double[] heights = heightsAbove(first, frame.footpoints());
      System.out.printf(
          Locale.ROOT,
          "t %.3f  nodes %d  u %.3f to %.3f  integral %.6f  height %.4f to %.4f  correlation %.2f%n",
          run.time(), run.report().nodes(), frame.min("u"), frame.max("u"), frame.integral("u"),
          Arrays.stream(heights).min().orElseThrow(), Arrays.stream(heights).max().orElseThrow(),
          correlation(heights, frame.values("u")));
    }
  }

  private static double[] heightsAbove(Surface surface, double[] points) {
    Projector projector = surface.projector();
    ClosestPoint closest = new ClosestPoint();
    double[] heights = new double[points.length / 3];
    for (int k = 0; k < heights.length; k++) {
      projector.project(points[3 * k], points[3 * k + 1], points[3 * k + 2], surface.bounds().longestSide(), closest);
      for (int axis = 0; axis < 3; axis++) {
        heights[k] += (points[3 * k + axis] - closest.position(axis)) * closest.normal(axis);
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
