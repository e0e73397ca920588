package org.footpoint.internal.triangulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.shape.support.SheetProjector;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.triangulation.EditableMesh.Face;
import org.footpoint.internal.triangulation.EditableMesh.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Puts the creases and corners of a surface into a first mesh that ignores them.
 *
 * <p>An edge whose normals differ however closely the bend is approached crosses a crease, and is
 * split there. Edges between such splits follow the crease. Where they end or branch, a corner is
 * sought, and the vertices near it are merged into it.
 */
final class FeatureDetection {
  /** The cosines of the turns of a boundary that may be a corner: 20°, and 45° if it is rough. */
  private static final double COS_TURN = 0.94;

  private static final double COS_ROUGH_TURN = 0.7;

  private final EditableMesh mesh;
  private final TrueSurface surface;
  private final SheetProjector projector;
  private final CreaseFinder finder;

  /** The direction of the crease at each vertex that was put on one. */
  private final Map<Vertex, Vec> tangents = new HashMap<>();

  private FeatureDetection(EditableMesh mesh, TrueSurface surface) {
    this.mesh = mesh;
    this.surface = surface;
    projector = surface.projector();
    finder = new CreaseFinder(surface, projector);
  }

  static void apply(EditableMesh mesh, TrueSurface surface, Workers workers) {
    FeatureDetection detection = new FeatureDetection(mesh, surface);
    if (surface.isExact()) {
      detection.moveOffCreases();
      detection.mergeCorners(detection.splitAtCreases(workers));
    }
    detection.dropScraps();
    for (Vertex vertex : mesh.vertices) {
      if (!vertex.isFree() && !vertex.isCorner()) {
        vertex.locked = detection.turnsCorner(vertex);
      }
    }
  }

  /** A vertex that is all but on a crease has no usable normal. */
  private void moveOffCreases() {
    for (Vertex vertex : mesh.vertices) {
      if (surface.hasNormal(vertex.at) || !vertex.isFree()) {
        continue;
      }
      List<Vertex> others = vertex.neighbours();
      others.sort(Comparator.comparingDouble(other -> -other.distance(vertex)));
      for (Vertex other : others) {
        Vec query = vertex.point().plus(0.1, other.point().minus(vertex.point()));
        SurfacePoint moved = projector.project(other.at, query);
        if (surface.hasNormal(moved)) {
          mesh.move(vertex, moved);
          break;
        }
      }
    }
  }

  private List<Vertex> splitAtCreases(Workers workers) {
    List<Vertex> ends = new ArrayList<>();
    for (Vertex a : mesh.vertices) {
      for (Vertex b : a.neighbours()) {
        double cos = a.at.normal().dot(b.at.normal());
        if (a.number < b.number
            && (mesh.twoSided ? cos : Math.abs(cos)) < CreaseFinder.COS_CREASE) {
          ends.add(a);
          ends.add(b);
        }
      }
    }
    CreaseFinder.@Nullable Crossing[] crossings = new CreaseFinder.Crossing[ends.size() / 2];
    List<CreaseFinder> finders = workers.each(() -> new CreaseFinder(surface, surface.projector()));
    workers.forRanges(
        crossings.length,
        64,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            Vertex a = ends.get(2 * i);
            Vertex b = ends.get(2 * i + 1);
            crossings[i] = finders.get(worker).between(a.at, b.at, a.features.contains(b));
          }
        });
    List<Vertex> added = new ArrayList<>();
    for (int i = 0; i < crossings.length; i++) {
      CreaseFinder.Crossing crossing = crossings[i];
      if (crossing != null) {
        SurfacePoint at = crossing.first().movedTo(crossing.point());
        Vertex vertex = mesh.split(ends.get(2 * i), ends.get(2 * i + 1), at, true);
        added.add(vertex);
        tangents.put(vertex, crossing.first().normal().cross(crossing.second().normal()).unit());
      }
    }
    for (Vertex vertex : added) {
      for (Vertex other : vertex.neighbours()) {
        if (other.creased) {
          mesh.markFeature(vertex, other);
        }
      }
    }
    return added;
  }

  /** Whether a vertex of a crease is where it ends or branches, away from the boundary. */
  private static boolean isLoose(Vertex vertex) {
    return vertex.creased
        && !vertex.locked
        && !vertex.faces.isEmpty()
        && vertex.features.size() != 2
        && !EditableMesh.isOnBoundary(vertex);
  }

  /** Whether a neighbour on the line is on another crease, so that the line cuts off a corner. */
  private boolean changesCrease(Vertex vertex) {
    Vec own = tangents.getOrDefault(vertex, Vec.ZERO);
    for (Vertex other : vertex.features) {
      if (Math.abs(tangents.getOrDefault(other, own).dot(own)) < COS_TURN) {
        return !EditableMesh.isOnBoundary(vertex);
      }
    }
    return false;
  }

  private void mergeCorners(List<Vertex> onCreases) {
    Map<Vertex, Vec> corners = new HashMap<>();
    for (Vertex vertex : onCreases) {
      Vec corner = isLoose(vertex) || changesCrease(vertex) ? cornerNear(vertex) : null;
      if (corner != null) {
        corners.put(vertex, corner);
      }
    }
    for (Vertex vertex : onCreases) {
      Vec corner = corners.get(vertex);
      if (corner != null && !vertex.faces.isEmpty()) {
        gather(vertex, corner, corners);
        vertex.locked = true;
      }
    }
    // What is left are gaps in a crease, which are closed, and ends where a crease fades.
    for (Vertex vertex : onCreases) {
      if (isLoose(vertex)) {
        gather(vertex, vertex.point(), corners);
      }
    }
    mesh.sweep();
    for (Vertex vertex : mesh.vertices) {
      vertex.locked |= vertex.creased && vertex.features.isEmpty();
    }
  }

  /** The vertices within a distance of a place that are linked to a start, and their neighbours. */
  private static List<Vertex> around(Vertex start, Vec centre, double radius) {
    List<Vertex> found = new ArrayList<>(List.of(start));
    Map<Vertex, Vertex> seen = new HashMap<>(Map.of(start, start));
    for (int i = 0; i < found.size(); i++) {
      if (i == 0 || found.get(i).point().minus(centre).length() <= radius) {
        for (Vertex other : found.get(i).neighbours()) {
          if (seen.put(other, other) == null) {
            found.add(other);
          }
        }
      }
    }
    return found;
  }

  /** The length of the first mesh's edges near a vertex. */
  private static double spacing(Vertex vertex) {
    double longest = 0;
    for (Vertex neighbour : vertex.neighbours()) {
      for (Face face : neighbour.faces) {
        longest = Math.max(longest, face.longestSide());
      }
    }
    return longest;
  }

  private @Nullable Vec cornerNear(Vertex vertex) {
    double spacing = spacing(vertex);
    for (double radius : new double[] {0.7, 0.2, 1.5}) {
      List<SurfacePoint> parts = new ArrayList<>();
      for (Vertex other : around(vertex, vertex.point(), radius * spacing)) {
        if (!other.creased) {
          parts.add(other.at);
        }
      }
      Vec corner = finder.corner(parts, vertex.point(), 5 * spacing);
      if (corner != null) {
        return corner;
      }
    }
    return null;
  }

  /** Moves a vertex to a place, and merges into it the loose ends nearby and all that is nearer. */
  private void gather(Vertex vertex, Vec place, Map<Vertex, Vec> corners) {
    double spacing = spacing(vertex);
    double radius = vertex.point().minus(place).length();
    for (Vertex other : around(vertex, place, radius + 1.5 * spacing)) {
      Vec own = corners.get(other);
      if (own == null ? isLoose(other) : own.minus(place).length() < 0.1 * spacing) {
        radius = Math.max(radius, other.point().minus(place).length());
      }
    }
    radius = 1.001 * Math.max(radius, corners.containsKey(vertex) ? 0.3 * spacing : 0);
    mesh.move(vertex, vertex.at.movedTo(place));
    for (boolean merged = true; merged; ) {
      merged = false;
      for (Vertex other : vertex.neighbours()) {
        if (!other.locked
            && other.distance(vertex) <= radius
            && !EditableMesh.isOnBoundary(other)
            && mesh.canCollapse(other, vertex)) {
          mesh.collapse(other, vertex);
          merged = true;
        }
      }
    }
  }

  /**
   * Drops pieces that are no more than a few cells of the contour's grid: the grid's nodes that a
   * sharp wedge holds singly, or specks beside a cloud's boundary. A true piece has been resolved.
   */
  private void dropScraps() {
    List<List<Vertex>> pieces = mesh.pieces();
    int largest = pieces.stream().mapToInt(List::size).max().orElse(0);
    for (List<Vertex> piece : pieces) {
      boolean suspect = !surface.isExact() || piece.stream().anyMatch(vertex -> vertex.creased);
      if (suspect && piece.size() < Math.min(100, largest / 10)) {
        mesh.remove(piece);
      }
    }
    mesh.sweep();
  }

  /** Whether the feature line through a vertex has a corner there. It may move the vertex to it. */
  private boolean turnsCorner(Vertex vertex) {

    if (surface.kind() == TrueSurface.Kind.CLOUD) {
      double reach = 2 * surface.finest();
      double turn = turn(vertex, reach);
      return turn < COS_ROUGH_TURN
          && stretch(vertex, reach).stream()
              .noneMatch(other -> other.locked || (!other.isCorner() && turn(other, reach) < turn));
    }
    return !vertex.creased && turn(vertex, 0) < COS_TURN && snapToCorner(vertex);
  }

  /** A convex corner of the boundary is the closest point to a whole fan of queries. */
  private boolean snapToCorner(Vertex vertex) {
    double spacing = spacing(vertex);
    List<Vertex> before = walk(vertex, 0, 2 * spacing);
    List<Vertex> after = walk(vertex, 1, 2 * spacing);
    Vec back = before.get(before.size() - 1).point().minus(vertex.point()).unit();
    Vec ahead = after.get(after.size() - 1).point().minus(vertex.point()).unit();
    Vec query = vertex.point().plus(-4 * spacing, back.plus(ahead).unit());
    Vec aside = ahead.minus(back).times(0.02 * spacing);
    SurfacePoint corner = projector.project(vertex.at, query.plus(aside));
    Vec again = projector.project(vertex.at, query.minus(aside)).point();
    double distance = corner.point().minus(vertex.point()).length();
    if (!corner.pastBoundary()
        || distance > 2 * spacing
        || again.minus(corner.point()).length() > 1e-9 * spacing) {
      return false;
    }
    for (Vertex other : stretch(vertex, 2 * spacing)) {
      double gap = other.point().minus(corner.point()).length();
      if (gap < distance || (other.locked && gap < 1e-6 * spacing)) {
        return false;
      }
    }
    mesh.move(vertex, corner);
    return true;
  }

  /** The cosine of the turn between the chords to a distance behind a vertex and ahead of it. */
  private static double turn(Vertex vertex, double reach) {
    List<Vertex> before = walk(vertex, 0, reach);
    List<Vertex> after = walk(vertex, 1, reach);
    Vec in = vertex.point().minus(before.get(before.size() - 1).point());
    return in.unit().dot(after.get(after.size() - 1).point().minus(vertex.point()).unit());
  }

  private static List<Vertex> stretch(Vertex vertex, double reach) {
    List<Vertex> both = walk(vertex, 0, reach);
    both.addAll(walk(vertex, 1, reach));
    return both;
  }

  /** The vertices of a feature line in one direction, up to the first that is out of reach. */
  private static List<Vertex> walk(Vertex start, int direction, double reach) {
    List<Vertex> passed = new ArrayList<>();
    Vertex previous = start;
    Vertex here = start.features.get(direction);
    while (true) {
      passed.add(here);
      if (here.distance(start) > reach || here.features.size() != 2 || here == start) {
        return passed;
      }
      Vertex next = here.features.get(here.features.get(0) == previous ? 1 : 0);
      previous = here;
      here = next;
    }
  }
}
