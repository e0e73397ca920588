package org.footpoint.internal.triangulation;

import java.util.function.Supplier;
import org.footpoint.error.InputException;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;
import org.footpoint.internal.shape.support.MessageNumbers;
import org.footpoint.internal.shape.support.SheetProjector;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;

/**
 * What a triangulation needs to know of the surface that it follows.
 *
 * @param dimension 2 for a curve, 3 for a surface
 * @param kind how its projectors behave
 * @param projectors makes a projector for one thread
 * @param extent the longest side of its box
 * @param finest curvature asks for no edges shorter than this, so that refinement ends at a tip
 * @param offset what to add to a point for messages, since meshes are made before translation
 */
record TrueSurface(
    int dimension,
    Kind kind,
    Supplier<SheetProjector> projectors,
    double extent,
    double finest,
    Vec offset) {
  /** How a surface's projectors behave. */
  enum Kind {
    /** Exact, and they stay on the sheet that they start from. */
    SHEETS,
    /** Exact, but they take the closest point of any sheet. */
    CLOSEST,

    /** On a cloud: the surface and its boundary are rough on the scale of the points' spacing. */
    CLOUD
  }

  /** The closest-point projector of any surface. */
  static SheetProjector closestPoints(Surface surface) {
    Projector projector = surface.projector();
    ClosestPoint found = new ClosestPoint();
    return (start, query) ->
        projector.project(query.x(), query.y(), query.z(), Double.POSITIVE_INFINITY, found)
            ? SurfacePoint.of(found)
            : start;
  }

  /** A projector that reports the boundary. */
  SheetProjector projector() {
    return projectors.get();
  }

  /**
   * A projector for queries over the inside of the surface. On a cloud it moves a query along the
   * normal only, so that neither the ragged boundary nor a jump between fits can fold a cell.
   */
  SheetProjector innerProjector() {
    SheetProjector projector = projector();
    if (kind != Kind.CLOUD) {
      return projector;
    }
    return (start, query) -> {
      SurfacePoint foot = projector.project(start, query);
      return foot.movedTo(query.plus(foot.point().minus(query).dot(foot.normal()), foot.normal()));
    };
  }

  /** Whether points, normals and curvatures are right to many digits. */
  boolean isExact() {
    return kind == Kind.SHEETS || kind == Kind.CLOSEST;
  }

  /** How far points may stray from a smooth boundary or crease. */
  double roughness() {
    return kind == Kind.CLOUD ? finest / 3 : 1e-8 * extent;
  }

  /** How far from a crease a normal is taken, since normals may come from differences. */
  double clearance() {
    return 1e-4 * extent;
  }

  /** False where the differences that gave a normal straddled a crease. */
  boolean hasNormal(SurfacePoint point) {
    return point.normal().squared() > 0.5
        && Math.abs(point.curvature()) * Math.min(finest, clearance()) < 0.5;
  }

  /** The error for a place that cannot be triangulated. */
  InputException failure(Vec place, String cause) {
    return new InputException(
        (dimension == 2
                ? "the curve cannot be meshed near "
                : "the surface cannot be triangulated near ")
            + MessageNumbers.place(place.plus(offset), dimension, 1e-3 * extent)
            + ": "
            + cause);
  }
}
