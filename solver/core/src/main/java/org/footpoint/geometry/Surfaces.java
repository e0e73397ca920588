package org.footpoint.geometry;

import org.footpoint.error.InputException;
import org.footpoint.internal.shape.analytic.Ellipsoid;
import org.footpoint.internal.shape.analytic.Hemisphere;
import org.footpoint.internal.shape.analytic.Sphere;
import org.footpoint.internal.shape.analytic.Torus;
import org.footpoint.internal.shape.analytic.Translated;

/**
 * Makes surfaces. Named shapes are centred on the origin; {@link #translated} moves them. A size
 * that makes no sense throws an {@link InputException}.
 */
public final class Surfaces {
  private Surfaces() {}

  /** A circle in the plane z = 0. */
  public static Surface circle(double radius) {
    return new Sphere(2, positive("radius", radius));
  }

  /** A sphere. */
  public static Surface sphere(double radius) {
    return new Sphere(3, positive("radius", radius));
  }

  /** The half of a sphere that has z ≥ 0: an open surface, whose edge is the equator. */
  public static Surface hemisphere(double radius) {
    return new Hemisphere(positive("radius", radius));
  }

  /** An ellipse in the plane z = 0, with semi-axes along x and y. */
  public static Surface ellipse(double a, double b) {
    return new Ellipsoid(positive("axes", a), positive("axes", b));
  }

  /** An ellipsoid with semi-axes along x, y and z. */
  public static Surface ellipsoid(double a, double b, double c) {
    return new Ellipsoid(positive("axes", a), positive("axes", b), positive("axes", c));
  }

  /** The points at distance {@code minor} from the circle of radius {@code major} in z = 0. */
  public static Surface torus(double major, double minor) {
    requireBelow("minor", positive("minor", minor), "major", positive("major", major));
    return new Torus(major, minor);
  }

  /** A surface moved by (x, y, z). A curve must stay in its plane. */
  public static Surface translated(Surface surface, double x, double y, double z) {
    if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
      throw InputException.at(
          "surface.center", "the center must be finite, not (" + x + ", " + y + ", " + z + ")");
    }
    if (surface.dimension() == 2 && z != 0) {
      throw InputException.at("surface.center", "a curve lies in the plane z = 0, not z = " + z);
    }
    return x == 0 && y == 0 && z == 0 ? surface : new Translated(surface, x, y, z);
  }

  private static double positive(String key, double size) {
    if (!(size > 0 && Double.isFinite(size))) {
      throw InputException.at("surface." + key, key + " must be positive and finite, not " + size);
    }
    return size;
  }

  private static void requireBelow(String key, double size, String limitName, double limit) {
    if (!(size < limit)) {
      throw InputException.at(
          "surface." + key,
          key + " (" + size + ") must be less than " + limitName + " (" + limit
              + "), or the surface meets itself");
    }
  }
}
