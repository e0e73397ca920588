package org.footpoint.internal.kernel;

/** The dense arithmetic behind one stencil's weights. */
public interface StencilKernel {
  /** Lengths given to this kernel are multiples of this, and arrays are padded to them. */
  int PAD = 8;

  /** The widths of matrices given to {@link #combine} are multiples of this. */
  int TILE = 40;

  /**
   * Evaluates the radial function about a point.
   *
   * @param nodes the nodes' coordinates, by axis
   * @param power an odd k ≥ 3
   * @param high receives r^k
   * @param low receives r^(k−2)
   */
  void radial(double[][] nodes, int length, double[] point, int power, double[] high, double[] low);

  /** Sets {@code out} to aᵀM, for the matrix M stored by rows. */
  void combine(double[] matrix, int rows, int width, double[] a, double[] out);

  /** Forms aᵀM and bᵀM in one pass over M. */
  void combine(
      double[] matrix, int rows, int width, double[] a, double[] b, double[] outA, double[] outB);

  /**
   * Writes {@code factor} times the first {@code size} weights to {@code out[at…]}, and returns
   * their sum. It may spoil the weights.
   */
  double store(double[] weights, int size, double factor, double[] out, int at);

  /** Subtracts {@code factor} times {@code source} from {@code target}. */
  void subtract(double[] target, double factor, double[] source, int length);

  /** The least multiple of {@code unit} that is at least {@code length}. */
  static int padded(int length, int unit) {
    return (length + unit - 1) / unit * unit;
  }
}
