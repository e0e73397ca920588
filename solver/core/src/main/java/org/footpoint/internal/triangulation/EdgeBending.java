package org.footpoint.internal.triangulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.footpoint.internal.shape.support.Vec;

/**
 * Bends edges of a mesh sideways along the surface, so that they follow a curve. An edge is seen
 * from its first cell: a place is a fraction along it and an offset into that cell, both in lengths
 * of the edge. A bent mesh is not refined or cut again.
 */
public final class EdgeBending {
  /** A bent cell keeps at least this share of its area element. */
  private static final double LEAST_JACOBIAN = 0.3;

  private static final int ROWS = 4;
  private static final double INCREMENT = 1e-4;

  private final SurfaceMesh mesh;
  private final MeshEdges edges;
  private final ChebyshevPoints points;
  private final Map<Integer, Bend> bends = new HashMap<>();

  /** Prepares curves that pass through so many points between their ends. */
  public EdgeBending(SurfaceMesh mesh, MeshEdges edges, int count) {
    this.mesh = mesh;
    this.edges = edges;
    points = new ChebyshevPoints(count);
  }

  /** The fraction along an edge at which one of those points lies. */
  public double fraction(int k) {
    return points.point(k);
  }

  private Vec corner(int cell, int corner) {
    RootPlaces places = mesh.places();
    return new Vec(places.atCorner(cell, corner % 3, 0), places.atCorner(cell, corner % 3, 1), 0)
        .times(1.0 / RootPlaces.ONE);
  }

  private Vec span(int cell, int side) {
    return corner(cell, side + 1).minus(corner(cell, side));
  }

  private Vec span(int edge) {
    return span(edges.cell(edge, 0), edges.side(edge, 0));
  }

  private Vec inward(int edge) {
    return Vec.along(2).cross(span(edge));
  }

  /** The longest side of an edge's first cell, in lengths of the edge. */
  public double reach(int edge) {
    int cell = edges.cell(edge, 0);
    double longest = 0;
    for (int side = 0; side < 3; side++) {
      longest = Math.max(longest, span(cell, side).length());
    }
    return longest / span(edge).length();
  }

  /** Returns an edge's first cell, and writes the weights of a place that may lie outside it. */
  public int locate(int edge, double fraction, double offset, double[] weights) {
    int cell = edges.cell(edge, 0);
    int side = edges.side(edge, 0);
    Vec along = span(edge);
    Vec apex = corner(cell, side + 2).minus(corner(cell, side));
    double third = offset * along.squared() / along.cross(apex).z();
    double second = fraction - third * apex.dot(along) / along.squared();
    weights[side] = 1 - second - third;
    weights[(side + 1) % 3] = second;
    weights[(side + 2) % 3] = third;
    return cell;
  }

  private Bend through(int edge, double[] offsets) {
    Vec inward = inward(edge);
    List<Vec> values = new ArrayList<>();
    for (int k = 0; k < points.count(); k++) {
      values.add(inward.times(offsets[k] / (fraction(k) * (1 - fraction(k)))));
    }
    return new Bend(points, values);
  }

  /** The offset at any fraction, of the curve that has the given ones at its points. */
  public double offsetAt(int edge, double[] offsets, double fraction) {
    return through(edge, offsets).at(1 - fraction, fraction).dot(inward(edge))
        / span(edge).squared();
  }

  /** Whether an edge has been bent. */
  public boolean isBent(int edge) {
    return bends.containsKey(key(edge, 0));
  }

  private int key(int edge, int rank) {
    return 3 * edges.cell(edge, rank) + edges.side(edge, rank);
  }

  /**
   * Bends an edge of two cells to the given offsets. Returns false, and leaves it straight, if that
   * would nearly fold a cell, or if the cells have different roots.
   */
  public boolean bend(int edge, double[] offsets) {
    int first = edges.cell(edge, 0);
    int second = edges.cell(edge, 1);
    if (mesh.places().root(first) != mesh.places().root(second)) {
      return false;
    }
    Bend bend = through(edge, offsets);
    bends.put(key(edge, 0), bend);
    bends.put(key(edge, 1), bend.reversed());
    if (isRegular(first) && isRegular(second)) {
      return true;
    }
    bends.remove(key(edge, 0));
    bends.remove(key(edge, 1));
    return false;
  }

  private boolean isRegular(int cell) {
    Vec alongU = span(cell, 0);
    Vec alongV = span(cell, 2).times(-1);
    double straight = alongU.cross(alongV).z();
    for (int i = 0; i <= ROWS; i++) {
      for (int j = 0; i + j <= ROWS; j++) {
        double u = (double) i / ROWS;
        double v = (double) j / ROWS;
        Vec here = displacement(cell, u, v);
        Vec byU = alongU.plus(1 / INCREMENT, displacement(cell, u + INCREMENT, v).minus(here));
        Vec byV = alongV.plus(1 / INCREMENT, displacement(cell, u, v + INCREMENT).minus(here));
        if (!(byU.cross(byV).z() / straight >= LEAST_JACOBIAN)) {
          return false;
        }
      }
    }
    return true;
  }

  private Vec displacement(int cell, double u, double v) {
    return RootPlaces.displacement(bends, cell, new double[] {1 - u - v, u, v});
  }

  /** The mesh with the edges that have been bent. */
  public SurfaceMesh mesh() {
    return bends.isEmpty() ? mesh : mesh.withPlaces(mesh.places().withBends(Map.copyOf(bends)));
  }
}
