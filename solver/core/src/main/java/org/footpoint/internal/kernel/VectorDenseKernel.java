package org.footpoint.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API, with the lanes along a row of C, and four rows for each load of B. */
final class VectorDenseKernel implements DenseKernel {
  /** Rows of 6 to 45 entries leave too much of a wider vector unused. */
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() >= 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_128;

  private static final int STRIP = DOUBLES.length();

  /** Returns the interface, so that verifying a caller does not load this class. */
  static DenseKernel create() {
    return new VectorDenseKernel();
  }

  @Override
  public void multiplyAdd(
      double[] a,
      int aStart,
      double[] b,
      double[] c,
      int cStart,
      int rows,
      int inner,
      int columns) {
    int whole = columns - columns % STRIP;
    int paired = columns - columns % (2 * STRIP);
    int blocked = rows - rows % 4;
    for (int row = 0; row < blocked; row += 4) {
      for (int column = 0; column < paired; column += 2 * STRIP) {
        twoStrips(a, aStart + row * inner, b, column, c, cStart + row * columns, inner, columns);
      }
      if (paired < whole) {
        fourRows(a, aStart + row * inner, b, paired, c, cStart + row * columns, inner, columns);
      }
      for (int column = whole; column < columns; column++) {
        fourEntries(a, aStart + row * inner, b, column, c, cStart + row * columns, inner, columns);
      }
    }
    for (int row = blocked; row < rows; row++) {
      ScalarDenseKernel.addRow(
          a, aStart + row * inner, b, c, cStart + row * columns, inner, 0, columns);
    }
  }

  /** Eight sums keep both multipliers of a core busy. */
  private static void twoStrips(
      double[] a, int from, double[] b, int column, double[] c, int to, int inner, int columns) {
    int at = to + column;
    DoubleVector s0 = DoubleVector.fromArray(DOUBLES, c, at);
    DoubleVector t0 = DoubleVector.fromArray(DOUBLES, c, at + STRIP);
    DoubleVector s1 = DoubleVector.fromArray(DOUBLES, c, at + columns);
    DoubleVector t1 = DoubleVector.fromArray(DOUBLES, c, at + columns + STRIP);
    DoubleVector s2 = DoubleVector.fromArray(DOUBLES, c, at + 2 * columns);
    DoubleVector t2 = DoubleVector.fromArray(DOUBLES, c, at + 2 * columns + STRIP);
    DoubleVector s3 = DoubleVector.fromArray(DOUBLES, c, at + 3 * columns);
    DoubleVector t3 = DoubleVector.fromArray(DOUBLES, c, at + 3 * columns + STRIP);
    for (int k = 0; k < inner; k++) {
      DoubleVector left = DoubleVector.fromArray(DOUBLES, b, k * columns + column);
      DoubleVector right = DoubleVector.fromArray(DOUBLES, b, k * columns + column + STRIP);
      DoubleVector a0 = DoubleVector.broadcast(DOUBLES, a[from + k]);
      s0 = left.fma(a0, s0);
      t0 = right.fma(a0, t0);
      DoubleVector a1 = DoubleVector.broadcast(DOUBLES, a[from + inner + k]);
      s1 = left.fma(a1, s1);
      t1 = right.fma(a1, t1);
      DoubleVector a2 = DoubleVector.broadcast(DOUBLES, a[from + 2 * inner + k]);
      s2 = left.fma(a2, s2);
      t2 = right.fma(a2, t2);
      DoubleVector a3 = DoubleVector.broadcast(DOUBLES, a[from + 3 * inner + k]);
      s3 = left.fma(a3, s3);
      t3 = right.fma(a3, t3);
    }
    s0.intoArray(c, at);
    t0.intoArray(c, at + STRIP);
    s1.intoArray(c, at + columns);
    t1.intoArray(c, at + columns + STRIP);
    s2.intoArray(c, at + 2 * columns);
    t2.intoArray(c, at + 2 * columns + STRIP);
    s3.intoArray(c, at + 3 * columns);
    t3.intoArray(c, at + 3 * columns + STRIP);
  }

  private static void fourRows(
      double[] a, int from, double[] b, int column, double[] c, int to, int inner, int columns) {
    int at = to + column;
    DoubleVector s0 = DoubleVector.fromArray(DOUBLES, c, at);
    DoubleVector s1 = DoubleVector.fromArray(DOUBLES, c, at + columns);
    DoubleVector s2 = DoubleVector.fromArray(DOUBLES, c, at + 2 * columns);
    DoubleVector s3 = DoubleVector.fromArray(DOUBLES, c, at + 3 * columns);
    for (int k = 0; k < inner; k++) {
      DoubleVector strip = DoubleVector.fromArray(DOUBLES, b, k * columns + column);
      s0 = strip.fma(DoubleVector.broadcast(DOUBLES, a[from + k]), s0);
      s1 = strip.fma(DoubleVector.broadcast(DOUBLES, a[from + inner + k]), s1);
      s2 = strip.fma(DoubleVector.broadcast(DOUBLES, a[from + 2 * inner + k]), s2);
      s3 = strip.fma(DoubleVector.broadcast(DOUBLES, a[from + 3 * inner + k]), s3);
    }
    s0.intoArray(c, at);
    s1.intoArray(c, at + columns);
    s2.intoArray(c, at + 2 * columns);
    s3.intoArray(c, at + 3 * columns);
  }

  private static void fourEntries(
      double[] a, int from, double[] b, int column, double[] c, int to, int inner, int columns) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = 0; k < inner; k++) {
      double entry = b[k * columns + column];
      s0 += entry * a[from + k];
      s1 += entry * a[from + inner + k];
      s2 += entry * a[from + 2 * inner + k];
      s3 += entry * a[from + 3 * inner + k];
    }
    c[to + column] += s0;
    c[to + column + columns] += s1;
    c[to + column + 2 * columns] += s2;
    c[to + column + 3 * columns] += s3;
  }
}
