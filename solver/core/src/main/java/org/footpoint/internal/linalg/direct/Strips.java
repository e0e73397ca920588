package org.footpoint.internal.linalg.direct;

import static org.footpoint.internal.kernel.StripKernel.ROWS;

import org.footpoint.internal.kernel.PanelKernel;
import org.footpoint.internal.parallel.Workers;

/**
 * Stores a factor's panels as a {@link StripKernel} reads them. That costs a few solves, and makes
 * each later one faster: the loops have no dependent steps and no remainders.
 */
final class Strips {
  private Strips() {}

  /** The length that a vector needs, to hold a panel's rows. */
  static int padded(int height) {
    return (height + ROWS - 1) / ROWS * ROWS;
  }

  /** Replaces each panel's values by its strips. */
  static void convert(Panels panels, Workers workers) {
    Supernodes nodes = panels.nodes;
    workers.forRanges(
        nodes.count(),
        16,
        (worker, from, to) -> {
          for (int node = from; node < to; node++) {
            panels.values[node] =
                of(panels.values[node], nodes.width(node), nodes.rows[node].length);
          }
        });
  }

  private static double[] of(double[] panel, int width, int height) {
    int length = 0;
    for (int row = 0; row < height; row += ROWS) {
      length += ROWS * Math.min(width, row + ROWS);
    }
    double[] strips = new double[length];
    int start = 0;
    for (int row = 0; row < height; row += ROWS) {
      int rows = Math.min(ROWS, height - row);
      int columns = Math.min(width, row + ROWS);
      for (int j = 0; j < columns; j++) {
        fill(panel, height, row, rows, j, strips, start + ROWS * j);
      }
      for (int j = row; j < columns; j++) {
        eliminate(panel, PanelKernel.offset(height, j) + row, j - row, rows, strips, start, j + 1);
      }
      start += ROWS * columns;
    }
    return strips;
  }

  /** A column of [−L | I], where I stands in the place of the diagonal block. */
  private static void fill(
      double[] panel, int height, int row, int rows, int j, double[] strips, int at) {
    if (j >= row) {
      strips[at + j - row] = 1;
      return;
    }
    int from = PanelKernel.offset(height, j) + row;
    for (int i = 0; i < rows; i++) {
      strips[at + i] = -panel[from + i];
    }
  }

  /**
   * One step of forward substitution with the diagonal block, whose column begins at {@code from}.
   */
  private static void eliminate(
      double[] panel, int from, int pivot, int rows, double[] strips, int start, int columns) {
    double inverse = 1 / panel[from + pivot];
    for (int at = start; at < start + ROWS * columns; at += ROWS) {
      double value = strips[at + pivot] * inverse;
      strips[at + pivot] = value;
      for (int i = pivot + 1; i < rows; i++) {
        strips[at + i] -= value * panel[from + i];
      }
    }
  }
}
