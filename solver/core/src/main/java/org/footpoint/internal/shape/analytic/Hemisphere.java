package org.footpoint.internal.shape.analytic;

import org.footpoint.geometry.Box;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;

/** The half of a sphere about the origin that has z ≥ 0. */
public final class Hemisphere implements Surface, Projector {
  private final Sphere sphere;

  /** The upper half of the sphere with this radius. */
  public Hemisphere(double radius) {
    sphere = new Sphere(3, radius);
  }

  @Override
  public int dimension() {
    return 3;
  }

  @Override
  public Box bounds() {
    double radius = sphere.radius();
    return new Box(-radius, -radius, 0, radius, radius, radius);
  }

  @Override
  public double approximateArea() {
    return sphere.approximateArea() / 2;
  }

  @Override
  public double[] seeds(double spacing) {
    return new double[] {0, 0, sphere.radius()};
  }

  @Override
  public Projector projector() {
    return this;
  }

  @Override
  public boolean project(double x, double y, double z, double reach, ClosestPoint out) {
    sphere.project(x, y, Math.max(z, 0), reach, out);
    if (z < 0) {
      out.markPastEdge();
    }
    return true;
  }
}
