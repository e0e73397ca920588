package org.footpoint.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The panel loops with the Vector API. */
final class VectorPanelKernel implements PanelKernel {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Twelve sums, three vectors of a and one of b fill the sixteen registers of AVX2. */
  private static final int TILE_ROWS = 3 * LANES;

  private VectorPanelKernel() {}

  /** Returns the interface, so that verifying a caller does not load this class. */
  static PanelKernel create() {
    return new VectorPanelKernel();
  }

  @Override
  public void subtractColumns(
      double[] panel,
      int height,
      int column,
      int count,
      int from,
      double[] factors,
      double[] y,
      int base) {
    int c0 = PanelKernel.offset(height, column);
    int c1 = PanelKernel.offset(height, column + Math.min(1, count - 1));
    int c2 = PanelKernel.offset(height, column + Math.min(2, count - 1));
    int c3 = PanelKernel.offset(height, column + count - 1);
    DoubleVector f0 = DoubleVector.broadcast(SPECIES, -factors[0]);
    DoubleVector f1 = DoubleVector.broadcast(SPECIES, -factors[1]);
    DoubleVector f2 = DoubleVector.broadcast(SPECIES, -factors[2]);
    DoubleVector f3 = DoubleVector.broadcast(SPECIES, -factors[3]);
    int i = from;
    for (; i <= height - LANES; i += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, base + i);
      sum = DoubleVector.fromArray(SPECIES, panel, c0 + i).fma(f0, sum);
      sum = DoubleVector.fromArray(SPECIES, panel, c1 + i).fma(f1, sum);
      sum = DoubleVector.fromArray(SPECIES, panel, c2 + i).fma(f2, sum);
      sum = DoubleVector.fromArray(SPECIES, panel, c3 + i).fma(f3, sum);
      sum.intoArray(y, base + i);
    }
    for (; i < height; i++) {
      y[base + i] -=
          (factors[0] * panel[c0 + i] + factors[1] * panel[c1 + i])
              + (factors[2] * panel[c2 + i] + factors[3] * panel[c3 + i]);
    }
  }

  @Override
  public void dotColumns(
      double[] panel,
      int height,
      int column,
      int count,
      int from,
      double[] x,
      int base,
      double[] sums) {
    int c0 = PanelKernel.offset(height, column);
    int c1 = PanelKernel.offset(height, column + Math.min(1, count - 1));
    int c2 = PanelKernel.offset(height, column + Math.min(2, count - 1));
    int c3 = PanelKernel.offset(height, column + count - 1);
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    int i = from;
    for (; i <= height - LANES; i += LANES) {
      DoubleVector values = DoubleVector.fromArray(SPECIES, x, base + i);
      s0 = DoubleVector.fromArray(SPECIES, panel, c0 + i).fma(values, s0);
      s1 = DoubleVector.fromArray(SPECIES, panel, c1 + i).fma(values, s1);
      s2 = DoubleVector.fromArray(SPECIES, panel, c2 + i).fma(values, s2);
      s3 = DoubleVector.fromArray(SPECIES, panel, c3 + i).fma(values, s3);
    }
    // The order of reduceLanes is unspecified, and may change when the JIT compiles it.
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
    s2.intoArray(sums, 2 * LANES);
    s3.intoArray(sums, 3 * LANES);
    for (int c = 0; c < GROUP; c++) {
      double sum = 0;
      for (int lane = 0; lane < LANES; lane++) {
        sum += sums[c * LANES + lane];
      }
      sums[c] = sum;
    }
    for (; i < height; i++) {
      sums[0] += panel[c0 + i] * x[base + i];
      sums[1] += panel[c1 + i] * x[base + i];
      sums[2] += panel[c2 + i] * x[base + i];
      sums[3] += panel[c3 + i] * x[base + i];
    }
  }

  @Override
  public int tileRows() {
    return TILE_ROWS;
  }

  @Override
  public void packTile(double[] panel, int height, int row, int depth, double[] packed) {
    for (int k = 0, at = row; k < depth; k++, at += height - k) {
      DoubleVector.fromArray(SPECIES, panel, at).intoArray(packed, k * TILE_ROWS);
      DoubleVector.fromArray(SPECIES, panel, at + LANES).intoArray(packed, k * TILE_ROWS + LANES);
      DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES)
          .intoArray(packed, k * TILE_ROWS + 2 * LANES);
    }
  }

  @Override
  public void multiplyTile(double[] a, double[] b, int start, int depth, double[] tile) {
    DoubleVector top0 = DoubleVector.zero(SPECIES);
    DoubleVector middle0 = DoubleVector.zero(SPECIES);
    DoubleVector bottom0 = DoubleVector.zero(SPECIES);
    DoubleVector top1 = DoubleVector.zero(SPECIES);
    DoubleVector middle1 = DoubleVector.zero(SPECIES);
    DoubleVector bottom1 = DoubleVector.zero(SPECIES);
    DoubleVector top2 = DoubleVector.zero(SPECIES);
    DoubleVector middle2 = DoubleVector.zero(SPECIES);
    DoubleVector bottom2 = DoubleVector.zero(SPECIES);
    DoubleVector top3 = DoubleVector.zero(SPECIES);
    DoubleVector middle3 = DoubleVector.zero(SPECIES);
    DoubleVector bottom3 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < depth; k++) {
      DoubleVector top = DoubleVector.fromArray(SPECIES, a, k * TILE_ROWS);
      DoubleVector middle = DoubleVector.fromArray(SPECIES, a, k * TILE_ROWS + LANES);
      DoubleVector bottom = DoubleVector.fromArray(SPECIES, a, k * TILE_ROWS + 2 * LANES);
      DoubleVector b0 = DoubleVector.broadcast(SPECIES, b[start + k * GROUP]);
      top0 = top.fma(b0, top0);
      middle0 = middle.fma(b0, middle0);
      bottom0 = bottom.fma(b0, bottom0);
      DoubleVector b1 = DoubleVector.broadcast(SPECIES, b[start + k * GROUP + 1]);
      top1 = top.fma(b1, top1);
      middle1 = middle.fma(b1, middle1);
      bottom1 = bottom.fma(b1, bottom1);
      DoubleVector b2 = DoubleVector.broadcast(SPECIES, b[start + k * GROUP + 2]);
      top2 = top.fma(b2, top2);
      middle2 = middle.fma(b2, middle2);
      bottom2 = bottom.fma(b2, bottom2);
      DoubleVector b3 = DoubleVector.broadcast(SPECIES, b[start + k * GROUP + 3]);
      top3 = top.fma(b3, top3);
      middle3 = middle.fma(b3, middle3);
      bottom3 = bottom.fma(b3, bottom3);
    }
    top0.intoArray(tile, 0);
    middle0.intoArray(tile, LANES);
    bottom0.intoArray(tile, 2 * LANES);
    top1.intoArray(tile, 3 * LANES);
    middle1.intoArray(tile, 4 * LANES);
    bottom1.intoArray(tile, 5 * LANES);
    top2.intoArray(tile, 6 * LANES);
    middle2.intoArray(tile, 7 * LANES);
    bottom2.intoArray(tile, 8 * LANES);
    top3.intoArray(tile, 9 * LANES);
    middle3.intoArray(tile, 10 * LANES);
    bottom3.intoArray(tile, 11 * LANES);
  }
}
