package org.footpoint.internal.kernel;

/**
 * Dense linear algebra on {@link #LANES} independent small systems at once. An array is a sequence
 * of entries, and an entry holds one number for each system. Places and lengths count entries.
 */
public interface LaneKernel {
  /** The number of systems. More than fill a vector would only crowd the cache. */
  int LANES = Kernels.vectorBits() == 512 ? 8 : 4;

  /** Sets out[i] = a[i]·b[i] for {@code length} entries from the given places. */
  void multiply(double[] a, int aAt, double[] b, int bAt, double[] out, int outAt, int length);

  /** Subtracts factor·x from y, where the factor is one entry. */
  void subtract(double[] y, int yAt, double[] x, int xAt, int length, double[] factor, int at);

  /** Subtracts the dot product of a and b from one entry of y. */
  void subtractDot(double[] y, int yAt, double[] a, int aAt, double[] b, int bAt, int length);

  /**
   * Sets out[at + i] to rᵏ for {@code from ≤ i < to}, where r is the distance between the points i
   * and {@code centre} of the plane (s, t), and the power k is odd and below 16.
   */
  void radial(double[] s, double[] t, int centre, int from, int to, int k, double[] out, int at);

  /**
   * Replaces x by the v for which (I − vvᵀ)x is a multiple of the first unit vector, and stores the
   * inverse of that multiple.
   */
  void householder(double[] x, int at, int length, double[] inverse, int inverseAt);

  /**
   * Applies I − vvᵀ to some columns, which start {@code stride} entries apart. Work needs two
   * entries.
   */
  void reflect(
      double[] v, int vAt, int length, double[] y, int yAt, int columns, int stride, double[] work);

  /**
   * Replaces a symmetric matrix A by (I − vvᵀ)A(I − vvᵀ).
   *
   * @param a holds the lower triangle, column after column, from {@code aAt} on
   * @param work scratch of {@code length} entries
   */
  void reflectSymmetric(double[] v, int vAt, int length, double[] a, int aAt, double[] work);
}
