package org.footpoint.internal.kernel;

/**
 * Tensor-product interpolation in a small dense box of lattice values, x fastest. A stencil has
 * {@code width} nodes, 4 or 6, along x and y, and {@code layers} along z.
 */
public interface TensorKernel {
  /** The distance between a box's lines. */
  int LINE = 13;

  /** The distance between a box's layers. */
  int LAYER = LINE * LINE;

  /**
   * Sums one stencil over y and z for each of some rows, which leaves {@code width} values a row.
   *
   * @param corner where the stencil starts in the box
   * @param weights row after row, the weights along y and then those along z
   */
  void collapse(
      int width,
      int layers,
      double[] box,
      int corner,
      double[] weights,
      int from,
      int to,
      double[] lines);
}
