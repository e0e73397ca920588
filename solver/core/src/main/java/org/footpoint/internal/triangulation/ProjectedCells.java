package org.footpoint.internal.triangulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.internal.shape.support.SheetProjector;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.space.Evaluator;

/**
 * Flat cells, mapped to the true surface by projection on their own sheet.
 *
 * <p>A cell with an edge ab on the boundary or on a crease is bent first. With barycentric weights
 * λ, and g as in {@link EdgeCurve}, the query is
 *
 * <pre>Σ λᵢ xᵢ + λa λb g((1 + λb − λa)/2).</pre>
 *
 * The added term is the curve's displacement on ab, and vanishes on the other sides. It is a
 * polynomial whose derivatives of order k are O(hᵏ), which is what elements of any degree need for
 * their full order (Lenoir, 1986; the form is Szabó and Babuška's).
 */
final class ProjectedCells implements CellGeometry {
  /** What the mesh was made from. */
  interface Origin {
    double data(String name, SurfacePoint point);
  }

  /** The cells of a triangulation, before they are given an origin. */
  static final class Layout {
    final double[] vertices;
    final int[] cells;

    /** For each cell, a point inside with the normal of its winding; empty on a sphere. */
    final List<SurfacePoint> insides = new ArrayList<>();

    /** The curves of the sides 3·cell + k that have one, from their lower vertex to the higher. */
    final Map<Integer, EdgeCurve> curves = new HashMap<>();

    /** The vertices at which the normal jumps. */
    final BitSet creased = new BitSet();

    Layout(double[] vertices, int[] cells) {
      this.vertices = vertices;
      this.cells = cells;
    }
  }

  /** A barycentric weight below this is zero, apart from rounding. */
  private static final double ROUNDING = 1e-14;

  private final TrueSurface surface;
  private final Layout layout;
  private final Origin origin;
  private final int corners;
  private final BitSet curvedSides = new BitSet();

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Projection> forData = ThreadLocal.withInitial(Projection::new);

  private ProjectedCells(TrueSurface surface, Layout layout, Origin origin) {
    this.surface = surface;
    this.layout = layout;
    this.origin = origin;
    corners = surface.dimension();
    layout.curves.keySet().forEach(curvedSides::set);
  }

  static SurfaceMesh mesh(TrueSurface surface, Layout layout, Origin origin) {
    return TranslatedCells.mesh(
        surface.dimension(),
        layout.vertices,
        layout.cells,
        new ProjectedCells(surface, layout, origin),
        new int[0],
        surface.offset());
  }

  @Override
  public Evaluator evaluator() {
    return new Projection();
  }

  @Override
  public boolean isFlat() {
    return false;
  }

  @Override
  public double data(String name, int cell, double u, double v) {
    return origin.data(name, forData.get().find(cell, u, v));
  }

  private static double weight(int corner, double u, double v) {
    return corner == 0 ? 1 - u - v : corner == 1 ? u : v;
  }

  private Vec corner(int cell, int corner) {
    return Vec.at(layout.vertices, layout.cells[corners * cell + corner]);
  }

  private Vec query(int cell, double u, double v) {
    Vec query = corner(cell, 0).times(1 - u - v).plus(u, corner(cell, 1));
    if (corners == 2) {
      return query;
    }
    query = query.plus(v, corner(cell, 2));
    for (int k = 0; k < 3; k++) {
      EdgeCurve curve = curvedSides.get(3 * cell + k) ? layout.curves.get(3 * cell + k) : null;
      if (curve != null) {
        int next = (k + 1) % 3;
        double rise = weight(next, u, v) - weight(k, u, v);
        boolean upward = layout.cells[3 * cell + k] < layout.cells[3 * cell + next];
        Vec bulge = curve.bulge((1 + (upward ? rise : -rise)) / 2);
        query = query.plus(weight(k, u, v) * weight(next, u, v), bulge);
      }
    }
    return query;
  }

  /** Whether a place is a vertex or on a curved side, where the query itself is the answer. */
  private boolean isKnown(int cell, double u, double v) {
    for (int k = 0; k < corners; k++) {
      if (Math.abs(weight(k, u, v) - 1) < ROUNDING
          && Math.abs(weight((k + 1) % corners, u, v)) < ROUNDING) {
        return true;
      }
      if (curvedSides.get(3 * cell + k) && Math.abs(weight((k + 2) % 3, u, v)) < ROUNDING) {
        return true;
      }
    }
    return false;
  }

  /** The least barycentric weight at which a normal is safely the cell's own. */
  private double margin(int cell) {
    for (int k = 0; k < corners && surface.isExact(); k++) {
      if (layout.creased.get(layout.cells[corners * cell + k])) {
        return Math.min(
            0.05, 3 * surface.clearance() / corner(cell, 1).minus(corner(cell, 0)).length());
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  private final class Projection implements Evaluator {
    private final SheetProjector projector = surface.innerProjector();

    private SurfacePoint project(int cell, double u, double v) {
      Vec query = query(cell, u, v);
      if (layout.insides.isEmpty()) {
        return projector.project(SurfacePoint.near(query), query);
      }
      SurfacePoint inside = layout.insides.get(cell);
      return projector.project(inside, query).facing(inside.normal());
    }

    SurfacePoint find(int cell, double u, double v) {
      SurfacePoint found = project(cell, u, v);
      return isKnown(cell, u, v) ? found.movedTo(query(cell, u, v)) : found;
    }

    @Override
    public void place(int cell, double u, double v, ClosestPoint out) {
      double margin = margin(cell);
      double least = Math.min(Math.min(1 - u - v, u), corners == 2 ? 1 : v);
      if (least >= margin) {
        SurfacePoint found = find(cell, u, v);
        found.point().answer(found.normal(), found.curvature(), out);
        return;
      }
      // At a crease, extrapolate from two places further inside the cell.
      double du = margin * (1 - corners * u);
      double dv = corners == 2 ? 0 : margin * (1 - corners * v);
      SurfacePoint near = project(cell, u + du, v + dv);
      SurfacePoint far = project(cell, u + 2 * du, v + 2 * dv);
      Vec normal = near.normal().times(2).minus(far.normal()).unit();
      position(cell, u, v).answer(normal, 2 * near.curvature() - far.curvature(), out);
    }

    @Override
    public Vec position(int cell, double u, double v) {
      return isKnown(cell, u, v) ? query(cell, u, v) : project(cell, u, v).point();
    }
  }
}
