package org.footpoint.internal.kernel;

/** The panel loops without the Vector API. */
final class ScalarPanelKernel implements PanelKernel {
  private static final int TILE_ROWS = 2;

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
    double f0 = factors[0];
    double f1 = factors[1];
    double f2 = factors[2];
    double f3 = factors[3];
    for (int i = from; i < height; i++) {
      y[base + i] -=
          (f0 * panel[c0 + i] + f1 * panel[c1 + i]) + (f2 * panel[c2 + i] + f3 * panel[c3 + i]);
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
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = from; i < height; i++) {
      double value = x[base + i];
      s0 += panel[c0 + i] * value;
      s1 += panel[c1 + i] * value;
      s2 += panel[c2 + i] * value;
      s3 += panel[c3 + i] * value;
    }
    sums[0] = s0;
    sums[1] = s1;
    sums[2] = s2;
    sums[3] = s3;
  }

  @Override
  public int tileRows() {
    return TILE_ROWS;
  }

  @Override
  public void packTile(double[] panel, int height, int row, int depth, double[] packed) {
    for (int k = 0, at = row; k < depth; k++, at += height - k) {
      packed[k * TILE_ROWS] = panel[at];
      packed[k * TILE_ROWS + 1] = panel[at + 1];
    }
  }

  @Override
  public void multiplyTile(double[] a, double[] b, int start, int depth, double[] tile) {
    double upper0 = 0;
    double upper1 = 0;
    double upper2 = 0;
    double upper3 = 0;
    double lower0 = 0;
    double lower1 = 0;
    double lower2 = 0;
    double lower3 = 0;
    for (int k = 0; k < depth; k++) {
      double upper = a[k * TILE_ROWS];
      double lower = a[k * TILE_ROWS + 1];
      int at = start + k * GROUP;
      upper0 += upper * b[at];
      lower0 += lower * b[at];
      upper1 += upper * b[at + 1];
      lower1 += lower * b[at + 1];
      upper2 += upper * b[at + 2];
      lower2 += lower * b[at + 2];
      upper3 += upper * b[at + 3];
      lower3 += lower * b[at + 3];
    }
    tile[0] = upper0;
    tile[1] = lower0;
    tile[2] = upper1;
    tile[3] = lower1;
    tile[4] = upper2;
    tile[5] = lower2;
    tile[6] = upper3;
    tile[7] = lower3;
  }
}
