package org.footpoint.internal.kernel;

import java.util.Arrays;

/** The batched dense algebra, one system after another. */
final class ScalarLaneKernel implements LaneKernel {
  @Override
  public void multiply(
      double[] a, int aAt, double[] b, int bAt, double[] out, int outAt, int length) {
    for (int i = 0; i < length * LANES; i++) {
      out[outAt * LANES + i] = a[aAt * LANES + i] * b[bAt * LANES + i];
    }
  }

  @Override
  public void subtract(
      double[] y, int yAt, double[] x, int xAt, int length, double[] factor, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      subtract(y, yAt * LANES + lane, x, xAt * LANES + lane, length, factor[at * LANES + lane]);
    }
  }

  private static void subtract(double[] y, int yAt, double[] x, int xAt, int length, double f) {
    for (int i = 0; i < length * LANES; i += LANES) {
      y[yAt + i] -= f * x[xAt + i];
    }
  }

  @Override
  public void subtractDot(
      double[] y, int yAt, double[] a, int aAt, double[] b, int bAt, int length) {
    for (int lane = 0; lane < LANES; lane++) {
      y[yAt * LANES + lane] -= dot(a, aAt * LANES + lane, b, bAt * LANES + lane, length);
    }
  }

  private static double dot(double[] a, int aAt, double[] b, int bAt, int length) {
    double sum = 0;
    for (int i = 0; i < length * LANES; i += LANES) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public void radial(
      double[] s, double[] t, int centre, int from, int to, int k, double[] out, int at) {
    for (int i = from * LANES; i < to * LANES; i++) {
      double ds = s[i] - s[centre * LANES + i % LANES];
      double dt = t[i] - t[centre * LANES + i % LANES];
      double squared = ds * ds + dt * dt;
      double value = Math.sqrt(squared);
      for (int power = 1; power < k; power += 2) {
        value *= squared;
      }
      out[at * LANES + i] = value;
    }
  }

  @Override
  public void householder(double[] x, int at, int length, double[] inverse, int inverseAt) {
    for (int lane = 0; lane < LANES; lane++) {
      int first = at * LANES + lane;
      double norm = Math.sqrt(dot(x, first, x, first, length));
      double signed = x[first] < 0 ? -norm : norm;
      inverse[inverseAt * LANES + lane] = -1 / signed;
      x[first] += signed;
      double scale = 1 / Math.sqrt(signed * x[first]);
      for (int i = 0; i < length * LANES; i += LANES) {
        x[first + i] *= scale;
      }
    }
  }

  @Override
  public void reflect(
      double[] v,
      int vAt,
      int length,
      double[] y,
      int yAt,
      int columns,
      int stride,
      double[] work) {
    for (int column = 0; column < columns; column++) {
      for (int lane = 0; lane < LANES; lane++) {
        int from = vAt * LANES + lane;
        int to = (yAt + column * stride) * LANES + lane;
        subtract(y, to, v, from, length, dot(v, from, y, to, length));
      }
    }
  }

  @Override
  public void reflectSymmetric(
      double[] v, int vAt, int length, double[] a, int aAt, double[] work) {
    int end = length * LANES;
    Arrays.fill(work, 0, end, 0);
    for (int lane = 0; lane < LANES; lane++) {
      int first = vAt * LANES + lane;
      for (int j = 0, column = aAt * LANES + lane; j < end; j += LANES, column += end - j) {
        double vj = v[first + j];
        double sum = a[column + j] * vj;
        for (int i = j + LANES; i < end; i += LANES) {
          sum += a[column + i] * v[first + i];
          work[lane + i] += a[column + i] * vj;
        }
        work[lane + j] += sum;
      }
      subtract(work, lane, v, first, length, 0.5 * dot(v, first, work, lane, length));
      for (int j = 0, column = aAt * LANES + lane; j < end; j += LANES, column += end - j) {
        double vj = v[first + j];
        double wj = work[lane + j];
        for (int i = j; i < end; i += LANES) {
          a[column + i] -= v[first + i] * wj + work[lane + i] * vj;
        }
      }
    }
  }
}
