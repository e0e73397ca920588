package org.footpoint.internal.kernel;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The batched dense algebra with a system in each lane. No vector crosses a method's boundary and
 * each method is short, because C2 boxes vectors once it stops inlining.
 */
final class VectorLaneKernel implements LaneKernel {
  private static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = D.length();

  /** Returns the interface, so that verifying a caller does not load the Vector API. */
  static LaneKernel create() {
    return new VectorLaneKernel();
  }

  @Override
  public void multiply(
      double[] a, int aAt, double[] b, int bAt, double[] out, int outAt, int length) {
    for (int i = 0; i < length * LANES; i += WIDTH) {
      DoubleVector.fromArray(D, a, aAt * LANES + i)
          .mul(DoubleVector.fromArray(D, b, bAt * LANES + i))
          .intoArray(out, outAt * LANES + i);
    }
  }

  @Override
  public void subtract(
      double[] y, int yAt, double[] x, int xAt, int length, double[] factor, int at) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector f = DoubleVector.fromArray(D, factor, at * LANES + lane).neg();
      for (int i = lane; i < length * LANES; i += LANES) {
        DoubleVector.fromArray(D, x, xAt * LANES + i)
            .fma(f, DoubleVector.fromArray(D, y, yAt * LANES + i))
            .intoArray(y, yAt * LANES + i);
      }
    }
  }

  @Override
  public void subtractDot(
      double[] y, int yAt, double[] a, int aAt, double[] b, int bAt, int length) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(D);
      for (int i = lane; i < length * LANES; i += LANES) {
        sum =
            DoubleVector.fromArray(D, a, aAt * LANES + i)
                .fma(DoubleVector.fromArray(D, b, bAt * LANES + i), sum);
      }
      DoubleVector.fromArray(D, y, yAt * LANES + lane).sub(sum).intoArray(y, yAt * LANES + lane);
    }
  }

  @Override
  public void radial(
      double[] s, double[] t, int centre, int from, int to, int k, double[] out, int at) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector s0 = DoubleVector.fromArray(D, s, centre * LANES + lane);
      DoubleVector t0 = DoubleVector.fromArray(D, t, centre * LANES + lane);
      DoubleVector one = DoubleVector.broadcast(D, 1.0);
      DoubleVector second = DoubleVector.broadcast(D, (double) (k >> 1 & 1));
      DoubleVector fourth = DoubleVector.broadcast(D, (double) (k >> 2 & 1));
      DoubleVector eighth = DoubleVector.broadcast(D, (double) (k >> 3 & 1));
      for (int i = from * LANES + lane; i < to * LANES; i += LANES) {
        DoubleVector ds = DoubleVector.fromArray(D, s, i).sub(s0);
        DoubleVector dt = DoubleVector.fromArray(D, t, i).sub(t0);
        DoubleVector squared = ds.fma(ds, dt.mul(dt));
        // Each bit of k makes its factor a power of r, or else 1. An inner loop would cost more.
        DoubleVector value = squared.sqrt().mul(squared.fma(second, one.sub(second)));
        DoubleVector power = squared.mul(squared);
        value = value.mul(power.fma(fourth, one.sub(fourth)));
        value.mul(power.mul(power).fma(eighth, one.sub(eighth))).intoArray(out, at * LANES + i);
      }
    }
  }

  @Override
  public void householder(double[] x, int at, int length, double[] inverse, int inverseAt) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      int first = at * LANES + lane;
      int end = (at + length) * LANES;
      DoubleVector sum = DoubleVector.zero(D);
      for (int i = first; i < end; i += LANES) {
        DoubleVector entry = DoubleVector.fromArray(D, x, i);
        sum = entry.fma(entry, sum);
      }
      DoubleVector head = DoubleVector.fromArray(D, x, first);
      DoubleVector norm = sum.sqrt();
      DoubleVector signed =
          norm.blend(norm.neg(), head.compare(VectorOperators.LT, DoubleVector.zero(D)));
      DoubleVector one = DoubleVector.broadcast(D, 1.0);
      one.div(signed).neg().intoArray(inverse, inverseAt * LANES + lane);
      head = head.add(signed);
      head.intoArray(x, first);
      DoubleVector scale = one.div(signed.mul(head).sqrt());
      for (int i = first; i < end; i += LANES) {
        DoubleVector.fromArray(D, x, i).mul(scale).intoArray(x, i);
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
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      int column = 0;
      for (; column + 1 < columns; column += 2) {
        int first = (yAt + column * stride) * LANES + lane;
        // The products pass through memory: C2 may box a loop's result that a second loop reads.
        negateTwoProducts(
            v, vAt * LANES + lane, length * LANES, y, first, first + stride * LANES, work);
        addTwoMultiples(
            v, vAt * LANES + lane, length * LANES, y, first, first + stride * LANES, work);
      }
      if (column < columns) {
        reflectOne(
            v, vAt * LANES + lane, length * LANES, y, (yAt + column * stride) * LANES + lane);
      }
    }
  }

  private void reflectOne(double[] v, int from, int end, double[] y, int first) {
    DoubleVector sum = DoubleVector.zero(D);
    for (int i = 0; i < end; i += LANES) {
      sum =
          DoubleVector.fromArray(D, v, from + i).fma(DoubleVector.fromArray(D, y, first + i), sum);
    }
    sum = sum.neg();
    for (int i = 0; i < end; i += LANES) {
      DoubleVector.fromArray(D, v, from + i)
          .fma(sum, DoubleVector.fromArray(D, y, first + i))
          .intoArray(y, first + i);
    }
  }

  private void negateTwoProducts(
      double[] v, int from, int end, double[] y, int first, int second, double[] out) {
    DoubleVector a = DoubleVector.zero(D);
    DoubleVector b = a;
    for (int i = 0; i < end; i += LANES) {
      DoubleVector vi = DoubleVector.fromArray(D, v, from + i);
      a = vi.fma(DoubleVector.fromArray(D, y, first + i), a);
      b = vi.fma(DoubleVector.fromArray(D, y, second + i), b);
    }
    DoubleVector.zero(D).sub(a).intoArray(out, 0);
    DoubleVector.zero(D).sub(b).intoArray(out, LANES);
  }

  private void addTwoMultiples(
      double[] v, int from, int end, double[] y, int first, int second, double[] factors) {
    DoubleVector a = DoubleVector.fromArray(D, factors, 0);
    DoubleVector b = DoubleVector.fromArray(D, factors, LANES);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector vi = DoubleVector.fromArray(D, v, from + i);
      vi.fma(a, DoubleVector.fromArray(D, y, first + i)).intoArray(y, first + i);
      vi.fma(b, DoubleVector.fromArray(D, y, second + i)).intoArray(y, second + i);
    }
  }

  /** With w = −Av + ½(vᵀAv)v, the result is A + vwᵀ + wvᵀ. */
  @Override
  public void reflectSymmetric(
      double[] v, int vAt, int length, double[] a, int aAt, double[] work) {
    int end = length * LANES;
    Arrays.fill(work, 0, end, 0);
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      int first = vAt * LANES + lane;
      int odd = length % 2 * LANES;
      int start = aAt * LANES + lane;
      // Columns go in pairs, to halve the loads of v and w. An odd column goes first, alone.
      if (odd > 0) {
        multiplyOne(v, first, end, a, start, work, lane);
      }
      for (int j = odd, column = start + length % 2 * (end - LANES); j < end; j += 2 * LANES) {
        multiplyTwo(v, first + j, end - j, a, column + j, work, lane + j);
        column += 2 * (end - j) - 3 * LANES;
      }
      project(v, first, end, work, lane);
      if (odd > 0) {
        updateOne(v, first, end, a, start, work, lane);
      }
      for (int j = odd, column = start + length % 2 * (end - LANES); j < end; j += 2 * LANES) {
        updateTwo(v, first + j, end - j, a, column + j, work, lane + j);
        column += 2 * (end - j) - 3 * LANES;
      }
    }
  }

  /** Adds to w the part of Av that comes from the column with its diagonal entry at {@code at}. */
  private void multiplyOne(double[] v, int vAt, int end, double[] a, int at, double[] w, int wAt) {
    DoubleVector v0 = DoubleVector.fromArray(D, v, vAt);
    DoubleVector sum = DoubleVector.fromArray(D, a, at).fma(v0, DoubleVector.fromArray(D, w, wAt));
    for (int i = LANES; i < end; i += LANES) {
      DoubleVector entry = DoubleVector.fromArray(D, a, at + i);
      sum = entry.fma(DoubleVector.fromArray(D, v, vAt + i), sum);
      entry.fma(v0, DoubleVector.fromArray(D, w, wAt + i)).intoArray(w, wAt + i);
    }
    sum.intoArray(w, wAt);
  }

  /** The same for that column and the next. */
  private void multiplyTwo(double[] v, int vAt, int end, double[] a, int at, double[] w, int wAt) {
    int next = at + end - LANES;
    DoubleVector v0 = DoubleVector.fromArray(D, v, vAt);
    DoubleVector v1 = DoubleVector.fromArray(D, v, vAt + LANES);
    DoubleVector corner = DoubleVector.fromArray(D, a, at + LANES);
    DoubleVector sum0 =
        DoubleVector.fromArray(D, a, at).fma(v0, corner.fma(v1, DoubleVector.fromArray(D, w, wAt)));
    DoubleVector sum1 =
        DoubleVector.fromArray(D, a, next + LANES)
            .fma(v1, corner.fma(v0, DoubleVector.fromArray(D, w, wAt + LANES)));
    for (int i = 2 * LANES; i < end; i += LANES) {
      DoubleVector a0 = DoubleVector.fromArray(D, a, at + i);
      DoubleVector a1 = DoubleVector.fromArray(D, a, next + i);
      DoubleVector vi = DoubleVector.fromArray(D, v, vAt + i);
      sum0 = a0.fma(vi, sum0);
      sum1 = a1.fma(vi, sum1);
      a0.fma(v0, a1.fma(v1, DoubleVector.fromArray(D, w, wAt + i))).intoArray(w, wAt + i);
    }
    sum0.intoArray(w, wAt);
    sum1.intoArray(w, wAt + LANES);
  }

  private void project(double[] v, int first, int end, double[] work, int lane) {
    DoubleVector sum = DoubleVector.zero(D);
    for (int i = 0; i < end; i += LANES) {
      sum =
          DoubleVector.fromArray(D, v, first + i)
              .fma(DoubleVector.fromArray(D, work, lane + i), sum);
    }
    sum = sum.mul(DoubleVector.broadcast(D, 0.5));
    for (int i = 0; i < end; i += LANES) {
      DoubleVector.fromArray(D, v, first + i)
          .mul(sum)
          .sub(DoubleVector.fromArray(D, work, lane + i))
          .intoArray(work, lane + i);
    }
  }

  /** Adds vwᵀ + wvᵀ to the column with its diagonal entry at {@code at}. */
  private void updateOne(double[] v, int vAt, int end, double[] a, int at, double[] w, int wAt) {
    DoubleVector v0 = DoubleVector.fromArray(D, v, vAt);
    DoubleVector w0 = DoubleVector.fromArray(D, w, wAt);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector entry =
          DoubleVector.fromArray(D, v, vAt + i).fma(w0, DoubleVector.fromArray(D, a, at + i));
      DoubleVector.fromArray(D, w, wAt + i).fma(v0, entry).intoArray(a, at + i);
    }
  }

  /** The same for that column and the next. */
  private void updateTwo(double[] v, int vAt, int end, double[] a, int at, double[] w, int wAt) {
    int next = at + end - LANES;
    DoubleVector v0 = DoubleVector.fromArray(D, v, vAt);
    DoubleVector w0 = DoubleVector.fromArray(D, w, wAt);
    DoubleVector v1 = DoubleVector.fromArray(D, v, vAt + LANES);
    DoubleVector w1 = DoubleVector.fromArray(D, w, wAt + LANES);
    v0.add(v0).fma(w0, DoubleVector.fromArray(D, a, at)).intoArray(a, at);
    for (int i = LANES; i < end; i += LANES) {
      DoubleVector vi = DoubleVector.fromArray(D, v, vAt + i);
      DoubleVector wi = DoubleVector.fromArray(D, w, wAt + i);
      vi.fma(w0, wi.fma(v0, DoubleVector.fromArray(D, a, at + i))).intoArray(a, at + i);
      vi.fma(w1, wi.fma(v1, DoubleVector.fromArray(D, a, next + i))).intoArray(a, next + i);
    }
  }
}
