package org.footpoint.geometry;

/** An axis-aligned box. A curve's box is flat at z = 0. */
public record Box(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {
  /** The smallest box around points stored as x, y, z triples. */
  public static Box around(double[] points) {
    double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int i = 0; i < points.length; i += 3) {
      for (int axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], points[i + axis]);
        high[axis] = Math.max(high[axis], points[i + axis]);
      }
    }
    return new Box(low[0], low[1], low[2], high[0], high[1], high[2]);
  }

  /** The low end along axis 0, 1 or 2. */
  public double min(int axis) {
    return axis == 0 ? minX : axis == 1 ? minY : minZ;
  }

  /** The high end along axis 0, 1 or 2. */
  public double max(int axis) {
    return axis == 0 ? maxX : axis == 1 ? maxY : maxZ;
  }

  /** The middle along axis 0, 1 or 2. */
  public double center(int axis) {
    return min(axis) + (max(axis) - min(axis)) / 2;
  }

  /** The largest of the three extents. */
  public double longestSide() {
    return Math.max(maxX - minX, Math.max(maxY - minY, maxZ - minZ));
  }
}
