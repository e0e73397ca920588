package org.footpoint.internal.stencil;

/** The monomials up to a degree, and their derivatives, at one point after another. */
final class Monomials {
  private final int[][] exponents;

  /** By axis, then x^e, e·x^(e−1) and e(e−1)·x^(e−2), for each exponent e. */
  private final double[][][] factors;

  Monomials(StencilShape shape) {
    int degree = shape.degree();
    exponents = new int[3][shape.terms()];
    factors = new double[3][3][degree + 1];
    int term = 0;
    for (int c = 0; c <= (shape.dimension() == 3 ? degree : 0); c++) {
      for (int b = 0; b + c <= degree; b++) {
        for (int a = 0; a + b + c <= degree; a++, term++) {
          exponents[0][term] = a;
          exponents[1][term] = b;
          exponents[2][term] = c;
        }
      }
    }
  }

  int degreeOf(int term) {
    return exponents[0][term] + exponents[1][term] + exponents[2][term];
  }

  void moveTo(double[] point) {
    for (int axis = 0; axis < 3; axis++) {
      double[] value = factors[axis][0];
      double[] slope = factors[axis][1];
      double[] bend = factors[axis][2];
      value[0] = 1;
      for (int e = 1; e < value.length; e++) {
        value[e] = value[e - 1] * point[axis];
        slope[e] = e * value[e - 1];
        bend[e] = e * slope[e - 1];
      }
    }
  }

  void values(double[] out, int at) {
    products(factors[0][0], factors[1][0], factors[2][0], out, at);
  }

  void derivatives(int axis, double[] out, int at) {
    products(
        factors[0][axis == 0 ? 1 : 0],
        factors[1][axis == 1 ? 1 : 0],
        factors[2][axis == 2 ? 1 : 0],
        out,
        at);
  }

  private void products(double[] x, double[] y, double[] z, double[] out, int at) {
    for (int term = 0; term < exponents[0].length; term++) {
      out[at + term] = x[exponents[0][term]] * y[exponents[1][term]] * z[exponents[2][term]];
    }
  }

  /** The values, and the Laplacians times a scale. */
  void valuesAndLaplacians(double[] values, double[] laplacians, double scale, int at) {
    double[] xs = factors[0][0];
    double[] ys = factors[1][0];
    double[] zs = factors[2][0];
    double[] xBends = factors[0][2];
    double[] yBends = factors[1][2];
    double[] zBends = factors[2][2];
    for (int term = 0; term < exponents[0].length; term++) {
      int a = exponents[0][term];
      int b = exponents[1][term];
      int c = exponents[2][term];
      double yz = ys[b] * zs[c];
      values[at + term] = xs[a] * yz;
      laplacians[at + term] =
          scale * (xBends[a] * yz + xs[a] * (yBends[b] * zs[c] + ys[b] * zBends[c]));
    }
  }
}
