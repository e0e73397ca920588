package org.footpoint.internal.kernel;

import java.util.Optional;

/**
 * Substitution with a panel that is stored by strips of {@link #ROWS} rows. A strip holds its
 * columns one after the other, up to the panel's width or its own last row. It has been multiplied
 * by the inverse of its diagonal block, so that solving with it is one product.
 */
public interface StripKernel {
  /** The rows of a strip. */
  int ROWS = 8;

  /** The partial sums that {@link #backward} keeps for each column. */
  int SUMS = 4;

  /** The kernel, if the vectors are wide enough for it. They must be available. */
  static Optional<StripKernel> ofVectors() {
    return Kernels.vectorBits() >= 64 * SUMS
        ? Optional.of(VectorStripKernel.create())
        : Optional.empty();
  }

  /**
   * Replaces the first {@code width} entries of b by L₁₁⁻¹b, and sets the rest to −L₂₁ times those.
   */
  void forward(double[] strips, int width, int height, double[] b);

  /**
   * The transpose: replaces the first entries of x by L₁₁⁻ᵀ(x₁ − L₂₁ᵀx₂). The sums start and end as
   * 0.
   */
  void backward(double[] strips, int width, int height, double[] x, double[] sums);
}
