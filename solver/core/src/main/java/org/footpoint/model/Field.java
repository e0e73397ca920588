package org.footpoint.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An unknown u and its equation. Each method that takes arguments returns a changed copy.
 *
 * <p>An evolving field obeys ∂u/∂t = Σ b ∇·(a ∇v) + source, and a defined one k·u = Σ b ∇·(a ∇v) +
 * source, where each v is a field. The sum is implicit; the source comes from earlier steps.
 */
public final class Field {
  /** The implicit term {@code factor}·∇·({@code coefficient} ∇{@code field}). */
  public record Diffusion(String field, Formula factor, Formula coefficient) {}

  private final String name;
  private final @Nullable Formula ownWeight;
  private List<Diffusion> diffusion = List.of();
  private @Nullable Formula source;
  private @Nullable Formula initial;
  private @Nullable Formula exact;
  private @Nullable Boundary boundary;
  private boolean conserved;
  private boolean diluted = true;

  private Field(String name, @Nullable Formula ownWeight) {
    this.name = name;
    this.ownWeight = ownWeight;
  }

  /** A field whose equation has a time derivative. */
  public static Field evolving(String name) {
    return new Field(name, null);
  }

  /** A field whose equation has no time derivative; k = 0 gives Poisson's equation. */
  public static Field defined(String name, Formula k) {
    return new Field(name, k);
  }

  /** Adds the term D Δu. */
  public Field withDiffusion(double diffusivity) {
    return withDiffusion(name, Formula.constant(diffusivity), Formula.constant(1));
  }

  /** Adds the term {@code factor}·∇·({@code coefficient} ∇{@code field}). */
  public Field withDiffusion(String field, Formula factor, Formula coefficient) {
    List<Diffusion> terms = new ArrayList<>(diffusion);
    terms.add(new Diffusion(field, factor, coefficient));
    return with(copy -> copy.diffusion = List.copyOf(terms));
  }

  /** Sets the rest of the right-hand side: reactions, forcing and transport. */
  public Field withSource(Formula formula) {
    return with(copy -> copy.source = formula);
  }

  /** Sets the values at t = 0, or a steady problem's first guess. */
  public Field withInitial(Formula formula) {
    return with(copy -> copy.initial = formula);
  }

  /** Sets the solution that errors are measured against; also the default initial values. */
  public Field withExact(Formula formula) {
    return with(copy -> copy.exact = formula);
  }

  /** Sets the condition on an open surface's edge. The default lets nothing through. */
  public Field withBoundary(Boundary condition) {
    return with(copy -> copy.boundary = condition);
  }

  /** Sets whether the integral is held at its first value. */
  public Field withConserved(boolean conserve) {
    return with(copy -> copy.conserved = conserve);
  }

  /** Sets whether a stretching surface dilutes the field, as it does by default. */
  public Field withDiluted(boolean dilute) {
    return with(copy -> copy.diluted = dilute);
  }

  private Field with(Consumer<Field> change) {
    Field copy = new Field(name, ownWeight);
    copy.diffusion = diffusion;
    copy.source = source;
    copy.initial = initial;
    copy.exact = exact;
    copy.boundary = boundary;
    copy.conserved = conserved;
    copy.diluted = diluted;
    change.accept(copy);
    return copy;
  }

  /** The field's name. */
  public String name() {
    return name;
  }

  /** Whether the equation has a time derivative. */
  public boolean evolves() {
    return ownWeight == null;
  }

  /** A defined field's k; empty for an evolving field. */
  public Optional<Formula> ownWeight() {
    return Optional.ofNullable(ownWeight);
  }

  /** The implicit terms. */
  public List<Diffusion> diffusion() {
    return diffusion;
  }

  /** The rest of the right-hand side. */
  public Optional<Formula> source() {
    return Optional.ofNullable(source);
  }

  /** The first values: those given, or else the exact solution. */
  public Optional<Formula> initial() {
    return Optional.ofNullable(initial != null ? initial : exact);
  }

  /** The exact solution. */
  public Optional<Formula> exact() {
    return Optional.ofNullable(exact);
  }

  /** The condition on the edge, if one was given. */
  public Optional<Boundary> boundary() {
    return Optional.ofNullable(boundary);
  }

  /** Whether the integral is held at its first value. */
  public boolean conserved() {
    return conserved;
  }

  /** Whether a stretching surface dilutes the field. */
  public boolean diluted() {
    return diluted;
  }
}
