package org.footpoint.internal.kernel;

/**
 * Newton's method for the closest points of a brick's nodes, each on its own patch h(s, t) and in
 * that patch's frame. Entry {@code row + lane} of {@link #data} belongs to one node.
 */
public final class ProjectionBatch {
  /** The most nodes. */
  public static final int LANES = 64;

  /** The first of the three rows that hold the node's s, t and height. */
  public static final int TARGET = Quartic.TERMS * LANES;

  /** The iterate's s. */
  public static final int S = TARGET + 3 * LANES;

  /** The iterate's t. */
  public static final int T = S + LANES;

  /** The patch's height, before the last step like the rows after it. */
  public static final int H = T + LANES;

  /** ∂h/∂s. */
  public static final int HS = H + LANES;

  /** ∂h/∂t. */
  public static final int HT = HS + LANES;

  /** ∂²h/∂s². */
  public static final int HSS = HT + LANES;

  /** ∂²h/∂s∂t. */
  public static final int HST = HSS + LANES;

  /** ∂²h/∂t². */
  public static final int HTT = HST + LANES;

  /** The square of the last step's length. */
  public static final int STEP = HTT + LANES;

  /** The rows, starting with one for each {@link Quartic} coefficient. */
  public final double[] data = new double[STEP + LANES];
}
