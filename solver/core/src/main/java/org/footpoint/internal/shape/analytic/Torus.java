package org.footpoint.internal.shape.analytic;

import org.footpoint.geometry.Box;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;

/** A torus around the z axis, with {@code minor < major}. */
public record Torus(double major, double minor) implements Surface, Projector {
  @Override
  public int dimension() {
    return 3;
  }

  @Override
  public Box bounds() {
    double outer = major + minor;
    return new Box(-outer, -outer, -minor, outer, outer, minor);
  }

  @Override
  public double approximateArea() {
    return 4 * Math.PI * Math.PI * major * minor;
  }

  @Override
  public double[] seeds(double spacing) {
    return new double[] {major + minor, 0, 0};
  }

  @Override
  public Projector projector() {
    return this;
  }

  @Override
  public boolean project(double x, double y, double z, double reach, ClosestPoint out) {
    double fromAxis = Math.sqrt(x * x + y * y);
    boolean onAxis = fromAxis <= Math.ulp(major);
    double cosAround = onAxis ? 1 : x / fromAxis;
    double sinAround = onAxis ? 0 : y / fromAxis;
    double outward = fromAxis - major;
    double fromCore = Math.sqrt(outward * outward + z * z);
    boolean onCore = fromCore <= Math.ulp(minor);
    double cos = onCore ? 1 : outward / fromCore;
    double sin = onCore ? 0 : z / fromCore;
    double ring = major + minor * cos;
    out.setPosition(ring * cosAround, ring * sinAround, minor * sin);
    out.setNormal(cos * cosAround, cos * sinAround, sin);
    out.setCurvature(-1 / minor - cos / ring);
    return true;
  }
}
