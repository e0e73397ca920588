package org.footpoint.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.space.JumpSearch;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.triangulation.EdgeBending;
import org.footpoint.internal.triangulation.MeshEdges;
import org.footpoint.internal.triangulation.SurfaceMesh;
import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;

/**
 * Fits a mesh to the curves on which formulas jump or regions end. The cells are cut along each
 * curve's chords, and the chords are then bent onto it, so that elements keep their order (Lenoir,
 * 1986). Where a chord cannot be bent, at a corner or in a sliver, the cells are split first.
 */
final class JumpFitting {
  /** A curve to be fitted; only a {@code smooth} one gets bent edges. */
  record Curve(JumpSearch search, boolean smooth) {}

  /**
   * An edge is not cut closer to its end than a fraction between these, which bounds the slivers.
   */
  private static final double WIDEST_SNAP = 0x1p-6;

  private static final double NARROWEST_SNAP = 0x1p-16;
  private static final int MOST_POINTS = 5;
  private static final int MOST_LEVELS = 6;

  /** The fractions along a bent edge at which it is compared with the curve. */
  private static final double[] TRIALS = {0.11, 0.4, 0.89};

  /** How far from its middle a chord is searched for the curve, in its own lengths. */
  private static final double RANGE = 0.25;

  /** An edge below this share of the surface's size is not worth splitting. */
  private static final double SHORTEST = 1e-4;

  private final RunContext context;
  private final SurfaceMesh mesh;
  private final MeshEdges edges;
  private final EdgeBending bending;
  private final int points;

  /** How far an edge may stay from its curve, over the size of its cell. */
  private final double tolerance;

  private final BitSet misfits = new BitSet();

  private JumpFitting(RunContext context, SurfaceMesh mesh, int degree, double tolerance) {
    this.context = context;
    this.mesh = mesh;
    this.tolerance = tolerance;
    points = Math.min(MOST_POINTS, degree - 1);
    edges = new MeshEdges(mesh);
    bending = new EdgeBending(mesh, edges, points);
  }

  /**
   * Whether a formula's curves are smooth. Data and distances have kinks at the edges of a mesh.
   */
  static boolean isSmooth(Formula formula) {
    return formula.inputs().stream()
        .noneMatch(
            input ->
                input instanceof Quantity.Data
                    || input instanceof Quantity.Distance
                    || input instanceof Quantity.RegionDistance);
  }

  /**
   * The fitted mesh.
   *
   * @param mostCells how many cells splitting may lead to
   * @param slivers whether thin cells do no harm
   */
  static SurfaceMesh fit(
      RunContext context, SurfaceMesh start, List<Curve> curves, long mostCells, boolean slivers) {
    int degree = ElementChecks.degree(context.problem());
    // Thin cells slow the iterations of short steps, but not the factors of a steady problem.
    int quarters = degree + (degree > 1 && context.problem().time().isEmpty() ? 2 : 1);
    double snap =
        slivers
            ? Math.max(NARROWEST_SNAP, Math.min(WIDEST_SNAP, Math.scalb(1.0, -2 * quarters)))
            : WIDEST_SNAP;
    SurfaceMesh whole = start;
    for (int level = 0; ; level++) {
      SurfaceMesh cut = whole;
      int[] uncut = IntStream.range(0, whole.cellCount()).toArray();
      for (Curve curve : curves) {
        SurfaceMesh next = curve.search.cut(cut, snap);
        int[] before = uncut;
        uncut =
            next.equals(cut)
                ? before
                : IntStream.of(next.parentCell()).map(k -> before[k]).toArray();
        cut = next;
      }
      if (degree == 1 || cut.corners() == 2 || curves.stream().noneMatch(Curve::smooth)) {
        return cut;
      }
      JumpFitting fitting = new JumpFitting(context, cut, degree, Math.scalb(snap, level));
      curves.stream().filter(Curve::smooth).forEach(curve -> fitting.bendOnto(curve.search));
      BitSet split = new BitSet();
      for (int cell : fitting.misfits.stream().toArray()) {
        split.set(uncut[cell]);
      }
      long cells = cut.cellCount() + 8L * split.cardinality();
      if (split.isEmpty()
          || level == Math.min(MOST_LEVELS, degree)
          || cells > mostCells
          || !ElementChecks.fits(context.problem(), (double) cells)) {
        return fitting.bending.mesh();
      }
      whole = whole.refine(split, context.workers());
    }
  }

  private void bendOnto(JumpSearch search) {
    int[] chords = chords(search);
    int each = points + TRIALS.length;
    double[] found =
        search.along(
            mesh,
            chords.length * each,
            (path, t, weights) -> {
              int edge = chords[path / each];
              return bending.locate(
                  edge, fraction(path % each), offset(edge, path % each, t), weights);
            });
    for (int k = 0; k < chords.length; k++) {
      int edge = chords[k];
      double[] offsets = new double[each];
      for (int point = 0; point < each; point++) {
        offsets[point] = offset(edge, point, found[k * each + point]);
      }
      if (!follows(edge, offsets) && edges.length(mesh, edge) > SHORTEST * context.length()) {
        misfits.set(edges.cell(edge, 0));
        misfits.set(edges.cell(edge, 1));
      }
    }
  }

  /** The straight edges whose two cells have their centres on different sides of a curve. */
  private int[] chords(JumpSearch search) {
    int[] inner =
        IntStream.range(0, edges.count())
            .filter(edge -> edges.cellCount(edge) == 2 && !bending.isBent(edge))
            .toArray();
    double[] found =
        search.along(
            mesh,
            inner.length,
            (k, t, weights) -> {
              // From one centre to the edge's middle, and on to the other centre.
              int rank = t < 0.5 ? 0 : 1;
              double apex = Math.abs(2 * t - 1) / 3;
              Arrays.fill(weights, (1 - apex) / 2);
              weights[(edges.side(inner[k], rank) + 2) % 3] = apex;
              return edges.cell(inner[k], rank);
            });
    return IntStream.range(0, inner.length)
        .filter(k -> !Double.isNaN(found[k]))
        .map(k -> inner[k])
        .toArray();
  }

  private double fraction(int point) {
    return point < points ? bending.fraction(point) : TRIALS[point - points];
  }

  /** The offset at t on the path that crosses an edge at one of its points. */
  private double offset(int edge, int point, double t) {
    double s = fraction(point);
    return (2 * t - 1) * (4 * RANGE * s * (1 - s) + Math.min(RANGE, 2 * slack(edge)));
  }

  private double slack(int edge) {
    return tolerance * bending.reach(edge);
  }

  /** Bends an edge if it can, and says whether it then follows the curve at these offsets. */
  private boolean follows(int edge, double[] offsets) {
    double gap =
        Vectors.firstBeyond(offsets, Double.MAX_VALUE) < 0
            ? Coefficient.of(offsets).maxAbs()
            : Double.NaN;
    double miss = 0;
    for (int point = points; point < offsets.length; point++) {
      miss =
          Math.max(
              miss, Math.abs(bending.offsetAt(edge, offsets, fraction(point)) - offsets[point]));
    }
    boolean bent = miss < gap / 2 && bending.bend(edge, offsets);
    return bent ? miss <= 4 * slack(edge) : gap <= slack(edge);
  }
}
