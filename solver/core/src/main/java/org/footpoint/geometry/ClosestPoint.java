package org.footpoint.geometry;

/** A reusable holder for the answer of a {@link Projector}. */
public final class ClosestPoint {
  private final double[] position = new double[3];
  private final double[] normal = new double[3];
  private double curvature;
  private boolean pastEdge;

  /** An empty holder. */
  public ClosestPoint() {}

  /** Sets the position, and clears the mark of {@link #markPastEdge}. */
  public void setPosition(double x, double y, double z) {
    position[0] = x;
    position[1] = y;
    position[2] = z;
    pastEdge = false;
  }

  /** Sets the unit normal, outward where the surface has an outside. */
  public void setNormal(double x, double y, double z) {
    normal[0] = x;
    normal[1] = y;
    normal[2] = z;
  }

  /** Sets κ = −∇·n, which is −2 on the unit sphere. */
  public void setCurvature(double kappa) {
    curvature = kappa;
  }

  /** Marks the point as lying on an open surface's edge, with the query beyond that edge. */
  public void markPastEdge() {
    pastEdge = true;
  }

  /** The coordinate along axis 0, 1 or 2. */
  public double position(int axis) {
    return position[axis];
  }

  /** The normal's component along axis 0, 1 or 2. */
  public double normal(int axis) {
    return normal[axis];
  }

  /** The curvature κ = −∇·n. */
  public double curvature() {
    return curvature;
  }

  /** Whether the query lay beyond the surface's edge. */
  public boolean pastEdge() {
    return pastEdge;
  }
}
