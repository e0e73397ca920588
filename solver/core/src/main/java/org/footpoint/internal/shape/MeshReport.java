package org.footpoint.internal.shape;

import java.util.Map;
import org.footpoint.geometry.Box;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.shape.cloud.Cloud;
import org.footpoint.internal.shape.mesh.CleanMesh;
import org.footpoint.internal.shape.mesh.Defect;
import org.footpoint.internal.shape.support.Wording;

/**
 * What a mesh or point cloud holds, once cleaned.
 *
 * @param vertices the distinct vertices that faces use, or a cloud's distinct points
 * @param triangles the triangles; none for a cloud
 * @param area the area of the flat faces; for a cloud, an estimate from the points' density
 * @param bounds the box around those vertices
 * @param pieces the connected pieces
 * @param boundaryEdges the edges with one face; not counted for a cloud
 * @param boundaryLoops the loops that they form
 * @param defects the kinds of defect that were found, with their counts
 * @param suggestedSpacing a spacing for a first run, or 0 if there is no area
 */
public record MeshReport(
    int vertices,
    int triangles,
    double area,
    Box bounds,
    int pieces,
    int boundaryEdges,
    int boundaryLoops,
    Map<Defect, Integer> defects,
    double suggestedSpacing) {
  /** A first run has from so many cells of area to so many: 30,000 to 300,000 nodes. */
  private static final double FEWEST_CELLS = 5_000;

  private static final double MOST_CELLS = 50_000;

  /** Examines a mesh that has at least one vertex. */
  public static MeshReport of(Mesh mesh) {
    if (mesh.triangleCount() == 0) {
      Cloud cloud = new Cloud(mesh);
      int repeats = mesh.vertexCount() - cloud.size();
      return new MeshReport(
          cloud.size(),
          0,
          cloud.area(),
          Box.around(mesh.vertices()),
          cloud.pieces(),
          0,
          0,
          repeats > 0 ? Map.of(Defect.COINCIDENT_VERTICES, repeats) : Map.of(),
          spacing(cloud.area(), cloud.size()));
    }
    CleanMesh clean = CleanMesh.of(mesh);
    double area = clean.area();
    return new MeshReport(
        clean.vertexCount(),
        clean.faceCount(),
        area,
        clean.faceCount() > 0 ? clean.bounds() : Box.around(mesh.vertices()),
        clean.pointOnEachPiece().length / 3,
        clean.boundarySides().length,
        clean.boundaryLoops(),
        clean.defects(),
        spacing(area, clean.vertexCount()));
  }

  /** Half the distance between vertices, which resolves what they can describe, within limits. */
  private static double spacing(double area, int vertices) {
    double cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, 4.0 * vertices));
    return Wording.roundedDown(Math.sqrt(area / cells));
  }
}
