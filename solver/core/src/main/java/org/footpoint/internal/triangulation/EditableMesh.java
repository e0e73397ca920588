package org.footpoint.internal.triangulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;

/**
 * A triangle mesh whose edges can be split, collapsed and flipped. Each vertex lists its faces, so
 * neither one-sided surfaces nor edges with three faces need special care.
 *
 * <p>Boundary edges and creases are <i>features</i>. The operations keep them, but leave it to the
 * caller to judge whether the result is good.
 */
final class EditableMesh {
  /** A vertex. It is gone once it has no faces. */
  static final class Vertex {
    final List<Face> faces = new ArrayList<>(8);

    /** The other ends of its feature edges. */
    final List<Vertex> features = new ArrayList<>(0);

    /** Its place in {@link EditableMesh#vertices}. */
    int number;

    SurfacePoint at;

    /** Whether it is on a crease, where the normal in {@link #at} is that of one side only. */
    boolean creased;

    boolean locked;

    /** The longest edge that is wanted here. */
    double size = Double.POSITIVE_INFINITY;

    /** A bound on the size, where cells of the size that curvature allows were not good. */
    double limit = Double.POSITIVE_INFINITY;

    private Vertex(SurfacePoint at, int number) {
      this.at = at;
      this.number = number;
    }

    Vec point() {
      return at.point();
    }

    double distance(Vertex other) {
      return point().minus(other.point()).length();
    }

    /** Whether it may neither move nor go: features end, branch or turn there. */
    boolean isCorner() {
      return locked || !(features.isEmpty() || features.size() == 2);
    }

    /** Whether it may move in any direction. */
    boolean isFree() {
      return !locked && features.isEmpty();
    }

    List<Vertex> neighbours() {
      List<Vertex> found = new ArrayList<>(faces.size() + 1);
      for (Face face : faces) {
        for (Vertex other : face.corners) {
          if (other != this && !found.contains(other)) {
            found.add(other);
          }
        }
      }
      return found;
    }

    List<Face> facesWith(Vertex other) {
      List<Face> found = new ArrayList<>(2);
      for (Face face : faces) {
        if (face.has(other)) {
          found.add(face);
        }
      }
      return found;
    }
  }

  /** A triangle. */
  static final class Face {
    final Vertex[] corners;

    /** A point in or near it, on its side of any crease, with the normal of its winding. */
    SurfacePoint inside;

    /** The surface's mean normal over it. */
    Vec up;

    private boolean gone;

    private Face(Vertex[] corners, SurfacePoint inside) {
      this.corners = corners;
      this.inside = inside;
      up = inside.normal();
    }

    boolean has(Vertex vertex) {
      return corners[0] == vertex || corners[1] == vertex || corners[2] == vertex;
    }

    Vertex opposite(Vertex a, Vertex b) {
      return corners[0] != a && corners[0] != b
          ? corners[0]
          : corners[1] != a && corners[1] != b ? corners[1] : corners[2];
    }

    Vec centroid() {
      return corners[0].point().plus(corners[1].point()).plus(corners[2].point()).times(1.0 / 3);
    }

    /** The normal of the flat triangle, with twice its area as the length. */
    Vec areaNormal() {
      Vec origin = corners[0].point();
      return corners[1].point().minus(origin).cross(corners[2].point().minus(origin));
    }

    double side(int k) {
      return corners[k].distance(corners[(k + 1) % 3]);
    }

    double longestSide() {
      return Math.max(side(0), Math.max(side(1), side(2)));
    }

    double quality() {
      return shape(corners[0].point(), corners[1].point(), corners[2].point(), up);
    }

    /** The quality if one corner were elsewhere. */
    double qualityWith(Vertex moved, Vec place, Vec normal) {
      return shape(
          corners[0] == moved ? place : corners[0].point(),
          corners[1] == moved ? place : corners[1].point(),
          corners[2] == moved ? place : corners[2].point(),
          normal);
    }

    /**
     * 4√3 times the area over the sum of the squared sides, which is 1 for an equilateral triangle.
     * It is lowered if the triangle tilts against the surface, and negative from 63° on.
     */
    private static double shape(Vec a, Vec b, Vec c, Vec normal) {
      Vec first = b.minus(a);
      Vec second = c.minus(a);
      Vec area = first.cross(second);
      double squares = first.squared() + second.squared() + c.minus(b).squared();
      double twice = area.length();
      double upright = Math.min(twice, (area.dot(normal) - 0.45 * twice) / 0.4);
      return squares > 0 ? 2 * Math.sqrt(3) * upright / squares : 0;
    }

    private void replace(Vertex old, Vertex next) {
      corners[corners[0] == old ? 0 : corners[1] == old ? 1 : 2] = next;
      next.faces.add(this);
    }
  }

  final List<Vertex> vertices = new ArrayList<>();
  final List<Face> faces = new ArrayList<>();
  final boolean twoSided;

  EditableMesh(FirstMesh first) {
    twoSided = first.twoSided;
    for (int i = 0; i < first.points.length; i++) {
      add(first.points[i]).locked = first.corners.get(i);
    }
    for (int cell = 0; cell < first.cells.length / 3; cell++) {
      Vertex[] corners = new Vertex[3];
      for (int k = 0; k < 3; k++) {
        corners[k] = vertices.get(first.cells[3 * cell + k]);
      }
      Face face = add(corners, corners[0].at);
      if (!twoSided) {
        face.inside = face.inside.facing(face.areaNormal());
      }
    }
    for (int side = 0; side < first.cells.length; side++) {
      Vertex a = faces.get(side / 3).corners[side % 3];
      Vertex b = faces.get(side / 3).corners[(side + 1) % 3];
      if (a.facesWith(b).size() != 2) {
        markFeature(a, b);
      }
    }
    faces.forEach(this::refresh);
    sweep();
  }

  private Vertex add(SurfacePoint at) {
    vertices.add(new Vertex(at, vertices.size()));
    return vertices.get(vertices.size() - 1);
  }

  private Face add(Vertex[] corners, SurfacePoint inside) {
    Face face = new Face(corners, inside);
    faces.add(face);
    for (Vertex corner : corners) {
      corner.faces.add(face);
    }
    return face;
  }

  /** Drops what is gone from the lists, and numbers the vertices anew. */
  void sweep() {
    faces.removeIf(face -> face.gone);
    vertices.removeIf(vertex -> vertex.faces.isEmpty());
    for (int i = 0; i < vertices.size(); i++) {
      vertices.get(i).number = i;
    }
  }

  void markFeature(Vertex a, Vertex b) {
    if (!a.features.contains(b)) {
      a.features.add(b);
      b.features.add(a);
    }
    if (a.facesWith(b).size() > 1) {
      a.creased = true;
      b.creased = true;
    }
  }

  /** Takes a face's normal anew from those of its corners that have one. */
  void refresh(Face face) {
    Vec sum = Vec.ZERO;
    for (Vertex corner : face.corners) {
      if (!corner.creased) {
        face.inside = twoSided ? corner.at : corner.at.facing(face.inside.normal());
        sum = sum.plus(face.inside.normal());
      }
    }
    face.up = sum.squared() > 0 ? sum.unit() : face.inside.normal();
  }

  void move(Vertex vertex, SurfacePoint to) {
    vertex.at = to;
    for (Face face : vertex.faces) {
      refresh(face);
    }
  }

  /** The edge from a to b, which must be a feature. */
  FeatureEdge featureEdge(TrueSurface surface, Vertex a, Vertex b) {
    List<FeatureEdge.Side> sides = new ArrayList<>(2);
    for (Face face : a.facesWith(b)) {
      sides.add(new FeatureEdge.Side(face.opposite(a, b).point(), face.inside));
    }
    return new FeatureEdge(surface, a.point(), b.point(), sides);
  }

  /** Puts a new vertex in an edge. */
  Vertex split(Vertex a, Vertex b, SurfacePoint at, boolean onCrease) {
    Vertex middle = add(at);
    middle.creased = onCrease;
    middle.size = (a.size + b.size) / 2;
    middle.limit = (a.limit + b.limit) / 2;
    for (Face face : a.facesWith(b)) {
      Vertex[] half = face.corners.clone();
      half[half[0] == a ? 0 : half[1] == a ? 1 : 2] = middle;
      add(half, face.inside);
      b.faces.remove(face);
      face.replace(b, middle);
    }
    if (a.features.remove(b)) {
      b.features.remove(a);
      markFeature(a, middle);
      markFeature(middle, b);
    }
    move(middle, at);
    return middle;
  }

  /** Whether merging two neighbours keeps the topology: the link condition. */
  boolean canCollapse(Vertex from, Vertex into) {
    List<Face> shared = from.facesWith(into);
    List<Vertex> common = from.neighbours();
    common.retainAll(into.neighbours());
    for (Face face : shared) {
      Vertex apex = face.opposite(from, into);
      if (apex.faces.size() <= (isOnBoundary(apex) ? 1 : 3)) {
        return false;
      }
    }
    return common.size() == shared.size()
        && (shared.size() == 1 || !isOnBoundary(from) || !isOnBoundary(into));
  }

  static boolean isOnBoundary(Vertex vertex) {
    for (Vertex other : vertex.features) {
      if (vertex.facesWith(other).size() == 1) {
        return true;
      }
    }
    return false;
  }

  /** Merges a vertex into a neighbour, which stays where it is. */
  void collapse(Vertex from, Vertex into) {
    for (Face face : from.facesWith(into)) {
      face.gone = true;
      for (Vertex corner : face.corners) {
        corner.faces.remove(face);
      }
    }
    for (Face face : from.faces) {
      face.replace(from, into);
      refresh(face);
    }
    from.faces.clear();
    for (Vertex other : from.features) {
      other.features.remove(from);
      if (other != into) {
        markFeature(into, other);
      }
    }
    from.features.clear();
    into.limit = Math.min(into.limit, from.limit);
  }

  /** Replaces the edge ab of two faces by the other diagonal. Each face keeps its winding. */
  void flip(Vertex a, Vertex b, Face first, Face second) {
    Vertex c = first.opposite(a, b);
    Vertex d = second.opposite(a, b);
    b.faces.remove(first);
    first.replace(b, d);
    a.faces.remove(second);
    second.replace(a, c);
    refresh(first);
    refresh(second);
  }

  /** Removes a connected piece. */
  void remove(List<Vertex> piece) {
    for (Vertex vertex : piece) {
      vertex.faces.forEach(face -> face.gone = true);
      vertex.faces.clear();
    }
  }

  /** The connected pieces, each in breadth-first order, which keeps neighbours close in memory. */
  List<List<Vertex>> pieces() {
    BitSet reached = new BitSet();
    List<List<Vertex>> pieces = new ArrayList<>();
    for (int seed = 0; seed < vertices.size(); seed = reached.nextClearBit(seed)) {
      List<Vertex> piece = new ArrayList<>(List.of(vertices.get(seed)));
      reached.set(seed);
      for (int i = 0; i < piece.size(); i++) {
        for (Face face : piece.get(i).faces) {
          for (Vertex other : face.corners) {
            if (!reached.get(other.number)) {
              reached.set(other.number);
              piece.add(other);
            }
          }
        }
      }
      pieces.add(piece);
    }
    return pieces;
  }
}
