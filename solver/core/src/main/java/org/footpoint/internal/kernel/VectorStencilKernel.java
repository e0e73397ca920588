package org.footpoint.internal.kernel;

import static org.footpoint.internal.kernel.ScalarStencilKernel.HIGH;
import static org.footpoint.internal.kernel.ScalarStencilKernel.ROUNDER;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API. A tile is five vectors wide, which is a whole default stencil at 512 bits. */
final class VectorStencilKernel implements StencilKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int[] BITS = IntStream.range(0, Integer.SIZE).map(i -> 1 << i).toArray();

  /** Returns the interface, so that verifying a caller does not load this class. */
  static StencilKernel create() {
    return new VectorStencilKernel();
  }

  static int bits() {
    return IntVector.SPECIES_PREFERRED.vectorBitSize();
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }

  @Override
  public int lowest(int[] planes, int count, int[] point, int wanted, int[] heights) {
    int stride = planes.length / 4;
    for (int i = 0; i < count; i += INTS.length()) {
      IntVector.fromArray(INTS, planes, i)
          .add(IntVector.fromArray(INTS, planes, stride + i).mul(point[0]))
          .add(IntVector.fromArray(INTS, planes, 2 * stride + i).mul(point[1]))
          .add(IntVector.fromArray(INTS, planes, 3 * stride + i).mul(point[2]))
          .intoArray(heights, i);
    }
    int bits = 0;
    for (int i = 0; i < count; i += INTS.length()) {
      bits |= lowestInStrip(heights, count, i, wanted);
    }
    return bits & (-1 >>> -count);
  }

  private static int lowestInStrip(int[] heights, int count, int first, int wanted) {
    IntVector own = IntVector.fromArray(INTS, heights, first);
    IntVector excess = IntVector.broadcast(INTS, -wanted);
    for (int j = 0; j < count; j++) {
      excess =
          excess.add(
              IntVector.broadcast(INTS, heights[j]).sub(own).lanewise(VectorOperators.LSHR, 31));
    }
    return excess
        .lanewise(VectorOperators.ASHR, 31)
        .and(IntVector.fromArray(INTS, BITS, first))
        .reduceLanes(VectorOperators.OR);
  }

  @Override
  public void radial(
      double[][] nodes, int length, double[] point, int power, double[] high, double[] low) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = load(nodes[0], i).sub(point[0]);
      DoubleVector y = load(nodes[1], i).sub(point[1]);
      DoubleVector z = load(nodes[2], i).sub(point[2]);
      DoubleVector squared = x.fma(x, y.fma(y, z.mul(z)));
      DoubleVector value = squared.sqrt();
      for (int k = 3; k < power; k += 2) {
        value = value.mul(squared);
      }
      value.intoArray(low, i);
      value.mul(squared).intoArray(high, i);
    }
  }

  @Override
  public void combine(double[] matrix, int rows, int width, double[] a, double[] out) {
    for (int column = 0; column < width; column += 5 * LANES) {
      DoubleVector a0 = DoubleVector.zero(SPECIES);
      DoubleVector a1 = a0;
      DoubleVector a2 = a0;
      DoubleVector a3 = a0;
      DoubleVector a4 = a0;
      for (int row = 0, at = column; row < rows; row++, at += width) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, a[row]);
        a0 = load(matrix, at).fma(factor, a0);
        a1 = load(matrix, at + LANES).fma(factor, a1);
        a2 = load(matrix, at + 2 * LANES).fma(factor, a2);
        a3 = load(matrix, at + 3 * LANES).fma(factor, a3);
        a4 = load(matrix, at + 4 * LANES).fma(factor, a4);
      }
      a0.intoArray(out, column);
      a1.intoArray(out, column + LANES);
      a2.intoArray(out, column + 2 * LANES);
      a3.intoArray(out, column + 3 * LANES);
      a4.intoArray(out, column + 4 * LANES);
    }
  }

  @Override
  public void combineTwo(double[] matrix, int rows, int width, double[][] sides, double[][] out) {
    double[] a = sides[0];
    double[] b = sides[1];
    for (int column = 0; column < width; column += 5 * LANES) {
      DoubleVector a0 = DoubleVector.zero(SPECIES);
      DoubleVector a1 = a0;
      DoubleVector a2 = a0;
      DoubleVector a3 = a0;
      DoubleVector a4 = a0;
      DoubleVector b0 = a0;
      DoubleVector b1 = a0;
      DoubleVector b2 = a0;
      DoubleVector b3 = a0;
      DoubleVector b4 = a0;
      for (int row = 0, at = column; row < rows; row++, at += width) {
        DoubleVector factorA = DoubleVector.broadcast(SPECIES, a[row]);
        DoubleVector factorB = DoubleVector.broadcast(SPECIES, b[row]);
        DoubleVector entries = load(matrix, at);
        a0 = entries.fma(factorA, a0);
        b0 = entries.fma(factorB, b0);
        entries = load(matrix, at + LANES);
        a1 = entries.fma(factorA, a1);
        b1 = entries.fma(factorB, b1);
        entries = load(matrix, at + 2 * LANES);
        a2 = entries.fma(factorA, a2);
        b2 = entries.fma(factorB, b2);
        entries = load(matrix, at + 3 * LANES);
        a3 = entries.fma(factorA, a3);
        b3 = entries.fma(factorB, b3);
        entries = load(matrix, at + 4 * LANES);
        a4 = entries.fma(factorA, a4);
        b4 = entries.fma(factorB, b4);
      }
      a0.intoArray(out[0], column);
      a1.intoArray(out[0], column + LANES);
      a2.intoArray(out[0], column + 2 * LANES);
      a3.intoArray(out[0], column + 3 * LANES);
      a4.intoArray(out[0], column + 4 * LANES);
      b0.intoArray(out[1], column);
      b1.intoArray(out[1], column + LANES);
      b2.intoArray(out[1], column + 2 * LANES);
      b3.intoArray(out[1], column + 3 * LANES);
      b4.intoArray(out[1], column + 4 * LANES);
    }
  }

  @Override
  public void combineThree(double[] matrix, int rows, int width, double[][] sides, double[][] out) {
    double[] a = sides[0];
    double[] b = sides[1];
    double[] c = sides[2];
    for (int column = 0; column < width; column += 5 * LANES) {
      DoubleVector a0 = DoubleVector.zero(SPECIES);
      DoubleVector a1 = a0;
      DoubleVector a2 = a0;
      DoubleVector a3 = a0;
      DoubleVector a4 = a0;
      DoubleVector b0 = a0;
      DoubleVector b1 = a0;
      DoubleVector b2 = a0;
      DoubleVector b3 = a0;
      DoubleVector b4 = a0;
      DoubleVector c0 = a0;
      DoubleVector c1 = a0;
      DoubleVector c2 = a0;
      DoubleVector c3 = a0;
      DoubleVector c4 = a0;
      for (int row = 0, at = column; row < rows; row++, at += width) {
        DoubleVector factorA = DoubleVector.broadcast(SPECIES, a[row]);
        DoubleVector factorB = DoubleVector.broadcast(SPECIES, b[row]);
        DoubleVector factorC = DoubleVector.broadcast(SPECIES, c[row]);
        DoubleVector entries = load(matrix, at);
        a0 = entries.fma(factorA, a0);
        b0 = entries.fma(factorB, b0);
        c0 = entries.fma(factorC, c0);
        entries = load(matrix, at + LANES);
        a1 = entries.fma(factorA, a1);
        b1 = entries.fma(factorB, b1);
        c1 = entries.fma(factorC, c1);
        entries = load(matrix, at + 2 * LANES);
        a2 = entries.fma(factorA, a2);
        b2 = entries.fma(factorB, b2);
        c2 = entries.fma(factorC, c2);
        entries = load(matrix, at + 3 * LANES);
        a3 = entries.fma(factorA, a3);
        b3 = entries.fma(factorB, b3);
        c3 = entries.fma(factorC, c3);
        entries = load(matrix, at + 4 * LANES);
        a4 = entries.fma(factorA, a4);
        b4 = entries.fma(factorB, b4);
        c4 = entries.fma(factorC, c4);
      }
      a0.intoArray(out[0], column);
      a1.intoArray(out[0], column + LANES);
      a2.intoArray(out[0], column + 2 * LANES);
      a3.intoArray(out[0], column + 3 * LANES);
      a4.intoArray(out[0], column + 4 * LANES);
      b0.intoArray(out[1], column);
      b1.intoArray(out[1], column + LANES);
      b2.intoArray(out[1], column + 2 * LANES);
      b3.intoArray(out[1], column + 3 * LANES);
      b4.intoArray(out[1], column + 4 * LANES);
      c0.intoArray(out[2], column);
      c1.intoArray(out[2], column + LANES);
      c2.intoArray(out[2], column + 2 * LANES);
      c3.intoArray(out[2], column + 3 * LANES);
      c4.intoArray(out[2], column + 4 * LANES);
    }
  }

  @Override
  public double store(double[] weights, int size, double factor, double[] out, int at) {
    int whole = size - size % LANES;
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector scaled = load(weights, i).mul(factor);
      scaled.intoArray(out, at + i);
      sums = sums.add(scaled);
    }
    double sum = 0;
    for (int i = whole; i < size; i++) {
      out[at + i] = factor * weights[i];
      sum += out[at + i];
    }
    sums.intoArray(weights, 0);
    double other = 0;
    for (int lane = 0; lane < LANES; lane += 2) {
      sum += weights[lane];
      other += weights[lane + 1];
    }
    return sum + other;
  }

  @Override
  public void multiplyFour(
      double[] weights, int from, int size, int[] columns, int at, double[] values, double[] sums) {
    // Half of a wide vector is wasted, but a second species would make C2 box the vectors of both.
    for (int lane = 0; lane < 4; lane += LANES) {
      multiplyStrip(weights, from, size, columns, at, values, lane, sums);
    }
  }

  private static void multiplyStrip(
      double[] weights,
      int from,
      int size,
      int[] columns,
      int at,
      double[] values,
      int lane,
      double[] sums) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int i = 0; i < size - 1; i += 2) {
      even =
          load(values, 4 * columns[at + i] + lane)
              .fma(DoubleVector.broadcast(SPECIES, weights[from + i]), even);
      odd =
          load(values, 4 * columns[at + i + 1] + lane)
              .fma(DoubleVector.broadcast(SPECIES, weights[from + i + 1]), odd);
    }
    double last = size % 2 == 0 ? 0 : weights[from + size - 1];
    load(values, 4 * columns[at + size - 1] + lane)
        .mul(last)
        .add(even.add(odd))
        .intoArray(sums, lane);
  }

  @Override
  public double largest(double[] values, int from, int to) {
    if (to - from < LANES) {
      return ScalarStencilKernel.largestOf(values, from, to);
    }
    // The last vector overlaps the one before, in place of a mask.
    LongVector largest = load(values, to - LANES).abs().reinterpretAsLongs();
    for (int i = from; i < to - LANES; i += LANES) {
      largest = largest.max(load(values, i).abs().reinterpretAsLongs());
    }
    return Double.longBitsToDouble(largest.reduceLanes(VectorOperators.MAX));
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
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector low = load(second, i).mul(toSecond).add(ROUNDER);
      DoubleVector high =
          load(first, i).mul(toFirst).sub(low.sub(ROUNDER).mul(1 / HIGH)).add(ROUNDER);
      high.reinterpretAsLongs()
          .lanewise(VectorOperators.LSHL, 16)
          .add(low.reinterpretAsLongs())
          .intoArray(out, i - from);
    }
    for (; i < to; i++) {
      out[i - from] = ScalarStencilKernel.packed(first[i] * toFirst, second[i] * toSecond);
    }
  }

  @Override
  public void subtract(double[] target, double factor, double[] source, int length) {
    DoubleVector negated = DoubleVector.broadcast(SPECIES, -factor);
    for (int i = 0; i < length; i += LANES) {
      load(source, i).fma(negated, load(target, i)).intoArray(target, i);
    }
  }
}
