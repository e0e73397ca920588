package org.footpoint.benchmarks.motion;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.footpoint.Footpoint;
import org.footpoint.io.internal.study.ErrorPlot;
import org.footpoint.io.internal.study.TextTable;
import org.footpoint.model.Problem;

/**
 * Reruns Tables 1 and 2 of Petras, Ling, Piret and Ruuth (2019) with the paper's preset, and with
 * our defaults for both schemes. Arguments: the folder for the tables and the plots of error against
 * time (docs/moving-surfaces), then any of the two examples' names.
 */
public final class MovingTables {
  private static final int POINTS_PER_CURVE = 32;

  /** A row of a published table: the errors at half the end time and at the end. */
  private record Published(double spacing, double halfway, double end) {}

  private record Variant(String label, String setting) {}

  private static final List<Variant> VARIANTS =
      List.of(
          new Variant("preset", "solver.preset=paper"),
          new Variant("euler", "time.scheme=euler"),
          new Variant("bdf2", "time.scheme=bdf2"));

  private static final List<Published> CIRCLE =
      List.of(
          new Published(0.1, 9.96e-2, 1.55e-1),
          new Published(0.05, 2.27e-2, 3.63e-2),
          new Published(0.025, 5.60e-3, 9.00e-3),
          new Published(0.0125, 1.40e-3, 2.30e-3),
          new Published(0.00625, 3.51e-4, 5.63e-4),
          new Published(0.003125, 8.75e-5, 1.41e-4));

  private static final List<Published> ELLIPSOID =
      List.of(
          new Published(0.2, 8.89e-2, 1.76e-1),
          new Published(0.1, 2.6e-2, 4.91e-2),
          new Published(0.05, 6.80e-3, 1.26e-2),
          new Published(0.025, 1.70e-3, 3.20e-3));

  private MovingTables() {}

  /** Prints the tables, and writes them and the plots. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args.length > 0 ? args[0] : "docs/moving-surfaces"));
    List<String> names = args.length > 1 ? List.of(args).subList(1, args.length) : List.of("expanding_circle", "oscillating_ellipsoid");
    for (String name : names) {
      rerun(name, name.equals("expanding_circle") ? CIRCLE : ELLIPSOID, folder);
    }
  }

  private static void rerun(String name, List<Published> rows, Path folder) {
    TextTable table = new TextTable().row().text("spacing", "t", "paper");
    VARIANTS.forEach(variant -> table.text(variant.label(), variant.label() + "/paper"));
    List<ErrorPlot> plots =
        VARIANTS.stream().map(variant -> new ErrorPlot(name.replace('_', ' ') + ", " + variant.label(), "time")).toList();
    for (Published row : rows) {
      double[][] errors = new double[VARIANTS.size()][];
      Arrays.setAll(errors, v -> errors(name, row.spacing(), VARIANTS.get(v), plots.get(v)));
      double end = Examples.read(name).time().orElseThrow().end();
      for (int half = 0; half < 2; half++) {
        double published = half == 0 ? row.halfway() : row.end();
        table.row().number("%g", row.spacing()).number("%.2f", end * (half + 1) / 2).number("%.2e", published);
        for (double[] error : errors) {
          table.number("%.2e", error[half]).number("%.3f", error[half] / published);
        }
      }
    }
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    out.println(name);
    table.print(out);
    out.flush();
    table.write(folder.resolve(name + ".csv"));
    for (int v = 1; v < VARIANTS.size(); v++) {
      plots.get(v).write(folder.resolve(name + "_" + VARIANTS.get(v).label() + ".png"));
    }
  }

  /** The errors halfway and at the end of one run, whose curve is added to a plot. */
  private static double[] errors(String name, double spacing, Variant variant, ErrorPlot plot) {
    Problem problem = Examples.read(name, "grid.spacing=" + spacing, variant.setting());
    double[] errors = {Double.NaN, Double.NaN};
    Footpoint.solve(
        problem,
        run -> {
          if (run.step() > 0 && run.step() % Math.max(1, run.steps() / POINTS_PER_CURVE) == 0) {
            double error = run.frame().error("u").orElseThrow();
            plot.add("Δx = " + spacing, run.time(), error, error, error);
            if (2 * run.step() % run.steps() == 0) {
              errors[2 * run.step() / run.steps() - 1] = error;
            }
          }
        });
    return errors;
  }
}
