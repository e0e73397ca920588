package org.footpoint.geometry;

/** Finds closest points for one thread. An answer must not depend on earlier queries. */
@FunctionalInterface
public interface Projector {
  /**
   * Finds the point of the surface closest to (x, y, z), with its normal and curvature.
   *
   * @param reach how far to look; may be infinite. A farther point may still be returned
   * @return false if no point lies within reach; {@code out} is then undefined
   */
  boolean project(double x, double y, double z, double reach, ClosestPoint out);
}
