package org.footpoint.internal.shape.mesh;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.footpoint.geometry.Box;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.shape.support.Segments;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.shape.support.Welder;
import org.footpoint.internal.util.LabelNames;
import org.footpoint.internal.util.Lazy;

/**
 * A mesh's data as functions on its triangles. Safe to use from many threads.
 *
 * <ul>
 *   <li>Vertex data is linear, so it stays within the range of the given values.
 *   <li>A vertex label holds where that corner's barycentric weight is the largest. That is a third
 *       of each triangle, so a label's area is the lumped area of its vertices.
 *   <li>Face data is constant.
 *   <li>A group of edges is 1 on those edges and 0 elsewhere.
 * </ul>
 */
public final class MeshData {
  /** Barycentric weights that differ by less than this are equal, apart from rounding. */
  private static final double ROUNDING = 1e-9;

  private final Mesh source;
  private final Set<String> names;
  private final Map<String, double[]> onVertices;
  private final Map<String, double[]> onFaces;
  private final Set<String> labels;
  private final Map<String, Lazy<Segments>> edgeGroups = new HashMap<>();
  private final double onEdge;

  /** The data of a mesh as its file gives it. */
  public MeshData(Mesh source) {
    this.source = source;
    names = source.dataNames();
    onVertices = source.data();
    onFaces = source.faceData();
    labels = source.labels();
    source
        .edgeGroups()
        .forEach(
            (name, ends) ->
                edgeGroups.put(name, new Lazy<>(() -> new Segments(source.vertices(), ends))));
    onEdge =
        edgeGroups.isEmpty() ? 0 : Welder.TOLERANCE * Box.around(source.vertices()).longestSide();
  }

  /** The names of all data. */
  public Set<String> names() {
    return names;
  }

  /** Whether the data must never be blended or averaged. */
  public boolean isLabel(String name) {
    return labels.contains(name) || name.endsWith(LabelNames.SUFFIX);
  }

  /** The value in a face of the cleaned mesh, at barycentric weights of its three corners. */
  public double at(String name, CleanMesh mesh, int face, double w0, double w1, double w2) {
    return at(
        name,
        mesh.sourceFace(face),
        ownVertex(mesh, 3 * face),
        ownVertex(mesh, 3 * face + 1),
        ownVertex(mesh, 3 * face + 2),
        w0,
        w1,
        w2);
  }

  /**
   * The value in one of the source's triangles, at the weights wa, wb and wc of its vertices a, b
   * and c.
   */
  public double at(String name, int face, int a, int b, int c, double wa, double wb, double wc) {
    String plain = LabelNames.plain(name);
    double[] values = onVertices.get(plain);
    if (values != null) {
      return isLabel(name)
          ? values[nearestCorner(a, b, c, wa, wb, wc)]
          : term(wa, values[a]) + term(wb, values[b]) + term(wc, values[c]);
    }
    values = onFaces.get(plain);
    if (values != null) {
      return values[face];
    }
    Lazy<Segments> edges = edgeGroups.get(plain);
    if (edges == null) {
      throw new IllegalArgumentException("the surface carries no data named '" + name + "'");
    }
    double[] points = source.vertices();
    Vec place = Vec.at(points, a).times(wa).plus(wb, Vec.at(points, b)).plus(wc, Vec.at(points, c));
    return edges.get().nearest(place).distance() <= onEdge ? 1 : 0;
  }

  /** The source's vertex at a corner. Of welded vertices, it is the one that this face names. */
  private int ownVertex(CleanMesh mesh, int corner) {
    int own = ownCorner(mesh, corner);
    return own < 0
        ? mesh.sourceVertex(corner)
        : source.triangles()[3 * mesh.sourceFace(corner / 3) + own];
  }

  /** Which corner of the source's triangle a cleaned corner is; −1 at a T-junction. */
  private int ownCorner(CleanMesh mesh, int corner) {
    int first = 3 * mesh.sourceFace(corner / 3);
    for (int own = 0; own < 3; own++) {
      if (mesh.vertexOfSource()[source.triangles()[first + own]] == mesh.triangles[corner]) {
        return own;
      }
    }
    return -1;
  }

  /** The normal of one of the source's triangles, with twice its area as the length. */
  Vec sourceNormal(int triangle) {
    int[] corners = source.triangles();
    Vec first = Vec.at(source.vertices(), corners[3 * triangle]);
    Vec second = Vec.at(source.vertices(), corners[3 * triangle + 1]).minus(first);
    return second.cross(Vec.at(source.vertices(), corners[3 * triangle + 2]).minus(first));
  }

  /** A missing value does not reach the opposite side of its triangle. */
  private static double term(double weight, double value) {
    return weight < ROUNDING && !Double.isFinite(value) ? 0 : weight * value;
  }

  /** A tie goes to the lowest vertex number, so that the triangles of an edge agree. */
  private static int nearestCorner(int a, int b, int c, double wa, double wb, double wc) {
    double least = Math.max(wa, Math.max(wb, wc)) - ROUNDING;
    int none = Integer.MAX_VALUE;
    return Math.min(
        wa >= least ? a : none, Math.min(wb >= least ? b : none, wc >= least ? c : none));
  }
}
