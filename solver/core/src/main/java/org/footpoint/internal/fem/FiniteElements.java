package org.footpoint.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.linalg.SparseMatrix;
import org.footpoint.internal.linalg.square.SquareSolvers;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.Exports;
import org.footpoint.internal.space.ImplicitSystem;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.triangulation.SurfaceMesh;
import org.footpoint.internal.util.Lazy;
import org.footpoint.model.Field;
import org.footpoint.model.Report;

/**
 * Isoparametric Lagrange elements. The nodes lie on the true surface, and span the surface Γₕ on
 * which the weak form is posed: for all basis functions φ,
 *
 * <pre>d/dt ∫u·φ = −∫a·∇u·∇φ + ∫s·φ.</pre>
 *
 * Degree p converges at order p + 1 (Demlow, 2009). Degree 1 has a lumped mass.
 */
public final class FiniteElements implements Discretisation {
  final LagrangeMesh mesh;

  /** The nodes' coordinates, by axis. */
  final double[][] positions;

  final ElementData data;
  final Lazy<QuadraturePoints> inside;
  final Lazy<QuadraturePoints> atNodes;
  final Lazy<QuadraturePoints> boundary;
  final Lazy<QuadraturePoints> boundaryNodes;

  /** The node at each of {@link #boundaryNodes}. */
  final Lazy<int[]> nodesOnBoundary = new Lazy<>(this::findBoundaryNodes);

  final ElementMatrices matrices;
  final NormalField normals;
  private final RunContext context;
  private final PointLocator locator;
  private final Lazy<Double> area = new Lazy<>(() -> DoubleStream.of(weights()).sum());
  private final Lazy<Mesh> display = new Lazy<>(this::triangulate);

  /** Whether the mass matrix is diagonal. */
  final boolean lumped;

  private Jumps jumps = Jumps.NONE;

  private FiniteElements(
      RunContext context,
      LagrangeMesh mesh,
      ElementData data,
      double[][] positions,
      boolean lumped) {
    this.lumped = lumped;
    this.context = context;
    this.mesh = mesh;
    this.data = data;
    this.positions = positions;
    inside = new Lazy<>(() -> new QuadraturePoints(mesh.inside, positions));
    atNodes = new Lazy<>(() -> new QuadraturePoints(mesh.atNodes.get(), positions));
    boundary = new Lazy<>(() -> new QuadraturePoints(mesh.boundary.get(), positions));
    boundaryNodes = new Lazy<>(() -> new QuadraturePoints(mesh.boundaryNodes.get(), positions));
    matrices = new ElementMatrices(this);
    normals = new NormalField(this);
    locator = new PointLocator(this);
  }

  /** The discretisation of the problem's surface at t = 0. */
  public static FiniteElements of(RunContext context) {
    SquareSolvers.requireAvailable(context.problem().solver().backend());
    return context.statistics().time(Report.Phase.GEOMETRY, () -> InitialMesh.discretise(context));
  }

  static FiniteElements on(RunContext context, SurfaceMesh surface, int degree) {
    LagrangeMesh mesh = new LagrangeMesh(context, surface, degree);
    return new FiniteElements(
        context, mesh, new ElementData(context, mesh), mesh.restingPositions(), degree == 1);
  }

  /** The same elements with their nodes elsewhere. */
  FiniteElements movedTo(double[][] places) {
    FiniteElements moved = new FiniteElements(context, mesh, data, places, lumped);
    return moved.with(jumps);
  }

  /**
   * The same elements with their mass not lumped. The leading errors of the two are about equal and
   * opposite, so their difference measures both.
   */
  public FiniteElements withConsistentMass() {
    return new FiniteElements(context, mesh, data, positions, false);
  }

  /** Notes how the mesh deals with jumps, and returns this. */
  FiniteElements with(Jumps treatment) {
    jumps = treatment;
    return this;
  }

  /** How the mesh deals with the jumps of the problem's formulas. */
  public Jumps jumps() {
    return jumps;
  }

  Vec point(int node) {
    return new Vec(positions[0][node], positions[1][node], positions[2][node]);
  }

  private int[] findBoundaryNodes() {
    int[] local = mesh.element.facetNodes();
    Connectivity cells = mesh.boundaryNodes.get().connectivity;
    int[] nodes = new int[cells.count * local.length];
    Arrays.setAll(
        nodes, i -> cells.nodes[i / local.length * cells.width + local[i % local.length]]);
    return nodes;
  }

  /** At each node, the mean by area of values that each of its cells gives at {@link #atNodes}. */
  double[] average(double[] local) {
    double[] weights = atNodes.get().weights;
    double[] weighted = new double[local.length];
    Arrays.setAll(weighted, i -> weights[i] * local[i]);
    double[] sums = mesh.cells.sum(weighted, mesh.workers);
    double[] totals = mesh.cells.sum(weights, mesh.workers);
    Arrays.setAll(sums, node -> sums[node] / totals[node]);
    return sums;
  }

  @Override
  public RunContext context() {
    return context;
  }

  @Override
  public int size() {
    return mesh.size;
  }

  @Override
  public double spacing() {
    return mesh.element.corners == 2 ? area() / size() : Math.sqrt(area() / size());
  }

  @Override
  public double resolution() {
    return Math.pow(Math.min(1, spacing() / context.length()), mesh.element.degree + 1);
  }

  /** A mode needs some four nodes a wavelength. */
  @Override
  public int mostModes() {
    return Math.max(1, size() / (mesh.element.corners == 2 ? 3 : 5));
  }

  @Override
  public boolean hasBoundary() {
    return mesh.facets.get().length > 0;
  }

  @Override
  public double[] position(int axis) {
    return positions[axis];
  }

  @Override
  public int[] pieces() {
    return mesh.pieces.get();
  }

  @Override
  public Evaluator evaluator(double time, double[][] fields) {
    return new ElementEvaluator(this, time, fields);
  }

  @Override
  public ImplicitSystem system(List<Integer> members, List<Field> fields) {
    return new ElementSystem(context, members, fields);
  }

  @Override
  public boolean conserves() {
    return true;
  }

  @Override
  public double area() {
    return area.get();
  }

  @Override
  public double[] weights() {
    return matrices.weights();
  }

  @Override
  public Coefficient loadWeights() {
    return Coefficient.ONE;
  }

  @Override
  public double[] mass(double[] values) {
    return matrices.mass().apply(values);
  }

  @Override
  public Optional<SparseMatrix> symmetricMass() {
    return Optional.of(matrices.mass().matrix());
  }

  @Override
  public double[] dual(double[] values) {
    return mass(values);
  }

  @Override
  public double[][] sample(double[] points, double[][] fields) {
    return locator.sample(points, fields);
  }

  @Override
  public Mesh mesh() {
    return display.get();
  }

  /** The flat triangles between neighbouring nodes, cell by cell. */
  int[] subcells() {
    int[] local = mesh.element.subcells();
    Connectivity cells = mesh.cells;
    int[] triangles = new int[cells.count * local.length];
    Arrays.setAll(
        triangles, i -> cells.nodes[i / local.length * cells.width + local[i % local.length]]);
    return triangles;
  }

  private Mesh triangulate() {
    double[][] normal = normals.ofElements();
    return Mesh.of(Exports.triples(this::position), subcells())
        .withNormals(Exports.triples(axis -> normal[axis]));
  }
}
