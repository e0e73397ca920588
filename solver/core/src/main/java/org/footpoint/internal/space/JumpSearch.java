package org.footpoint.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.triangulation.MeshEdges;
import org.footpoint.internal.triangulation.SurfaceMesh;
import org.footpoint.model.Formula;

/** Finds by bisection where a function of the place jumps, and cuts meshes there. */
public final class JumpSearch {
  /** A function on any mesh of the surface. */
  @FunctionalInterface
  public interface Sampler {
    /** The values at so many places. */
    double[] at(SurfaceMesh mesh, int count, Region.Places places);
  }

  /** Paths in the cells of a mesh. */
  @FunctionalInterface
  public interface Paths {
    /** Returns the cell of one of the paths, and writes the weights at a t from 0 to 1. */
    int locate(int path, double t, double[] barycentric);
  }

  /** A difference of this share of a function's range counts. */
  private static final double THRESHOLD = 0.02;

  private static final int BISECTIONS = 24;

  /** No edge is cut shorter than this share of the surface's size. */
  private static final double SHORTEST = 1e-7;

  /**
   * Sides are searched in about so many parts in all, and each in a number between the next two.
   */
  private static final int PARTS = 100_000;

  private static final int LEAST_PARTS = 4;
  private static final int MOST_PARTS = 512;

  private final RunContext context;
  private final Sampler sampler;

  private JumpSearch(RunContext context, Sampler sampler) {
    this.context = context;
    this.sampler = sampler;
  }

  /** For the jumps of a formula. */
  public static JumpSearch of(RunContext context, Formula formula) {
    return new JumpSearch(
        context,
        (mesh, count, places) ->
            new PlaceEvaluator(context, mesh, count, places).evaluate(formula));
  }

  /** For the rim of a condition's {@link Region}. */
  public static JumpSearch ofRim(RunContext context, Formula condition) {
    return new JumpSearch(
        context,
        (mesh, count, places) -> {
          double[] values = new double[count];
          new Region(context, mesh, condition)
              .holdsAt(count, places).stream().forEach(k -> values[k] = 1);
          return values;
        });
  }

  /** The least difference between such values that counts as a jump. */
  public static double limit(double[]... samples) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] values : samples) {
      for (double value : values) {
        low = Double.isFinite(value) ? Math.min(low, value) : low;
        high = Double.isFinite(value) ? Math.max(high, value) : high;
      }
    }
    return THRESHOLD * (high - low) + 1e-9 * Math.abs(high);
  }

  /** The t at which the function jumps on each path; NaN where it does not. */
  public double[] along(SurfaceMesh mesh, int count, Paths paths) {
    double[] found = Coefficient.of(Double.NaN).toArray(count);
    if (count == 0) {
      return found;
    }
    double[] before = sampler.at(mesh, count, (k, weights) -> paths.locate(k, 0, weights));
    double[] after = sampler.at(mesh, count, (k, weights) -> paths.locate(k, 1, weights));
    double limit = limit(before, after);
    double[] at = Coefficient.of(0.5).toArray(count);
    int[] open = IntStream.range(0, count).toArray();
    for (int level = 2; ; level++) {
      int[] steep =
          IntStream.of(open).filter(k -> Math.abs(after[k] - before[k]) > limit).toArray();
      if (steep.length == 0 || level > BISECTIONS) {
        IntStream.of(steep).forEach(k -> found[k] = at[k]);
        return found;
      }
      double[] middle =
          sampler.at(
              mesh, steep.length, (i, weights) -> paths.locate(steep[i], at[steep[i]], weights));
      for (int i = 0; i < steep.length; i++) {
        int k = steep[i];
        boolean ahead = Math.abs(after[k] - middle[i]) > Math.abs(middle[i] - before[k]);
        (ahead ? before : after)[k] = middle[i];
        at[k] += Math.scalb(ahead ? 1.0 : -1.0, -level);
      }
      open = steep;
    }
  }

  /** The mesh with edges along the jumps, cut no closer to their ends than a fraction. */
  public SurfaceMesh cut(SurfaceMesh mesh, double snap) {
    MeshEdges edges = new MeshEdges(mesh);
    double shortest = SHORTEST * context.length();
    double[] margins = new double[edges.count()];
    Arrays.setAll(
        margins, edge -> Math.min(0.5, Math.max(snap, shortest / edges.length(mesh, edge))));
    double[] fractions =
        along(
            mesh,
            margins.length,
            (edge, t, weights) -> {
              int cell = edges.cell(edge, 0);
              int side = edges.side(edge, 0);
              boolean forward =
                  mesh.cells()[mesh.corners() * cell + side] == edges.ends()[2 * edge];
              Arrays.fill(weights, 0);
              weights[side] = between(margins[edge], forward ? 1 - t : t);
              weights[(side + 1) % mesh.corners()] = 1 - weights[side];
              return cell;
            });
    Arrays.setAll(
        fractions,
        edge -> Double.isNaN(fractions[edge]) ? 0 : between(margins[edge], fractions[edge]));
    return DoubleStream.of(fractions).anyMatch(at -> at > 0)
        ? mesh.cut(fractions, context.workers())
        : mesh;
  }

  /** Those of some cells that have a side with several jumps, as a thin strip gives. */
  public BitSet crossedTwice(SurfaceMesh mesh, BitSet among) {
    int[] cells = among.stream().toArray();
    int sides = mesh.corners() == 2 ? 1 : 3;
    int parts = Math.max(LEAST_PARTS, Math.min(MOST_PARTS, PARTS / (1 + sides * cells.length)));
    double[] found =
        along(
            mesh,
            cells.length * sides * parts,
            (k, t, weights) -> {
              int side = k / parts % sides;
              Arrays.fill(weights, 0);
              weights[side] = (k % parts + t) / parts;
              weights[(side + 1) % mesh.corners()] = 1 - weights[side];
              return cells[k / parts / sides];
            });
    BitSet twice = new BitSet();
    for (int side = 0; side < cells.length * sides; side++) {
      if (Arrays.stream(found, side * parts, (side + 1) * parts).filter(Double::isFinite).count()
          > 1) {
        twice.set(cells[side / sides]);
      }
    }
    return twice;
  }

  private static double between(double margin, double t) {
    return margin + (1 - 2 * margin) * t;
  }
}
