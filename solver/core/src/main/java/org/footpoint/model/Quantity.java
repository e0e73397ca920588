package org.footpoint.model;

/** Something that a {@link Formula} reads at each footpoint. Axes are 0, 1, 2 for x, y, z. */
public sealed interface Quantity {
  /** A coordinate of the footpoint. */
  record Position(int axis) implements Quantity {}

  /** A component of the outward unit normal. */
  record Normal(int axis) implements Quantity {}

  /** κ = −∇·n, which is −2 on the unit sphere. */
  record Curvature() implements Quantity {}

  /** The time. Formulas get it as an argument; listing it declares that they depend on it. */
  record Time() implements Quantity {}

  /** A field's value. */
  record Value(String field) implements Quantity {}

  /** Data that the surface carries, such as a mesh's per-vertex property. */
  record Data(String name) implements Quantity {}

  /** Uniform noise in [−1, 1], fixed by the seed, the lattice node and the stream. */
  record Noise(int stream) implements Quantity {}

  /** A component of the surface gradient of a formula. */
  record Derivative(Formula of, int axis) implements Quantity {}

  /** The Laplace–Beltrami operator of a formula. */
  record Laplacian(Formula of) implements Quantity {}

  /** ∇·(a ∇u) on the surface, for the coefficient a and the formula u. */
  record Diffusion(Formula coefficient, Formula of) implements Quantity {}

  /** ∇·(u w) for the formula u, with the velocity w = (x, y, z) projected onto the surface. */
  record Advection(Formula of, Formula x, Formula y, Formula z) implements Quantity {}
}
