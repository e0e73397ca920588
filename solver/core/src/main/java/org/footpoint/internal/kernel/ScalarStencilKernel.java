package org.footpoint.internal.kernel;

/** Plain Java, with eight sums in registers to hide the latency of addition. */
final class ScalarStencilKernel implements StencilKernel {
  /** Adding this rounds a number to an integer, which the sum's low bits then hold. */
  static final double ROUNDER = 0x1.8p52;

  /** The value of an int's high half. */
  static final double HIGH = 0x1p16;

  @Override
  public int lowest(int[] planes, int count, int[] point, int wanted, int[] heights) {
    int stride = planes.length / 4;
    for (int i = 0; i < count; i++) {
      heights[i] =
          planes[i]
              + planes[stride + i] * point[0]
              + planes[2 * stride + i] * point[1]
              + planes[3 * stride + i] * point[2];
    }
    int bits = 0;
    for (int i = 0; i < count; i++) {
      int lower = 0;
      for (int j = 0; j < count; j++) {
        lower += (heights[j] - heights[i]) >>> 31;
      }
      bits |= (lower - wanted) >>> 31 << i;
    }
    return bits;
  }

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
  public void combineTwo(double[] matrix, int rows, int width, double[][] sides, double[][] out) {
    double[] a = sides[0];
    double[] b = sides[1];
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
      storeFour(out[0], column, a0, a1, a2, a3);
      storeFour(out[1], column, b0, b1, b2, b3);
    }
  }

  @Override
  public void combineThree(double[] matrix, int rows, int width, double[][] sides, double[][] out) {
    combineTwo(matrix, rows, width, sides, out);
    combine(matrix, rows, width, sides[2], out[2]);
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
  public void multiplyFour(
      double[] weights, int from, int size, int[] columns, int at, double[] values, double[] sums) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = 0; i < size; i++) {
      double weight = weights[from + i];
      int place = 4 * columns[at + i];
      a += weight * values[place];
      b += weight * values[place + 1];
      c += weight * values[place + 2];
      d += weight * values[place + 3];
    }
    sums[0] = a;
    sums[1] = b;
    sums[2] = c;
    sums[3] = d;
  }

  @Override
  public double largest(double[] values, int from, int to) {
    return largestOf(values, from, to);
  }

  /** Compares bit patterns, which spares the care for NaN and −0. */
  static double largestOf(double[] values, int from, int to) {
    long largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  @Override
  public void pack(
      double[] first,
      double toFirst,
      double[] second,
      double toSecond,
      int from,
      int to,
      long[] out) {
    for (int i = from; i < to; i++) {
      out[i - from] = packed(first[i] * toFirst, second[i] * toSecond);
    }
  }

  static long packed(double first, double second) {
    double low = second + ROUNDER;
    double high = first - (low - ROUNDER) / HIGH + ROUNDER;
    return (Double.doubleToRawLongBits(high) << 16) + Double.doubleToRawLongBits(low);
  }

  @Override
  public void subtract(double[] target, double factor, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] -= factor * source[i];
    }
  }
}
