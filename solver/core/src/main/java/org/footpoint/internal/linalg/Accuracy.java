package org.footpoint.internal.linalg;

/** When an iteration may stop. */
public sealed interface Accuracy {
  /** When the residual of the normal equations is this share of their right-hand side. */
  record Residual(double tolerance) implements Accuracy {}

  /**
   * When the error, in the norm ‖Se‖, is this share of the change that the solve makes. A slow
   * change is thus never lost, however large the values that it rides on.
   *
   * @param expected the size of the change that the first guess already holds
   */
  record OfChange(double share, double expected) implements Accuracy {}
}
