package org.footpoint.internal.triangulation;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.footpoint.internal.shape.support.SheetProjector;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;

/**
 * A mesh of any quality that has the surface's topology, and from which remeshing starts.
 *
 * <p>Its creases are still to be found between its vertices.
 */
final class FirstMesh {
  final SurfacePoint[] points;
  final int[] cells;

  /** Whether all normals point to one side, from which the cells are counterclockwise. */
  final boolean twoSided;

  /** Vertices that must stay. */
  final BitSet corners = new BitSet();

  /** Keeps the points that cells use, and the cells that have distinct corners. */
  FirstMesh(int dimension, List<SurfacePoint> all, int[] allCells, boolean twoSided) {
    IntArrayList kept = new IntArrayList(allCells.length);
    for (int at = 0; at < allCells.length; at += dimension) {
      int last = allCells[at + dimension - 1];
      if (allCells[at] != allCells[at + 1]
          && allCells[at] != last
          && allCells[at + dimension - 2] != last) {
        kept.add(allCells, at, dimension);
      }
    }
    points = all.toArray(new SurfacePoint[0]);
    cells = kept.toArray();
    this.twoSided = twoSided;
  }

  /** A closed mesh of an outward shape, with its vertices projected. */
  static FirstMesh of(RegularMesh mesh, TrueSurface surface) {
    SheetProjector projector = surface.projector();
    List<SurfacePoint> points = new ArrayList<>();
    for (int vertex = 0; vertex < mesh.vertices().length / 3; vertex++) {
      Vec point = Vec.at(mesh.vertices(), vertex);
      points.add(projector.project(SurfacePoint.near(point), point));
    }
    return new FirstMesh(mesh.corners(), points, mesh.cells(), true);
  }
}
