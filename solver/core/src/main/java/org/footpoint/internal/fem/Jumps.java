package org.footpoint.internal.fem;

/**
 * The jumps that were found in the problem's formulas.
 *
 * @param atStart whether an initial value has one
 */
public record Jumps(Treatment treatment, boolean atStart) {
  static final Jumps NONE = new Jumps(Treatment.NONE, false);

  /** How the mesh deals with them. */
  public enum Treatment {
    /** There is none. */
    NONE,
    /** Curved edges follow them. */
    FITTED,
    /** Cells are small near them, or have straight edges along them: the order is low there. */
    APPROACHED
  }
}
