package org.footpoint.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field's condition on the edge of an open surface; ν is the outward conormal. */
public final class Boundary {
  private final @Nullable Formula weight;
  private final Formula value;

  private Boundary(@Nullable Formula weight, Formula value) {
    this.weight = weight;
    this.value = value;
  }

  /** The condition u = value. */
  public static Boundary dirichlet(Formula value) {
    return new Boundary(null, value);
  }

  /** The condition ∂u/∂ν = flux. */
  public static Boundary neumann(Formula flux) {
    return robin(Formula.constant(0), flux);
  }

  /** The condition ∂u/∂ν + a·u = b. */
  public static Boundary robin(Formula a, Formula b) {
    return new Boundary(a, b);
  }

  /** The a of ∂u/∂ν + a·u = b; empty for a Dirichlet condition. */
  public Optional<Formula> weight() {
    return Optional.ofNullable(weight);
  }

  /** The condition's right-hand side. */
  public Formula value() {
    return value;
  }
}
