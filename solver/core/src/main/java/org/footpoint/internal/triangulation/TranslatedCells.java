package org.footpoint.internal.triangulation;

import java.util.Arrays;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.space.Evaluator;

/** Another geometry, moved by an offset. */
record TranslatedCells(CellGeometry cells, Vec offset) implements CellGeometry {
  /** A mesh of root cells, moved by an offset. With no offset it shares the arrays. */
  static SurfaceMesh mesh(
      int corners,
      double[] vertices,
      int[] cells,
      CellGeometry geometry,
      int[] vertexOfSource,
      Vec offset) {
    if (offset.squared() == 0) {
      return new SurfaceMesh(corners, vertices, cells, geometry, vertexOfSource);
    }
    double[] moved = new double[vertices.length];
    Arrays.setAll(moved, i -> vertices[i] + offset.get(i % 3));
    return new SurfaceMesh(
        corners, moved, cells, new TranslatedCells(geometry, offset), vertexOfSource);
  }

  @Override
  public Evaluator evaluator() {
    Evaluator unmoved = cells.evaluator();
    return new Evaluator() {
      @Override
      public void place(int cell, double u, double v, ClosestPoint out) {
        unmoved.place(cell, u, v, out);
        out.setPosition(
            out.position(0) + offset.x(),
            out.position(1) + offset.y(),
            out.position(2) + offset.z());
      }

      @Override
      public Vec position(int cell, double u, double v) {
        return unmoved.position(cell, u, v).plus(offset);
      }
    };
  }

  @Override
  public boolean isFlat() {
    return cells.isFlat();
  }

  @Override
  public double data(String name, int cell, double u, double v) {
    return cells.data(name, cell, u, v);
  }
}
