package org.footpoint.geometry;

import org.footpoint.internal.shape.support.Vec;

/** A projector's answer, as a value. */
record Foot(Vec point, Vec normal, double curvature, boolean pastEdge) {
  static Foot of(Surface surface, double x, double y, double z) {
    return of(surface.projector(), new Vec(x, y, z));
  }

  static Foot of(Projector projector, Vec query) {
    return of(projector, query, Double.POSITIVE_INFINITY);
  }

  static Foot of(Projector projector, Vec query, double reach) {
    ClosestPoint out = new ClosestPoint();
    if (!projector.project(query.x(), query.y(), query.z(), reach, out)) {
      throw new AssertionError("nothing within " + reach + " of " + query);
    }
    return new Foot(
        new Vec(out.position(0), out.position(1), out.position(2)),
        new Vec(out.normal(0), out.normal(1), out.normal(2)),
        out.curvature(),
        out.pastEdge());
  }
}
