package org.footpoint.benchmarks.motion;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.footpoint.Footpoint;
import org.footpoint.io.internal.study.ErrorPlot;
import org.footpoint.io.internal.study.TextTable;
import org.footpoint.model.Problem;

/**
 * Reruns Tables 1 and 2 of Petras, Ling, Piret and Ruuth (2019) with both schemes, and on the
 * coarser grids with the paper's preset. The tables and the plots of error against time go to
 * docs/moving-surfaces. With the argument --resume, runs that an earlier call finished are kept.
 */
public final class MovingTables {
  private static final Path PAGES = Path.of("docs", "moving-surfaces");
  private static final Path CURVES = Path.of("target", "moving-tables");
  private static final int POINTS_PER_CURVE = 32;

  /** A row of a published table: the errors at half the end time and at the end. */
  private record Published(double spacing, double halfway, double end) {}

  private record Point(double time, double error) {}

  private record Variant(String label, String setting, int grids) {}

  private static final List<Variant> VARIANTS =
      List.of(
          new Variant("preset", "solver.preset=paper", 3),
          new Variant("euler", "time.scheme=euler", Integer.MAX_VALUE),
          new Variant("bdf2", "time.scheme=bdf2", Integer.MAX_VALUE));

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
    Files.createDirectories(PAGES);
    Files.createDirectories(CURVES);
    boolean resume = List.of(args).contains("--resume");
    rerun("expanding_circle", CIRCLE, resume);
    rerun("oscillating_ellipsoid", ELLIPSOID, resume);
  }

  private static void rerun(String name, List<Published> rows, boolean resume) throws IOException {
    TextTable table =
        new TextTable().row().text("variant", "spacing", "t", "error", "paper", "ratio");
    for (Variant variant : VARIANTS) {
      ErrorPlot plot = new ErrorPlot(name.replace('_', ' ') + ", " + variant.label(), "time");
      for (Published row : rows.subList(0, Math.min(rows.size(), variant.grids()))) {
        List<Point> curve = curve(name, row.spacing(), variant, resume);
        curve.forEach(
            point ->
                plot.add(
                    "Δx = " + row.spacing(),
                    point.time(),
                    point.error(),
                    point.error(),
                    point.error()));
        for (int half = 1; half <= 2; half++) {
          Point point = curve.get(half * curve.size() / 2 - 1);
          double published = half == 1 ? row.halfway() : row.end();
          table
              .row()
              .text(variant.label())
              .number("%g", row.spacing())
              .number("%.2f", point.time());
          table
              .number("%.2e", point.error())
              .number("%.2e", published)
              .number("%.3f", point.error() / published);
        }
      }
      if (variant.grids() >= rows.size()) {
        plot.write(PAGES.resolve(name + "_" + variant.label() + ".png"));
      }
    }
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    out.println(name);
    table.print(out);
    out.flush();
    table.write(PAGES.resolve(name + ".csv"));
  }

  /** One run's errors at an even number of equally spaced times, the last of which is its end. */
  private static List<Point> curve(String name, double spacing, Variant variant, boolean resume)
      throws IOException {
    Path file = CURVES.resolve(name + "_" + variant.label() + "_" + spacing + ".csv");
    if (!resume || !Files.exists(file)) {
      Problem problem = Examples.read(name, "grid.spacing=" + spacing, variant.setting());
      List<String> lines = new ArrayList<>();
      Footpoint.solve(
          problem,
          run -> {
            if (run.step() > 0 && run.step() % Math.max(1, run.steps() / POINTS_PER_CURVE) == 0) {
              lines.add(run.time() + "," + run.frame().error("u").orElseThrow());
            }
          });
      Files.write(file, lines);
    }
    return Files.readAllLines(file).stream()
        .map(line -> line.split(",", 2))
        .map(cells -> new Point(Double.parseDouble(cells[0]), Double.parseDouble(cells[1])))
        .toList();
  }
}
