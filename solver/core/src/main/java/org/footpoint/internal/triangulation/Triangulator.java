package org.footpoint.internal.triangulation;

import org.footpoint.error.InputException;
import org.footpoint.geometry.Surface;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.shape.analytic.Translated;
import org.footpoint.internal.shape.cloud.CloudSurface;
import org.footpoint.internal.shape.mesh.MeshSurface;
import org.footpoint.internal.shape.support.Vec;

/**
 * Makes meshes of surfaces and curves. The results do not depend on the number of threads.
 *
 * <p>A mesh file keeps its triangles. Any other surface gets a {@link FirstMesh} that suits its
 * kind, which a {@link SurfaceMesher} or a {@link CurveMesher} then improves.
 */
public final class Triangulator {
  private Triangulator() {}

  /** Whether the surface is that of a mesh with faces, translated or not. */
  public static boolean hasOwnTriangles(Surface surface) {
    return untranslated(surface) instanceof MeshSurface;
  }

  /** The number of vertices that a mesh with faces has after cleaning; 0 for any other surface. */
  public static int ownVertexCount(Surface surface) {
    return untranslated(surface) instanceof MeshSurface own ? own.mesh().vertexCount() : 0;
  }

  /** Whether the surface is that of points alone. */
  public static boolean isCloud(Surface surface) {
    return untranslated(surface) instanceof CloudSurface;
  }

  /** The mean distance between the points of a cloud. */
  public static double pointSpacing(Surface cloud) {
    return Math.sqrt(
        3 * cloud.approximateArea() / cloud.seeds(cloud.bounds().longestSide()).length);
  }

  /**
   * The triangles and vertices of a mesh file, after cleaning.
   *
   * @throws IllegalArgumentException unless {@link #hasOwnTriangles}
   */
  public static SurfaceMesh ownTriangles(Surface surface) {
    if (untranslated(surface) instanceof MeshSurface own) {
      return SourceCells.mesh(own, offset(surface));
    }
    throw new IllegalArgumentException("the surface has no triangles of its own");
  }

  /**
   * A mesh in which no edge is longer than {@code longestEdge}. A file's triangles are split where
   * they are too long, and never coarsened. Any other surface is triangulated, with a mean edge of
   * about three quarters of that length, and shorter edges where it is strongly curved.
   *
   * @throws InputException if the surface cannot be triangulated, or the mesh would not fit in
   *     memory
   */
  public static SurfaceMesh of(Surface surface, double longestEdge, Workers workers) {
    requireRoom(surface.approximateArea(), surface.dimension(), longestEdge);
    return hasOwnTriangles(surface)
        ? Refinement.toLength(ownTriangles(surface), longestEdge, workers)
        : new ShapeMesher(untranslated(surface), offset(surface), longestEdge, workers).mesh();
  }

  private static void requireRoom(double area, int dimension, double longestEdge) {
    if (!(longestEdge > 0)) {
      throw new InputException("the longest edge must be positive, not " + longestEdge);
    }
    double cell = dimension == 2 ? longestEdge : SizeField.CELL_AREA * longestEdge * longestEdge;
    MemoryCheck.require(area / cell, dimension);
  }

  private static Surface untranslated(Surface surface) {
    return surface instanceof Translated moved ? untranslated(moved.surface()) : surface;
  }

  private static Vec offset(Surface surface) {
    return surface instanceof Translated moved
        ? offset(moved.surface()).plus(new Vec(moved.dx(), moved.dy(), moved.dz()))
        : Vec.ZERO;
  }
}
