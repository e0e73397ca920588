package org.footpoint.internal.stencil;

import java.util.Arrays;

/** The monomials up to a degree, and their derivatives, at one point after another. */
final class Monomials {
  private final int[][] exponents;

  /** The Laplacian as triples: a term, a lower term in its Laplacian, and the multiple. */
  private final int[] bends;

  /** By axis, then x^e and e·x^(e−1), for each exponent e. */
  private final double[][][] factors;

  Monomials(StencilShape shape) {
    int degree = shape.degree();
    exponents = new int[3][shape.terms()];
    factors = new double[3][2][degree + 1];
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
    bends = findBends(exponents);
  }

  private static int[] findBends(int[][] exponents) {
    int terms = exponents[0].length;
    int[] found = new int[9 * terms];
    int count = 0;
    for (int term = 0; term < terms; term++) {
      for (int lower = 0; lower < term; lower++) {
        int a = exponents[0][term] - exponents[0][lower];
        int b = exponents[1][term] - exponents[1][lower];
        int c = exponents[2][term] - exponents[2][lower];
        if (a + b + c == 2 && a * a + b * b + c * c == 4) {
          int power = exponents[a == 2 ? 0 : b == 2 ? 1 : 2][term];
          found[count++] = term;
          found[count++] = lower;
          found[count++] = power * (power - 1);
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  int degreeOf(int term) {
    return exponents[0][term] + exponents[1][term] + exponents[2][term];
  }

  void moveTo(double[] point) {
    for (int axis = 0; axis < 3; axis++) {
      double[] value = factors[axis][0];
      double[] slope = factors[axis][1];

      value[0] = 1;
      for (int e = 1; e < value.length; e++) {
        value[e] = value[e - 1] * point[axis];
        slope[e] = e * value[e - 1];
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
    values(values, at);
    for (int term = 0; term < exponents[0].length; term++) {
      laplacians[at + term] = 0;
    }
    for (int i = 0; i < bends.length; i += 3) {
      laplacians[at + bends[i]] += scale * bends[i + 2] * values[at + bends[i + 1]];
    }
  }
}
