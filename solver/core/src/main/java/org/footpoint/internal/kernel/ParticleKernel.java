package org.footpoint.internal.kernel;

/** The inner loops of the particle method. Lengths are in cells. */
public interface ParticleKernel {
  /** The vector or the scalar implementation. */
  static ParticleKernel of(boolean vector) {
    return vector ? VectorParticleKernel.create() : new ScalarParticleKernel();
  }

  /**
   * For each node (i, j, k) of a 4×4×4 brick, i fastest, the least value of a + b·i + c·j + d·k
   * over {@code count} quadruples (a, b, c, d).
   */
  void lowestPlanes(int[] planes, int count, int[] lowest);

  /** Weighs the neighbours, and fills the moments, the height's loads and its sum of squares. */
  void accumulate(FitBatch batch);

  /**
   * Fills the loads for data that has {@code values[stride·p + offset]} at point p, less its centre
   * values.
   */
  void load(FitBatch batch, double[] values, int stride, int offset, double[] centreValues);

  /** Factors the normal equations as LDLᵀ. */
  void factor(FitBatch batch);

  /** Turns the loads into coefficients. */
  void solve(FitBatch batch);

  /** Evaluates each patch at (s, t), and takes one Newton step toward the closest point. */
  void newtonStep(ProjectionBatch batch, int count);
}
