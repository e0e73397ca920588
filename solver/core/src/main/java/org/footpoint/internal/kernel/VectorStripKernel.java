package org.footpoint.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The strip loops with the Vector API. A strip's column is two vectors. */
final class VectorStripKernel implements StripKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;

  /**
   * {@link #ROWS}, hidden from the compiler. It would unroll a loop with a constant stride, and
   * wrap it in more set-up than a short strip repays.
   */
  private final int stride;

  private VectorStripKernel() {
    stride = ROWS;
  }

  /** Returns the interface, so that verifying a caller does not load this class. */
  static StripKernel create() {
    return new VectorStripKernel();
  }

  @Override
  public void forward(double[] strips, int width, int height, double[] b) {
    int at = 0;
    for (int row = 0; row < height; row += ROWS) {
      int columns = Math.min(width, row + ROWS);
      multiply(strips, at, columns, b, row);
      at += ROWS * columns;
    }
  }

  private void multiply(double[] strips, int start, int columns, double[] b, int row) {
    DoubleVector upper = DoubleVector.zero(SPECIES);
    DoubleVector lower = DoubleVector.zero(SPECIES);
    int j = 0;
    for (int at = start, end = start + ROWS * columns; at < end; at += stride) {
      DoubleVector factor = DoubleVector.broadcast(SPECIES, b[j++]);
      upper = DoubleVector.fromArray(SPECIES, strips, at).fma(factor, upper);
      lower = DoubleVector.fromArray(SPECIES, strips, at + SUMS).fma(factor, lower);
    }
    upper.intoArray(b, row);
    lower.intoArray(b, row + SUMS);
  }

  @Override
  public void backward(double[] strips, int width, int height, double[] x, double[] sums) {
    int at = strips.length;
    for (int row = (height - 1) / ROWS * ROWS; row >= 0; row -= ROWS) {
      int columns = Math.min(width, row + ROWS);
      for (int j = row; j < columns; j++) {
        x[j] += drain(sums, j);
      }
      at -= ROWS * columns;
      addTransposed(strips, at, columns, x, row, sums);
    }
    for (int j = 0; j < width; j++) {
      x[j] = drain(sums, j);
    }
  }

  private static double drain(double[] sums, int column) {
    int at = SUMS * column;
    double sum = (sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]);
    DoubleVector.zero(SPECIES).intoArray(sums, at);
    return sum;
  }

  private void addTransposed(
      double[] strips, int start, int columns, double[] x, int row, double[] sums) {
    DoubleVector upper = DoubleVector.fromArray(SPECIES, x, row);
    DoubleVector lower = DoubleVector.fromArray(SPECIES, x, row + SUMS);
    int to = 0;
    for (int at = start, end = start + ROWS * columns; at < end; at += stride, to += SUMS) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, sums, to);
      sum = DoubleVector.fromArray(SPECIES, strips, at).fma(upper, sum);
      DoubleVector.fromArray(SPECIES, strips, at + SUMS).fma(lower, sum).intoArray(sums, to);
    }
  }
}
