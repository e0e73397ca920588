package org.footpoint.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API. A tile is five vectors wide, which is a whole default stencil at 512 bits. */
final class VectorStencilKernel implements StencilKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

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
  public void combine(
      double[] matrix, int rows, int width, double[] a, double[] b, double[] outA, double[] outB) {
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
      a0.intoArray(outA, column);
      a1.intoArray(outA, column + LANES);
      a2.intoArray(outA, column + 2 * LANES);
      a3.intoArray(outA, column + 3 * LANES);
      a4.intoArray(outA, column + 4 * LANES);
      b0.intoArray(outB, column);
      b1.intoArray(outB, column + LANES);
      b2.intoArray(outB, column + 2 * LANES);
      b3.intoArray(outB, column + 3 * LANES);
      b4.intoArray(outB, column + 4 * LANES);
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
    for (int lane = 0; lane < LANES; lane++) {
      sum += weights[lane];
    }
    return sum;
  }

  @Override
  public void subtract(double[] target, double factor, double[] source, int length) {
    DoubleVector negated = DoubleVector.broadcast(SPECIES, -factor);
    for (int i = 0; i < length; i += LANES) {
      load(source, i).fma(negated, load(target, i)).intoArray(target, i);
    }
  }
}
