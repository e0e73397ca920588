package org.footpoint.geometry;

import java.util.Random;
import org.footpoint.internal.shape.support.Vec;

/** The largest differences between two surfaces' answers, at random places near the second. */
record Deviation(double position, double distance, double normal, double curvature, int edges) {
  private static final int QUERIES = 2000;

  static Deviation of(Surface tested, Surface reference, double reach) {
    Random random = new Random(7);
    Projector first = tested.projector();
    Projector second = reference.projector();
    Box box = reference.bounds();
    double position = 0;
    double distance = 0;
    double normal = 0;
    double curvature = 0;
    int edges = 0;
    for (int i = 0; i < QUERIES; i++) {
      double[] place = new double[3];
      double[] offset = new double[3];
      for (int axis = 0; axis < reference.dimension(); axis++) {
        place[axis] = box.center(axis) + box.longestSide() * (random.nextDouble() - 0.5);
        offset[axis] = random.nextGaussian();
      }
      Vec near = Foot.of(second, Vec.at(place, 0)).point();
      Vec query = near.plus(reach * random.nextDouble(), Vec.at(offset, 0).unit());
      Foot a = Foot.of(first, query, 1.5 * reach);
      Foot b = Foot.of(second, query);
      position = Math.max(position, a.point().minus(b.point()).length());
      double farther = a.point().minus(query).length() - b.point().minus(query).length();
      distance = Math.max(distance, Math.abs(farther));
      normal = Math.max(normal, a.normal().minus(b.normal()).length());
      curvature = Math.max(curvature, Math.abs(a.curvature() - b.curvature()));
      edges += a.pastEdge() == b.pastEdge() ? 0 : 1;
    }
    return new Deviation(position, distance, normal, curvature, edges);
  }
}
