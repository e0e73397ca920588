package org.footpoint.internal.space;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.footpoint.geometry.Surface;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.triangulation.CellLocator;
import org.footpoint.internal.triangulation.FastMarching;
import org.footpoint.internal.triangulation.SurfaceMesh;
import org.footpoint.internal.triangulation.Triangulator;
import org.footpoint.internal.util.Lazy;
import org.footpoint.model.Formula;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;

/**
 * The geodesic distances that a run's formulas read. They are found on a fine mesh of their own.
 */
final class Distances {
  /** The square root of the area, over the longest edge of that mesh. */
  private static final int EDGES = 128;

  private static final int SEGMENTS = 4096;

  /** About the error that is left, over the largest distance. */
  private static final double ERROR = 5e-3;

  /** An edge is not cut closer to its end than this fraction, which bounds the slivers. */
  private static final double SNAP = 1.0 / 64;

  private final RunContext context;
  private final Lazy<Indexed> fine = new Lazy<>(this::triangulate);
  private final Map<Quantity, Solved> solved = new HashMap<>();

  /** The values at each set of points that is still in use, which its array of x stands for. */
  private final Map<double[], Map<Quantity, double[]>> known = new WeakHashMap<>();

  private record Indexed(SurfaceMesh mesh, CellLocator locator) {
    Indexed(SurfaceMesh mesh) {
      this(mesh, new CellLocator(mesh.corners(), mesh.vertices(), mesh.cells()));
    }
  }

  private record Solved(CellLocator locator, FastMarching front) {}

  Distances(RunContext context) {
    this.context = context;
  }

  /** A distance at points of the surface, which are given by axis. */
  synchronized double[] at(Quantity distance, double[][] points) {
    Map<Quantity, double[]> here = known.computeIfAbsent(points[0], x -> new HashMap<>());
    if (!solved.containsKey(distance)) {
      solved.put(distance, solve(distance));
    }
    Solved from = Objects.requireNonNull(solved.get(distance));
    return here.computeIfAbsent(
        distance,
        key -> {
          double[] values = new double[points[0].length];
          for (int i = 0; i < values.length; i++) {
            int cell = from.locator.find(new Vec(points[0][i], points[1][i], points[2][i]));
            values[i] = from.front.at(cell, from.locator.point());
          }
          return values;
        });
  }

  private Indexed triangulate() {
    Problem problem = context.problem();
    Surface surface = problem.surface();
    if (surface.dimension() == 3 && problem.accuracy().orElse(1) < ERROR) {
      context
          .statistics()
          .warn("geodesic distances are right to about 0.5%, and no error estimate includes this");
    }
    double edge =
        surface.dimension() == 2
            ? surface.approximateArea() / SEGMENTS
            : Math.sqrt(surface.approximateArea()) / EDGES;
    if (Triangulator.hasOwnTriangles(surface)) {
      return new Indexed(Triangulator.of(surface, edge, context.workers()));
    }
    // Splitting is far cheaper than triangulating.
    return new Indexed(
        Triangulator.of(surface, 4 * edge, context.workers())
            .split(context.workers())
            .split(context.workers()));
  }

  private Solved solve(Quantity distance) {
    Indexed on = fine.get();
    if (distance instanceof Quantity.Distance from) {
      int cell =
          on.locator.find(
              Reductions.nearest(
                  context.problem().surface(), new Vec(from.x(), from.y(), from.z())));
      return new Solved(on.locator, FastMarching.fromPoint(on.mesh, cell, on.locator.point()));
    }
    Formula condition = ((Quantity.RegionDistance) distance).where();
    SurfaceMesh fitted =
        Region.hasCurvedRim(condition)
            ? JumpSearch.ofRim(context, condition).cut(on.mesh, SNAP)
            : on.mesh;
    BitSet inside = new Region(context, fitted, condition).vertices();
    if (inside.isEmpty()) {
      throw Region.matchesNothing(
          KeyedFormula.keyOf(context.problem(), distance), "on the surface");
    }
    return new Solved(new Indexed(fitted).locator, FastMarching.fromVertices(fitted, inside));
  }
}
