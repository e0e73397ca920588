package org.footpoint.internal.fem;

/** How a mesh deals with the jumps of the problem's formulas. */
public enum Jumps {
  /** None was found. */
  NONE,
  /** Curved edges follow them. */
  FITTED,
  /** Cells are small near them, or have straight edges along them: the order is low there. */
  APPROACHED
}
