package org.footpoint.internal.linalg.direct;

/** A triangular factor R with RᵀR = SᵀS, up to a permutation. For one caller at a time. */
public interface Factorization extends AutoCloseable {
  /** Replaces the first n entries of g by (SᵀS)⁻¹g, without allocating. */
  void solveNormal(double[] g);

  /** The number of stored entries of the factor. */
  long entries();

  /** Frees the factor. Closing twice is harmless; solving afterwards is an error. */
  @Override
  void close();
}
