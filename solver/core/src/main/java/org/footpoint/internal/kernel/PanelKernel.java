package org.footpoint.internal.kernel;

/**
 * The dense loops of a supernodal factor. A panel holds a lower trapezoid by columns, without the
 * entries above the diagonal, and ends in {@link #PADDING} unused entries.
 */
public interface PanelKernel {
  /** The number of columns that one call handles. */
  int GROUP = 4;

  /** Room at a panel's end, so that a tile may be read past the last row. */
  int PADDING = 24;

  /** The scratch space of {@link #dotColumns}. */
  int SUMS = 8 * GROUP;

  /** The vector kernel, which must be available, or the scalar one. */
  static PanelKernel of(boolean vector) {
    return vector ? VectorPanelKernel.create() : new ScalarPanelKernel();
  }

  /** Entry (i, column) of a panel is at this offset plus i. */
  static int offset(int height, int column) {
    return column * height - column * (column + 1) / 2;
  }

  /**
   * Subtracts Σ factors[c]·panel(i, column + c) from y[base + i], for the rows i from {@code from}
   * on and c below {@code count}, which is at most {@link #GROUP}. The later factors must be zero.
   */
  void subtractColumns(
      double[] panel,
      int height,
      int column,
      int count,
      int from,
      double[] factors,
      double[] y,
      int base);

  /**
   * Sets sums[c] to Σ panel(i, column + c)·x[base + i] over the rows i from {@code from} on, for c
   * below {@code count}, which is at most {@link #GROUP}. The array needs {@link #SUMS} entries.
   */
  void dotColumns(
      double[] panel,
      int height,
      int column,
      int count,
      int from,
      double[] x,
      int base,
      double[] sums);

  /** The number of rows in a tile of the matrix product; at most {@link #PADDING}. */
  int tileRows();

  /** Copies a tile's rows, from {@code row} on, of the first {@code depth} columns. */
  void packTile(double[] panel, int height, int row, int depth, double[] packed);

  /**
   * Sets tile[c·tileRows + i] to Σ a[k·tileRows + i]·b[start + k·GROUP + c] over k below {@code
   * depth}.
   */
  void multiplyTile(double[] a, double[] b, int start, int depth, double[] tile);
}
