package org.footpoint.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.space.Block;
import org.footpoint.internal.space.Dependencies;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.LinearTerm;
import org.footpoint.internal.util.Lazy;
import org.footpoint.model.Boundary;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One state of the fields on finite elements. A divergence inside a formula is the function whose
 * load is the weak form, M⁻¹·K·u, so a sum of such terms keeps its total exactly. Linear elements
 * read sources at the vertices, and others at the quadrature points.
 */
final class ElementEvaluator extends Evaluator {
  /** Stands for a condition that leaves the flux unknown. */
  private static final Field UNKNOWN_FLUX =
      Field.evolving("any").withBoundary(Boundary.dirichlet(Formula.constant(0)));

  /** An interpolant that misses a formula by this share of its range does not stand for it. */
  private static final double ROUGH = 0.01;

  /**
   * A formula that jumps inside cells is read at about so many points, and at most so many across a
   * cell.
   */
  private static final double DENSE_POINTS = 5e5;

  private static final int MOST_ACROSS = 24;

  private static final Formula ONE = Formula.constant(1);

  final FiniteElements elements;
  final Lazy<PointEvaluator> inside;
  final Lazy<PointEvaluator> boundary;
  final Lazy<PointEvaluator> atNodes;
  private final Lazy<PointEvaluator> boundaryNodes;

  ElementEvaluator(FiniteElements elements, double time, double[][] fields) {
    super(elements, time, fields);
    this.elements = elements;
    inside = at(elements.inside);
    boundary = at(elements.boundary);
    atNodes = at(elements.atNodes);
    boundaryNodes = at(elements.boundaryNodes);
  }

  private Lazy<PointEvaluator> at(Lazy<QuadraturePoints> points) {
    return new Lazy<>(() -> new PointEvaluator(this, points.get()));
  }

  @Override
  protected double[] normal(int axis) {
    return elements.normals.normal(axis);
  }

  @Override
  protected double[] curvature() {
    return elements.normals.curvature();
  }

  @Override
  protected double[] data(String name) {
    return elements.data.atNodes(name);
  }

  @Override
  protected double[] noise(int stream) {
    return elements.data.noise(stream);
  }

  @Override
  protected double[] derivative(Formula u, int axis) {
    return elements.average(atNodes.get().valuesOf(new Quantity.Derivative(u, axis)));
  }

  @Override
  protected double[] diffusion(Formula a, Formula u) {
    return divergence(LinearTerm.Kind.DIFFUSION, List.of(a), u);
  }

  @Override
  protected double[] advection(List<Formula> w, Formula u) {
    return divergence(LinearTerm.Kind.ADVECTION, w, u);
  }

  private double[] divergence(LinearTerm.Kind kind, List<Formula> coefficients, Formula u) {
    double[] values = evaluate(u);
    LinearTerm term = new LinearTerm(0, 0, kind, ONE, coefficients, this);
    return elements.matrices.project(new WeakForm(term, conditionOf(u, values)).apply(values));
  }

  /** The condition that a formula inherits from the fields that it reads. */
  private @Nullable FieldConditions conditionOf(Formula u, double[] values) {
    if (!elements.hasBoundary() || u.inputs().isEmpty()) {
      return null;
    }
    boolean insulated = true;
    for (Quantity input : u.inputs()) {
      if (input instanceof Quantity.Value value) {
        int number = elements.context().fieldNumber(value.field());
        FieldConditions own = conditionOf(number);
        if (Arrays.equals(values, fields()[number]) && u.inputs().size() == 1) {
          return own;
        }
        insulated &= own == null;
      } else {
        insulated &= input instanceof Quantity.Time || Dependencies.isReduction(input);
      }
    }
    return insulated ? null : placed(UNKNOWN_FLUX);
  }

  private FieldConditions placed(Field field) {
    return elements.mesh.conditionsOf(elements.context(), field);
  }

  private @Nullable FieldConditions conditionOf(int field) {
    return conditionOf(elements.context().problem().fields().get(field));
  }

  /** A field's condition; null if it has no flux. */
  @Nullable FieldConditions conditionOf(Field field) {
    return field.boundaries().stream()
            .allMatch(
                given -> given.weight().filter(this::isZero).isPresent() && isZero(given.value()))
        ? null
        : placed(field);
  }

  private boolean isZero(Formula formula) {
    return formula.inputs().isEmpty() && coefficient(formula).isZero();
  }

  /** A formula at the nodes. Where the data that it reads jump, each cell has its share. */
  Coefficient cellwise(Formula formula) {
    return elements.data.jumpsIn(formula)
        ? Coefficient.of(elements.average(atNodes.get().evaluate(formula)))
        : coefficient(formula);
  }

  /** Interpolates a smooth formula. A rough one is projected, which keeps its integral. */
  @Override
  public double[] approximate(Formula formula) {
    if (elements.mesh.isLinear()) {
      return cellwise(formula).toArray(elements.size());
    }
    double[] nodal = evaluate(formula);
    if (Vectors.firstBeyond(nodal, Double.MAX_VALUE) >= 0) {
      return nodal;
    }
    double[] exact = inside.get().evaluate(formula);
    double[] interpolant = elements.mesh.inside.interpolate(nodal, 0);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double miss = 0;
    for (int point = 0; point < exact.length; point++) {
      low = Math.min(low, exact[point]);
      high = Math.max(high, exact[point]);
      miss = Math.max(miss, Math.abs(exact[point] - interpolant[point]));
    }
    return miss > ROUGH * (high - low) + 1e-12 * Math.abs(high)
        ? elements.matrices.project(
            elements.jumps().treatment() == Jumps.Treatment.APPROACHED
                ? denseLoad(formula)
                : inside.get().points.load(exact))
        : nodal;
  }

  /** The load of a formula that jumps inside cells, which the elements' own rule would misjudge. */
  private double[] denseLoad(Formula formula) {
    LagrangeMesh mesh = elements.mesh;
    int across = (int) Math.min(MOST_ACROSS, Math.sqrt(DENSE_POINTS / mesh.cells.count));
    ReferenceRule rule =
        ReferenceRule.gauss(mesh.element, Math.max(mesh.element.degree + 1, across));
    QuadraturePoints points = new QuadraturePoints(new ElementSet(mesh, rule), elements.positions);
    return points.load(new PointEvaluator(this, points).evaluate(formula));
  }

  /** The nodes whose values a field's condition gives. A node may stand more than once. */
  int[] fixedNodes(Field field) {
    FieldConditions conditions = placed(field);
    IntStream inside =
        IntStream.range(0, field.fixed().size()).flatMap(k -> IntStream.of(conditions.nodesOf(k)));
    if (!conditions.has(true)) {
      return inside.toArray();
    }
    int[] nodes = elements.nodesOnBoundary.get();
    ElementSet facets = elements.mesh.boundaryNodes.get();
    return IntStream.concat(
            inside,
            IntStream.range(0, nodes.length)
                .filter(i -> conditions.isDirichlet(facets, i))
                .map(i -> nodes[i]))
        .toArray();
  }

  /** Whether a field's values are given on the whole boundary. */
  boolean fixesBoundary(Field field) {
    return placed(field).fixesBoundary();
  }

  @Override
  public void constrain(Field field, double[] values) {
    // Backward, so that where two conditions share a node the first holds.
    FieldConditions conditions = placed(field);
    for (int k = field.boundaries().size() - 1; k >= 0 && conditions.has(true); k--) {
      if (field.boundaries().get(k).weight().isEmpty()) {
        int[] nodes = elements.nodesOnBoundary.get();
        double[] given = boundaryNodes.get().evaluate(field.boundaries().get(k).value());
        for (int i = 0; i < nodes.length; i++) {
          if (conditions.at(elements.mesh.boundaryNodes.get(), i) == k) {
            values[nodes[i]] = finite(given[i], field, "boundary", nodes[i]);
          }
        }
      }
    }
    for (int k = field.fixed().size() - 1; k >= 0; k--) {
      Coefficient given = coefficient(field.fixed().get(k).value());
      for (int node : conditions.nodesOf(k)) {
        values[node] = finite(given.at(node), field, "fixed", node);
      }
    }
  }

  private double finite(double value, Field field, String list, int node) {
    if (!Double.isFinite(value)) {
      String key = "fields." + field.name() + "." + list;
      String message = key + " is " + value + " at " + elements.describe(node);
      throw time() == 0 ? InputException.at(key, message) : new RunException(message);
    }
    return value;
  }

  @Override
  public int[] anchors(Field field) {
    if (!placed(field).has(false)) {
      return fixedNodes(field);
    }
    Coefficient weight = placed(field).weight(boundaryNodes.get());
    int[] nodes = elements.nodesOnBoundary.get();
    return IntStream.concat(
            IntStream.of(fixedNodes(field)),
            IntStream.range(0, nodes.length).filter(i -> weight.at(i) != 0).map(i -> nodes[i]))
        .toArray();
  }

  @Override
  public Optional<double[]> boundaryLoad(Field field) {
    double[] sum = new double[elements.size()];
    for (LinearTerm term :
        LinearTerm.implicitTerms(this, elements.context().fieldNumber(field.name()))) {
      if (term.column() == term.row()) {
        new WeakForm(term, conditionOf(field))
            .givenFlux()
            .ifPresent(load -> Coefficient.ONE.multiplyAdd(load, sum));
      }
    }
    return Optional.of(sum);
  }

  @Override
  public void load(@Nullable Formula source, double h, double @Nullable [] values, double[] out) {
    if (elements.mesh.isLinear()) {
      lumpedLoad(source, h, values, out);
    } else if (source == null && values == null) {
      Arrays.fill(out, 0);
    } else if (source == null) {
      System.arraycopy(elements.mass(Objects.requireNonNull(values)), 0, out, 0, out.length);
    } else {
      PointEvaluator at = inside.get();
      double[] sum =
          values == null ? new double[at.points.size] : at.points.set.interpolate(values, 0);
      Vectors.axpby(h, at.evaluate(source), 1, sum, elements.mesh.workers);
      System.arraycopy(at.points.load(sum), 0, out, 0, out.length);
    }
    if (source != null) {
      stabilise(source, h, out);
    }
  }

  private void lumpedLoad(
      @Nullable Formula source, double h, double @Nullable [] values, double[] out) {
    if (source == null) {
      Arrays.fill(out, 0);
    } else if (elements.data.jumpsIn(source)) {
      System.arraycopy(cellwise(source).toArray(out.length), 0, out, 0, out.length);
    } else {
      evaluate(source, out);
    }
    double[] mass = elements.weights();
    elements.mesh.workers.forRanges(
        out.length,
        (worker, from, to) -> {
          for (int node = from; node < to; node++) {
            double sum = h * out[node] + (values == null ? 0 : values[node]);
            out[node] = elements.lumped ? mass[node] * sum : sum;
          }
        });
    if (!elements.lumped) {
      System.arraycopy(elements.mass(out), 0, out, 0, out.length);
    }
  }

  /** A steady equation's residual must hold the penalty too, or Newton's method could not end. */
  private void stabilise(Formula source, double h, double[] load) {
    List<Field> fields = elements.context().problem().fields();
    for (int number = 0; number < fields.size(); number++) {
      Field field = fields.get(number);
      if (!field.evolves() && field.source().filter(source::equals).isPresent()) {
        double strength = InteriorPenalty.strength(this, number, field);
        if (strength > 0) {
          Coefficient.of(-h * strength)
              .multiplyAdd(elements.matrices.jumps().apply(fields()[number]), load);
        }
        return;
      }
    }
  }

  @Override
  protected double[] apply(LinearTerm term, double[] values) {
    return new WeakForm(term, conditionOf(term.column())).apply(values);
  }

  @Override
  protected Block strongForm(LinearTerm term) {
    Coefficient f = coefficient(term.factor());
    List<Coefficient> given = term.coefficients().stream().map(this::coefficient).toList();
    Coefficient zero = Coefficient.ZERO;
    Block block =
        switch (term.kind()) {
          case REACTION -> Block.identity(0, Coefficient.ONE);
          case DIFFUSION -> new Block(0, 0, zero, given.get(0), List.of());
          case GRADIENT, ADVECTION ->
              new Block(0, 0, zero, zero, given.subList(0, elements.mesh.element.corners));
        };
    return block.times(f).at(term.row(), term.column());
  }
}
