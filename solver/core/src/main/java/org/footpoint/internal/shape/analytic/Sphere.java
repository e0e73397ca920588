package org.footpoint.internal.shape.analytic;

import org.footpoint.geometry.Box;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;

/** A sphere about the origin, or in two dimensions a circle. */
public record Sphere(int dimension, double radius) implements Surface, Projector {
  @Override
  public Box bounds() {
    double depth = dimension == 3 ? radius : 0;
    return new Box(-radius, -radius, 0 - depth, radius, radius, depth);
  }

  @Override
  public double approximateArea() {
    return dimension == 3 ? 4 * Math.PI * radius * radius : 2 * Math.PI * radius;
  }

  @Override
  public double[] seeds(double spacing) {
    return new double[] {radius, 0, 0};
  }

  @Override
  public Projector projector() {
    return this;
  }

  @Override
  public boolean project(double x, double y, double z, double reach, ClosestPoint out) {
    double height = dimension == 3 ? z : 0;
    double length = Math.sqrt(x * x + y * y + height * height);
    if (length > Math.ulp(radius)) {
      out.setNormal(x / length, y / length, height / length);
    } else {
      out.setNormal(1, 0, 0);
    }
    out.setPosition(radius * out.normal(0), radius * out.normal(1), radius * out.normal(2));
    out.setCurvature((1 - dimension) / radius);
    return true;
  }
}
