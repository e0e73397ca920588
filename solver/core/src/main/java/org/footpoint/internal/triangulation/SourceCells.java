package org.footpoint.internal.triangulation;

import org.footpoint.geometry.ClosestPoint;
import org.footpoint.internal.shape.mesh.CleanMesh;
import org.footpoint.internal.shape.mesh.FacePoints;
import org.footpoint.internal.shape.mesh.MeshSurface;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.space.Evaluator;

/** The geometry of a mesh file's own faces, flat or cubic. No closest point is sought. */
record SourceCells(MeshSurface surface) implements CellGeometry {
  /** The mesh whose cells are the cleaned faces, moved by an offset. */
  static SurfaceMesh mesh(MeshSurface surface, Vec offset) {
    CleanMesh mesh = surface.mesh();
    return TranslatedCells.mesh(
        3,
        mesh.vertices(),
        mesh.triangles(),
        new SourceCells(surface),
        mesh.vertexOfSource(),
        offset);
  }

  @Override
  public Evaluator evaluator() {
    FacePoints faces = surface.facePoints();
    return new Evaluator() {
      @Override
      public void place(int cell, double u, double v, ClosestPoint out) {
        faces.place(cell, u, v, out);
      }

      @Override
      public Vec position(int cell, double u, double v) {
        return faces.position(cell, u, v);
      }
    };
  }

  @Override
  public boolean isFlat() {
    return !surface.isCurved();
  }

  @Override
  public double data(String name, int cell, double u, double v) {
    return surface.faceData(name, cell, u, v);
  }
}
