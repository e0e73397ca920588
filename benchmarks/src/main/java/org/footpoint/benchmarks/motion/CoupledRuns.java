package org.footpoint.benchmarks.motion;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;

/**
 * Reruns the two experiments of Petras, Ling, Piret and Ruuth (2019) in which a pattern drives its
 * surface, on the tube and by the meshfree method, into target/coupled-runs. The arguments, if any,
 * name the examples or the methods to run. The tube takes a quarter of an hour.
 */
public final class CoupledRuns {
  private static final List<String> EXAMPLES = List.of("cross_diffusion", "cahn_hilliard_moving");
  private static final List<String> METHODS = List.of("meshfree", "least-squares");

  /** The first field's estimate, which for a pattern from noise needs no second run. */
  private static final Pattern ESTIMATE = Pattern.compile("\"error_estimate\": ([-+.0-9E]+)");

  private CoupledRuns() {}

  /** Prints a Markdown table of the times, the patterns and how the surface has followed them. */
  public static void main(String[] args) throws IOException {
    System.out.println(
        "| example | method | seconds | nodes | u | resolved to | ∫u | height | its correlation with u |");
    System.out.println("|---".repeat(9) + "|");
    for (String name : chosen(EXAMPLES, args)) {
      for (String method : chosen(METHODS, args)) {
        run(name, method);
      }
    }
  }

  private static List<String> chosen(List<String> all, String[] args) {
    List<String> named = all.stream().filter(List.of(args)::contains).toList();
    return named.isEmpty() ? all : named;
  }

  private static void run(String name, String method) throws IOException {
    Path parent = Files.createDirectories(Path.of("target", "coupled-runs"));
    Path folder = Files.createTempDirectory(parent, name + "_" + method + "_");
    long start = System.nanoTime();
    Examples.run(
        name,
        folder,
        "solver.method=" + method,
        "solver.estimate=true",
        "output.formats=[\"csv\"]");

    double seconds = (System.nanoTime() - start) / 1e9;
    Path result = folder.resolve("result.csv");
    double[][] points = {
      Examples.column(result, "x", 0),
      Examples.column(result, "y", 0),
      Examples.column(result, "z", 0)
    };
    double[] heights = heightsAbove(Examples.read(name).surface(), points);
    double[] u = Examples.column(result, "u", 0);
    Matcher estimate = ESTIMATE.matcher(Files.readString(folder.resolve("summary.json")));
    double[] totals = Examples.column(folder.resolve("history.csv"), "u.integral", 0);
    System.out.printf(
        Locale.ROOT,
        "| `%s` | `%s` | %.0f | %,d | %.2f to %.2f | %.1e | %.3f | %.3f to %.3f | %.2f |%n",
        name,
        method,
        seconds,
        u.length,
        Arrays.stream(u).min().orElseThrow(),
        Arrays.stream(u).max().orElseThrow(),
        estimate.find() ? Double.parseDouble(estimate.group(1)) : Double.NaN,
        totals[totals.length - 1],
        Arrays.stream(heights).min().orElseThrow(),
        Arrays.stream(heights).max().orElseThrow(),
        correlation(heights, u));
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
