package org.footpoint.internal.linalg.direct;

/** The factors of a square matrix A. For one caller at a time. */
public interface SquareFactor extends AutoCloseable {
  /** Sets x to A⁻¹·b. They may be one array. */
  void solve(double[] b, double[] x);

  /** Solves for the right-hand sides between two indices. */
  default void solve(double[][] b, double[][] x, int from, int to) {
    for (int k = from; k < to; k++) {
      solve(b[k], x[k]);
    }
  }

  /**
   * Gives up fast solves of blocks for faster single ones, if that pays in a run with so many.
   *
   * @return whether anything has changed; the rounding then has too
   */
  default boolean specialise(double solves) {
    return false;
  }

  /** Frees the factors. Closing twice is harmless; solving afterwards is an error. */
  @Override
  void close();
}
