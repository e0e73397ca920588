package org.footpoint.internal.kernel;

/** Plain Java, with eight sums in registers to hide the latency of addition. */
final class ScalarStencilKernel implements StencilKernel {
  @Override
  public void radial(
      double[][] nodes, int length, double[] point, int power, double[] high, double[] low) {
    double[] xs = nodes[0];
    double[] ys = nodes[1];
    double[] zs = nodes[2];
    for (int i = 0; i < length; i++) {
      double x = xs[i] - point[0];
      double y = ys[i] - point[1];
      double z = zs[i] - point[2];
      double squared = x * x + y * y + z * z;
      double value = Math.sqrt(squared);
      for (int k = 3; k < power; k += 2) {
        value *= squared;
      }
      low[i] = value;
      high[i] = value * squared;
    }
  }

  @Override
  public void combine(double[] matrix, int rows, int width, double[] a, double[] out) {
    for (int column = 0; column < width; column += 4) {
      double a0 = 0;
      double a1 = 0;
      double a2 = 0;
      double a3 = 0;
      for (int row = 0, at = column; row < rows; row++, at += width) {
        a0 += a[row] * matrix[at];
        a1 += a[row] * matrix[at + 1];
        a2 += a[row] * matrix[at + 2];
        a3 += a[row] * matrix[at + 3];
      }
      storeFour(out, column, a0, a1, a2, a3);
    }
  }

  @Override
  public void combine(
      double[] matrix, int rows, int width, double[] a, double[] b, double[] outA, double[] outB) {
    for (int column = 0; column < width; column += 4) {
      double a0 = 0;
      double a1 = 0;
      double a2 = 0;
      double a3 = 0;
      double b0 = 0;
      double b1 = 0;
      double b2 = 0;
      double b3 = 0;
      for (int row = 0, at = column; row < rows; row++, at += width) {
        a0 += a[row] * matrix[at];
        b0 += b[row] * matrix[at];
        a1 += a[row] * matrix[at + 1];
        b1 += b[row] * matrix[at + 1];
        a2 += a[row] * matrix[at + 2];
        b2 += b[row] * matrix[at + 2];
        a3 += a[row] * matrix[at + 3];
        b3 += b[row] * matrix[at + 3];
      }
      storeFour(outA, column, a0, a1, a2, a3);
      storeFour(outB, column, b0, b1, b2, b3);
    }
  }

  private static void storeFour(double[] out, int at, double s0, double s1, double s2, double s3) {
    out[at] = s0;
    out[at + 1] = s1;
    out[at + 2] = s2;
    out[at + 3] = s3;
  }

  @Override
  public double store(double[] weights, int size, double factor, double[] out, int at) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < size; i += 2) {
      double first = factor * weights[i];
      double second = factor * weights[i + 1];
      out[at + i] = first;
      out[at + i + 1] = second;
      even += first;
      odd += second;
    }
    if (i < size) {
      out[at + i] = factor * weights[i];
      even += out[at + i];
    }
    return even + odd;
  }

  @Override
  public void subtract(double[] target, double factor, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] -= factor * source[i];
    }
  }
}
