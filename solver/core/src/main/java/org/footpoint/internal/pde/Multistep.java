package org.footpoint.internal.pde;

/** The weights of backward differences and of extrapolation, newest state first. */
final class Multistep {
  private static final double[] BETA = {1, 2.0 / 3, 6.0 / 11, 12.0 / 25};
  private static final double[][] PAST = {
    {1},
    {4.0 / 3, -1.0 / 3},
    {18.0 / 11, -9.0 / 11, 2.0 / 11},
    {48.0 / 25, -36.0 / 25, 16.0 / 25, -3.0 / 25}
  };
  private static final double[][] AHEAD = {{1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

  private Multistep() {}

  /** The β of u = Σ past + βΔt·u′. */
  static double beta(int order) {
    return BETA[order - 1];
  }

  static double[] past(int order) {
    return PAST[order - 1];
  }

  /** The weights that carry so many states one step ahead. */
  static double[] ahead(int states) {
    return AHEAD[states - 1];
  }
}
