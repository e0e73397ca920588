package org.footpoint.internal.shape.support;

import java.util.Arrays;

/** A reusable least-squares fit of a few unknowns, cheap enough to run at every vertex. */
public final class SmallFit {
  private final int size;
  private final double[] matrix;
  private final double[] right;

  /** A fit with so many unknowns. */
  public SmallFit(int size) {
    this.size = size;
    matrix = new double[size * size];
    right = new double[size];
  }

  /** Forgets all equations. */
  public void clear() {
    Arrays.fill(matrix, 0);
    Arrays.fill(right, 0);
  }

  /** Adds the equation row·x = value. */
  public void add(double[] row, double value, double weight) {
    for (int i = 0; i < size; i++) {
      double weighted = weight * row[i];
      right[i] += weighted * value;
      for (int j = 0; j <= i; j++) {
        matrix[i * size + j] += weighted * row[j];
      }
    }
  }

  /** Pulls one unknown toward zero, which settles it where the equations do not. */
  public void damp(int unknown, double weight) {
    matrix[unknown * size + unknown] += weight;
  }

  /** Solves by Cholesky's method. The result is valid until {@link #clear}. */
  public double[] solve() {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = matrix[i * size + j];
        for (int k = 0; k < j; k++) {
          sum -= matrix[i * size + k] * matrix[j * size + k];
        }
        // The diagonal holds inverses; a zero there drops an unknown that nothing determines.
        matrix[i * size + j] =
            j < i ? sum * matrix[j * size + j] : sum > 0 ? 1 / Math.sqrt(sum) : 0;
      }
      for (int k = 0; k < i; k++) {
        right[i] -= matrix[i * size + k] * right[k];
      }
      right[i] *= matrix[i * size + i];
    }
    for (int i = size - 1; i >= 0; i--) {
      for (int k = i + 1; k < size; k++) {
        right[i] -= matrix[k * size + i] * right[k];
      }
      right[i] *= matrix[i * size + i];
    }
    return right;
  }
}
