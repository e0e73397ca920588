package org.footpoint.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.linalg.SparseMatrix;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.model.Field;
import org.footpoint.model.Frame;

/**
 * A way to represent fields on the surface at one time, by their values at nodes. Time stepping,
 * Newton's method and the eigensolver know a method through this interface alone.
 *
 * <p>Every method turns ∂u/∂t = Lu + s into M·du/dt = K·u + b. The terms on the right are
 * <em>loads</em>: values at the nodes for a collocation method, whose M is the identity, and
 * integrals against the basis functions for finite elements. All is in physical units. Arrays that
 * are returned must not be changed, unless they are said to be new.
 */
public interface Discretisation {
  /** The run that this belongs to. */
  RunContext context();

  /** The number of unknowns in one field. */
  int size();

  /** The typical distance between neighbouring nodes. */
  double spacing();

  /** About the least relative error that can be reached: that of the surface's longest wave. */
  double resolution();

  /** The most eigenmodes that the nodes can resolve. */
  int mostModes();

  /** Whether the surface has a boundary. */
  boolean hasBoundary();

  /** A coordinate of each node's point on the surface. */
  double[] position(int axis);

  /** The number of each node's connected piece of the surface, from 0. */
  int[] pieces();

  /** The equations' terms for the fields' nodal values at a time. The values must not change. */
  Evaluator evaluator(double time, double[][] fields);

  /**
   * A linear system for fields that are solved together. It also serves the discretisations that a
   * motion makes from this one.
   *
   * @param members the fields' numbers
   * @param fields their equations and boundary conditions
   */
  ImplicitSystem system(List<Integer> members, List<Field> fields);

  /** Whether the equations hold in the mean over the surface, so that sources balance sinks. */
  default boolean conserves() {
    return false;
  }

  /**
   * For a method that can only take forward Euler steps, a stable one at a diffusivity of 1. Empty
   * for an implicit method.
   */
  default OptionalDouble explicitStep() {
    return OptionalDouble.empty();
  }

  /** Whether a {@link #system} may hold several fields. */
  default boolean couplesFields() {
    return true;
  }

  /** The area, or a curve's length. */
  double area();

  /** The weights w for which ∫u = Σ wᵢuᵢ. Some may be negative. */
  double[] weights();

  /** The weights with which the entries of a function's load add up to its integral. */
  default Coefficient loadWeights() {
    return Coefficient.of(weights());
  }

  /** M·u, the load of nodal values, as a new array. */
  default double[] mass(double[] values) {
    return values.clone();
  }

  /** M, for a method in weak form, whose Laplacian is symmetric in the inner product uᵀMv. */
  default Optional<SparseMatrix> symmetricMass() {
    return Optional.empty();
  }

  /** The new array d for which d·v is the inner product ∫uv, which is positive semidefinite. */
  default double[] dual(double[] values) {
    double[] weights = weights();
    double[] dual = new double[values.length];
    Arrays.setAll(dual, node -> Math.max(0, weights[node]) * values[node]);
    return dual;
  }

  /** Whether users see a node. They do not see those that only serve a boundary condition. */
  default boolean isReported(int node) {
    return true;
  }

  /**
   * Whether a node that users see is carried smoothly from step to step, as one at a crease is not.
   */
  default boolean isRegular(int node) {
    return isReported(node);
  }

  /** A field's value at each node's point on the surface. */
  default double[] onSurface(double[] values) {
    return values;
  }

  /** See {@link Frame#sample}. */
  double[][] sample(double[] points, double[][] fields);

  /** See {@link Frame#mesh}. */
  Mesh mesh();

  /** See {@link Frame#ownMesh}. */
  default Optional<Mesh> ownMesh() {
    return Optional.empty();
  }

  /** ∫u. */
  default double integral(double[] values) {
    return Vectors.dot(weights(), values, context().workers());
  }

  /** ∫|u|. */
  default double absoluteIntegral(double[] values) {
    double[] sizes = new double[values.length];
    Arrays.setAll(sizes, node -> Math.abs(values[node]));
    return integral(sizes);
  }

  /** A node's point on the surface, for messages. */
  default String describe(int node) {
    String plane = String.format(Locale.ROOT, "(%.6g, %.6g", position(0)[node], position(1)[node]);
    return context().problem().surface().dimension() == 2
        ? plane + ")"
        : plane + String.format(Locale.ROOT, ", %.6g)", position(2)[node]);
  }
}
