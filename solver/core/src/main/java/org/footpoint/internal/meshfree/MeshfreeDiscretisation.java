package org.footpoint.internal.meshfree;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.kernel.LaneKernel;
import org.footpoint.internal.linalg.square.SquareSolvers;
import org.footpoint.internal.meshfree.points.PointMesh;
import org.footpoint.internal.meshfree.stencil.GivenSurface;
import org.footpoint.internal.meshfree.stencil.StableLaplacian;
import org.footpoint.internal.meshfree.stencil.StencilKind;
import org.footpoint.internal.meshfree.stencil.SurfaceOperators;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.ImplicitSystem;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.triangulation.DisplayTriangles;
import org.footpoint.internal.util.Lazy;
import org.footpoint.model.Field;
import org.footpoint.model.Problem;
import org.footpoint.model.Report;
import org.footpoint.model.Time;

/**
 * RBF-FD on the footpoints alone. The closest point method's extension only says that the nodes on
 * one normal hold one value; with one point for each normal that constraint is gone, and the
 * equations are collocated at the points:
 *
 * <pre>duᵢ/dt = Σ wᵢⱼuⱼ + sᵢ.</pre>
 *
 * This is the tangent-plane method (see Jones, Bosler, Kuberry and Wright, 2023), in coordinates
 * that are corrected for the curvature.
 */
public final class MeshfreeDiscretisation implements Discretisation {
  /** The least distance between points, over the spacing. */
  private static final double SEPARATION = 0.8;

  final SurfaceOperators operators;
  final PointData data = new PointData(this);
  final Hyperviscosity hyperviscosity = new Hyperviscosity(this);
  private final RunContext context;
  private final PointSampler sampler = new PointSampler(this);
  private final Lazy<double[]> weights;
  private final Lazy<Mesh> mesh;
  private final Lazy<Double> spacing;

  MeshfreeDiscretisation(RunContext context, SurfaceOperators operators) {
    this.context = context;
    this.operators = operators;
    weights = new Lazy<>(operators::quadrature);
    mesh = new Lazy<>(() -> PointMesh.of(operators.stencils().graph()));
    spacing = new Lazy<>(() -> SEPARATION * operators.spacing());
  }

  /** The discretisation of the problem's surface at t = 0. */
  public static MeshfreeDiscretisation of(RunContext context) {
    Problem problem = context.problem();
    MeshfreeChecks.checkSize(problem);
    SquareSolvers.requireAvailable(problem.solver().backend());
    LaneKernel kernel = kernelOf(context);
    StableLaplacian stable =
        context
            .statistics()
            .time(
                Report.Phase.ASSEMBLE,
                () ->
                    StableLaplacian.on(
                        problem.surface(),
                        problem.grid().spacing(),
                        problem.grid().degree(),
                        kernel,
                        context.workers()));
    return new MeshfreeDiscretisation(
        context, new GivenSurface(problem.surface(), stable, kernel, context.workers()));
  }

  /** A local system of n points takes about n³ operations; a motion solves it again and again. */
  static LaneKernel kernelOf(RunContext context) {
    Problem problem = context.problem();
    int size = new StencilKind(problem.surface().dimension(), problem.grid().degree()).size();
    int steps = problem.time().filter(Time::hasStep).map(Time::steps).orElse(200);
    double passes = 2 + (problem.motion().isPresent() ? steps / 8.0 : 0);
    return context.kernels(passes * MeshfreeChecks.points(problem) * Math.pow(size, 3)).lanes();
  }

  @Override
  public RunContext context() {
    return context;
  }

  @Override
  public int size() {
    return operators.size();
  }

  /** The distance between the closest points, which is what limits an explicit step. */
  @Override
  public double spacing() {
    return spacing.get();
  }

  @Override
  public boolean isRegular(int node) {
    return !operators.stencils().points().rough()[node];
  }

  @Override
  public double resolution() {
    Problem problem = context.problem();
    return Math.pow(problem.grid().spacing() / context.length(), problem.grid().degree() - 1);
  }

  /** A mode needs some four points a wavelength. */
  @Override
  public int mostModes() {
    return Math.max(1, size() / (operators.dimension() == 2 ? 3 : 6));
  }

  @Override
  public boolean hasBoundary() {
    return false;
  }

  @Override
  public double[] position(int axis) {
    return operators.position(axis);
  }

  @Override
  public int[] pieces() {
    return operators.stencils().graph().pieces().labels();
  }

  @Override
  public Evaluator evaluator(double time, double[][] fields) {
    return new MeshfreeEvaluator(this, time, fields);
  }

  @Override
  public ImplicitSystem system(List<Integer> members, List<Field> fields) {
    return new MeshfreeSystem(context, members, fields);
  }

  @Override
  public double area() {
    return Arrays.stream(weights()).sum();
  }

  @Override
  public double[] weights() {
    return weights.get();
  }

  @Override
  public double[][] sample(double[] points, double[][] fields) {
    return sampler.sample(points, fields);
  }

  @Override
  public Mesh mesh() {
    return mesh.get();
  }

  @Override
  public Optional<Mesh> ownMesh() {
    return DisplayTriangles.of(context().problem());
  }
}
