package org.footpoint.internal.linalg;

import java.util.List;

/**
 * The matrix S = [A; c(I − sP)] for fields that share a tube. Equal systems have equal matrices.
 *
 * @param blocks the blocks of A, at most one in each place
 * @param penalty each field's c
 * @param mirror each field's s, which is 1 except past an open surface's edge
 */
public record StackedSystem(List<Block> blocks, List<Coefficient> penalty, List<Coefficient> mirror) {
  /** The number of fields. */
  public int fields() {
    return penalty.size();
  }

  /** The largest weight of W: τ/Δx² in a heat step. */
  public double stiffness() {
    double largest = 0;
    for (Block block : blocks) {
      largest = Math.max(largest, block.laplacian().maxAbs());
    }
    return largest;
  }
}
