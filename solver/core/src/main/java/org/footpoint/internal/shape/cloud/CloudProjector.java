package org.footpoint.internal.shape.cloud;

import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.internal.shape.cloud.HeightFits.Foot;
import org.footpoint.internal.shape.support.NearestPoints;
import org.footpoint.internal.shape.support.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Projects on the nearest point's fit, then blends the fits around that place, so that the result
 * does not jump from one to the next. The surface ends at the convex hull of the points nearby.
 */
final class CloudProjector implements Projector {
  private static final int BLENDED = 4;

  /** A place among random points is outside the hull of this many once in 10⁸ times. */
  private static final int FOR_HULL = 32;

  private final Cloud cloud;
  private final HeightFits fits;
  private final double slack;
  private final NearestPoints nearest;
  private final double[] offsets = new double[3 * Cloud.MOST_NEIGHBOURS];

  /** A projector on a surface that lies within {@code slack} of the points. */
  CloudProjector(Cloud cloud, HeightFits fits, double slack) {
    this.cloud = cloud;
    this.fits = fits;
    this.slack = slack;
    nearest = new NearestPoints(cloud.tree, Cloud.MOST_NEIGHBOURS);
  }

  @Override
  public boolean project(double x, double y, double z, double reach, ClosestPoint out) {
    Vec query = new Vec(x, y, z);
    if (nearest.find(query, 1, reach + slack) == 0) {
      return false;
    }
    int point = nearest.point(0);
    if (nearest.distance(0) > reach + fits.radius(point)) {
      return false;
    }
    Foot first = fits.project(point, query, Vec.at(cloud.points, point));
    Foot edge = fits.mayBeAtEdge(point) ? edge(point, first, query) : null;
    Foot foot = edge != null ? edge : blend(point, first, query);
    foot.point().answer(foot.normal(), foot.curvature(), out);
    if (edge != null) {
      out.markPastEdge();
    }
    return true;
  }

  private Foot blend(int point, Foot first, Vec query) {
    nearest.find(first.point(), BLENDED + 1, Double.POSITIVE_INFINITY);
    Vec shift = Vec.ZERO;
    Vec normal = Vec.ZERO;
    double curvature = 0;
    double total = 0;
    for (int rank = 0; rank < BLENDED; rank++) {
      int other = nearest.point(rank);
      if (Vec.at(cloud.normals, other).dot(first.normal()) > HeightFits.SAME_SHEET) {
        Foot foot = other == point ? first : fits.project(other, query, first.point());
        double weight = 1 - nearest.distance(rank) / nearest.distance(BLENDED);
        shift = shift.plus(weight, foot.point().minus(first.point()));
        normal = normal.plus(weight, foot.normal());
        curvature += weight * foot.curvature();
        total += weight;
      }
    }
    return total > 0
        ? new Foot(first.point().plus(1 / total, shift), normal.unit(), curvature / total)
        : first;
  }

  /** The point of the edge that the query lies beyond, or null. */
  private @Nullable Foot edge(int point, Foot first, Vec query) {
    int wanted = Math.max(FOR_HULL, cloud.neighbourCounts[point]);
    Vec centre = Vec.at(cloud.points, point);
    Vec up = first.normal();
    Vec target = first.point().plus(query.minus(first.point()).across(up));
    int count = nearest.find(first.point(), wanted, Double.POSITIVE_INFINITY);
    for (int rank = 0; rank < count; rank++) {
      // Seen from above, a fold or a tip also looks like an edge.
      if (Vec.at(cloud.normals, nearest.point(rank)).dot(Vec.at(cloud.normals, point)) < 0.5) {
        return null;
      }
      Vec.at(cloud.points, nearest.point(rank)).minus(target).across(up).store(offsets, rank);
    }
    Vec toHull = toHull(count);
    if (toHull == null) {
      return null;
    }
    return fits.project(point, target.plus(toHull), centre);
  }

  /** The nearest point of the offsets' convex hull, or null if that holds the origin. */
  private @Nullable Vec toHull(int count) {
    Vec best = Vec.at(offsets, 0);
    for (int i = 0; i < count; i++) {
      Vec start = Vec.at(offsets, i);
      for (int j = 0; j < i; j++) {
        Vec chord = Vec.at(offsets, j).minus(start);
        double share = Math.max(0, Math.min(1, -start.dot(chord) / chord.squared()));
        Vec candidate = start.plus(share, chord);
        best = candidate.squared() < best.squared() ? candidate : best;
      }
    }
    for (int i = 0; i < count; i++) {
      if (!(Vec.at(offsets, i).dot(best) > best.squared() / 2)) {
        return null;
      }
    }
    return best;
  }
}
