package org.footpoint.io.internal.picture;

/** A point or a direction in space. */
public record Vec(double x, double y, double z) {
  /** One of an array's x, y, z triples. */
  public static Vec at(double[] triples, int index) {
    return new Vec(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]);
  }

  /** This plus a multiple of another. */
  public Vec plus(double factor, Vec other) {
    return new Vec(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  /** This less another. */
  public Vec minus(Vec other) {
    return plus(-1, other);
  }

  /** A multiple. */
  public Vec times(double factor) {
    return new Vec(factor * x, factor * y, factor * z);
  }

  /** The scalar product. */
  public double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The vector product. */
  public Vec cross(Vec other) {
    return new Vec(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The length. */
  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The direction; zero stays zero. */
  public Vec unit() {
    return times(1 / Math.max(length(), Double.MIN_NORMAL));
  }
}
