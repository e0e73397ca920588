package org.footpoint.internal.stencil;

import org.footpoint.internal.kernel.StencilKernel;

/** Computes the weights of one row after another, for one thread. */
final class RowWeights {
  /** Which operators to form, and so how many. */
  enum Kind {
    /** P. */
    VALUE,
    /** P and W. */
    VALUE_AND_LAPLACIAN,
    /** Dₖ for each axis. */
    GRADIENT
  }

  private final StencilShape shape;
  private final StencilKernel kernel;
  private final Monomials monomials;
  private final double[] high;
  private final double[] low;
  private final double[] first;
  private final double[] second;

  RowWeights(StencilShape shape, StencilKernel kernel) {
    this.shape = shape;
    this.kernel = kernel;
    monomials = new Monomials(shape);
    int room = Candidates.of(shape.dimension()).count() + shape.terms() + StencilKernel.TILE;
    high = new double[room];
    low = new double[room];
    first = new double[room];
    second = new double[room];
  }

  /** Writes the row's weights to {@code out[operator][at…]}. */
  void compute(Kind kind, LocalSystem system, LocalFrame frame, double[][] out, int at) {
    int size = system.candidates.length;
    int padded = StencilKernel.padded(size, StencilKernel.PAD);
    kernel.radial(system.nodes, padded, frame.point, shape.power(), high, low);
    monomials.moveTo(frame.point);
    switch (kind) {
      case VALUE -> {
        monomials.values(high, size);
        kernel.combine(system.inverse, system.order, system.width, high, first);
        store(first, size, 1, 1, out[0], at);
      }
      case VALUE_AND_LAPLACIAN -> {
        // Δr^k = k(k + d − 2)·r^(k−2); the factor is applied last.
        double factor = shape.power() * (shape.power() + shape.dimension() - 2.0);
        monomials.valuesAndLaplacians(high, low, 1 / factor, size);
        kernel.combine(system.inverse, system.order, system.width, high, low, first, second);
        store(first, size, 1, 1, out[0], at);
        store(second, size, factor, 0, out[1], at);
      }
      case GRADIENT -> gradient(system, frame, out, at);
    }
  }

  private void gradient(LocalSystem system, LocalFrame frame, double[][] out, int at) {
    int size = system.candidates.length;
    for (int k = 0; k < shape.dimension(); k++) {
      double[] nodes = system.nodes[k];
      for (int i = 0; i < size; i++) {
        high[i] = shape.power() * low[i] * (frame.point[k] - nodes[i]);
      }
      monomials.derivatives(k, high, size);
      kernel.combine(system.inverse, system.order, system.width, high, first);
      store(first, size, frame.sign[k], 0, out[frame.axis[k]], at);
    }
  }

  /** Forces the row's sum: its rounding error, over Δx², would otherwise stall high orders. */
  private void store(
      double[] weights, int size, double factor, double total, double[] out, int at) {
    double sum = kernel.store(weights, size, factor, out, at);
    out[at] += total - sum;
  }
}
