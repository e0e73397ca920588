package org.footpoint.internal.linalg.direct;

import org.footpoint.internal.kernel.PanelKernel;

/**
 * The values of a lower triangular factor, one dense panel a supernode, which a backend fills. A
 * backend's own supernodes may store entries that are zero in exact arithmetic; those are left out.
 */
public final class Panels {
  /** The Vector API crawls until it is compiled, which takes longer than it saves on less. */
  private static final long VECTOR_ENTRIES = 1_500_000;

  /** With eight right-hand sides in the lanes it pays much sooner. */
  private static final long BLOCK_ENTRIES = 100_000;

  final Supernodes nodes;
  final boolean vectorAllowed;
  final boolean vector;
  final boolean solvesBlocks;
  final PanelKernel kernel;
  final double[][] values;

  /** For each supernode, the first of its rows that {@link #setRow} has not passed. */
  private final int[] cursor;

  /** Panels are allocated when first used, so that they add nothing to a backend's peak memory. */
  Panels(Supernodes nodes, boolean vectorAllowed) {
    this.nodes = nodes;
    this.vectorAllowed = vectorAllowed;
    vector = vectorAllowed && nodes.entries() >= VECTOR_ENTRIES;
    solvesBlocks = vectorAllowed && nodes.entries() >= BLOCK_ENTRIES;
    kernel = PanelKernel.of(vector);
    values = new double[nodes.count()][];
    cursor = new int[nodes.count()];
  }

  /** The number of stored entries. */
  public long entries() {
    return nodes.entries();
  }

  double[] of(int node) {
    if (values[node] == null) {
      values[node] = new double[nodes.entries(node) + PanelKernel.PADDING];
    }
    return values[node];
  }

  double diagonal(int column) {
    int node = nodes.owner[column];
    int local = column - nodes.first[node];
    return of(node)[PanelKernel.offset(nodes.rows[node].length, local) + local];
  }

  double[] inverseDiagonal() {
    double[] inverse = new double[nodes.order.length];
    for (int column = 0; column < inverse.length; column++) {
      inverse[column] = 1 / diagonal(column);
    }
    return inverse;
  }

  boolean hasFiniteDiagonal() {
    for (int column = 0; column < nodes.order.length; column++) {
      if (!Double.isFinite(diagonal(column))) {
        return false;
      }
    }
    return true;
  }

  /** Sets a row of L, which is a column of R. Rows must come in ascending order. */
  public void setRow(int row, long[] columns, double[] entries, int count) {
    int p = 0;
    while (p < count) {
      int node = nodes.owner[(int) columns[p]];
      int[] rows = nodes.rows[node];
      while (cursor[node] < rows.length - 1 && rows[cursor[node]] < row) {
        cursor[node]++;
      }
      int local = cursor[node];
      boolean stored = rows[local] == row;
      double[] panel = of(node);
      int first = nodes.first[node];
      int end = nodes.first[node + 1];
      for (; p < count && columns[p] >= first && columns[p] < end; p++) {
        if (stored) {
          panel[PanelKernel.offset(rows.length, (int) columns[p] - first) + local] = entries[p];
        }
      }
    }
  }

  /** Sets a column of L from the places {@code from} to {@code to} of ascending rows. */
  public void setColumn(int column, long[] givenRows, double[] entries, int from, int to) {
    int node = nodes.owner[column];
    int[] rows = nodes.rows[node];
    double[] panel = of(node);
    int local = column - nodes.first[node];
    int offset = PanelKernel.offset(rows.length, local);
    for (int p = from; p < to; p++) {
      while (local < rows.length - 1 && rows[local] < givenRows[p]) {
        local++;
      }
      if (rows[local] == givenRows[p]) {
        panel[offset + local] = entries[p];
      }
    }
  }
}
