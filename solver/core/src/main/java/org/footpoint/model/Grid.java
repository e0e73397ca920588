package org.footpoint.model;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.footpoint.geometry.Surface;

/** The lattice and the stencils on it. Each {@code with} method returns a changed copy. */
public final class Grid {
  private static final int LARGEST_STENCIL = 250;

  private final double spacing;
  private int degree = 3;
  private int rbf = 7;
  private int stencil;
  private double holes;
  private long seed;

  private Grid(double spacing) {
    this.spacing = Checks.positive("grid.spacing", spacing);
  }

  /** A lattice with the spacing Δx. */
  public static Grid ofSpacing(double spacing) {
    return new Grid(spacing);
  }

  /** A lattice with so many cells along the surface's longest side. */
  public static Grid ofCells(Surface surface, int cells) {
    return new Grid(surface.bounds().longestSide() / Checks.positive("grid.cells", cells));
  }

  /** Sets the polynomial degree p, 2 to 5. The error falls as Δx^(p−1). */
  public Grid withDegree(int p) {
    Checks.require(p >= 2 && p <= 5, "grid.degree", "2, 3, 4 or 5", p);
    return with(copy -> copy.degree = p);
  }

  /** Sets the power of r in the radial function. */
  public Grid withRbf(int power) {
    Checks.require(power >= 3 && power % 2 == 1, "grid.rbf", "an odd number from 3 up", power);
    return with(copy -> copy.rbf = power);
  }

  /** Sets the number of nodes in a stencil; by default twice the polynomial terms. */
  public Grid withStencil(int nodes) {
    Checks.require(
        nodes > 0 && nodes <= LARGEST_STENCIL, "grid.stencil", "1 to " + LARGEST_STENCIL, nodes);
    return with(copy -> copy.stencil = nodes);
  }

  /** Sets the share of the tube's nodes that is removed at random. */
  public Grid withHoles(double share) {
    Checks.require(share >= 0 && share <= 0.5, "grid.holes", "a share from 0 to 0.5", share);
    return with(copy -> copy.holes = share);
  }

  /** Sets the seed of the holes and of noise. */
  public Grid withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  private Grid with(Consumer<Grid> change) {
    Grid copy = new Grid(spacing);
    copy.degree = degree;
    copy.rbf = rbf;
    copy.stencil = stencil;
    copy.holes = holes;
    copy.seed = seed;
    change.accept(copy);
    return copy;
  }

  /** The spacing Δx. */
  public double spacing() {
    return spacing;
  }

  /** The polynomial degree; 3 by default. */
  public int degree() {
    return degree;
  }

  /** The power of r; 7 by default. */
  public int rbf() {
    return rbf;
  }

  /** The nodes in a stencil, if set. */
  public OptionalInt stencil() {
    return stencil == 0 ? OptionalInt.empty() : OptionalInt.of(stencil);
  }

  /** The share of nodes removed. */
  public double holes() {
    return holes;
  }

  /** The seed; 0 by default. */
  public long seed() {
    return seed;
  }
}
