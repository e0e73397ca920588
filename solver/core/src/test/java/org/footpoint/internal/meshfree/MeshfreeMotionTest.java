package org.footpoint.internal.meshfree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.footpoint.Footpoint;
import org.footpoint.Simulation;
import org.footpoint.error.RunException;
import org.footpoint.geometry.Box;
import org.footpoint.geometry.Surface;
import org.footpoint.geometry.Surfaces;
import org.footpoint.internal.method.Methods;
import org.footpoint.internal.motion.ExactMotions;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.GivenState;
import org.footpoint.internal.space.Mover;
import org.footpoint.internal.space.RunContext;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Frame;
import org.footpoint.model.Grid;
import org.footpoint.model.Motion;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;
import org.footpoint.model.Result;
import org.footpoint.model.Scheme;
import org.footpoint.model.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Moving surfaces, against exact motions. The tables are those of the paper. */
class MeshfreeMotionTest {
  private static Problem meshfree(Problem problem, int degree, Scheme scheme) {
    return problem
        .withGrid(problem.grid().withDegree(degree))
        .withSolver(MeshfreeAccuracyTest.MESHFREE)
        .withTime(problem.time().orElseThrow().withScheme(scheme));
  }

  private static double error(Problem problem) {
    return Footpoint.solve(problem).frame().error("u").orElseThrow();
  }

  private static DoubleSummaryStatistics radii(Frame frame) {
    double[] x = frame.footpoints();
    return IntStream.range(0, x.length / 3)
        .mapToDouble(k -> Vec.at(x, k).length())
        .summaryStatistics();
  }

  @Test
  void bothTablesAreBeatenAHundredfold() {
    assertThat(
            error(
                meshfree(ExactMotions.expandingCircle(0.0125, 0.08, Scheme.BDF3), 4, Scheme.BDF3)))
        .isLessThan(2.3e-5);
    // This is the paper's error at half the spacing.
    Problem ellipsoid =
        meshfree(ExactMotions.oscillatingEllipsoid(0.1, 0.16, Scheme.BDF4), 4, Scheme.BDF4);
    assertThat(
            error(
                ellipsoid.withTime(
                    Time.until(0.16, 0.01).withScheme(Scheme.BDF4).withExactStart(true))))
        .isLessThan(1.26e-4);
  }

  @ParameterizedTest
  @EnumSource(names = {"EULER", "BDF2", "BDF3"})
  void motionByFieldsAndCurvatureHasTheSchemesOrder(Scheme scheme) {
    Problem problem = meshfree(ExactMotions.drivenByField(2, 0.08, 0.5), 8, scheme);
    double coarse = error(problem.withTime(Time.until(0.4, 0.02).withScheme(scheme)));
    double fine = error(problem.withTime(Time.until(0.4, 0.01).withScheme(scheme)));
    assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(scheme.order() - 0.4);
  }

  @Test
  void aSphereShrinksByCurvatureToLessThanHalfItsRadius() {
    double end = (1 - 0.45 * 0.45) / 4;
    Problem problem =
        Problem.on(Surfaces.sphere(1), Grid.ofSpacing(0.1).withDegree(4))
            .withSolver(MeshfreeAccuracyTest.MESHFREE)
            .withMotion(Motion.normalSpeed(ExactMotions.KAPPA))
            .withTime(Time.until(end, end / 60).withScheme(Scheme.BDF4));
    DoubleSummaryStatistics radii = radii(Footpoint.solve(problem).frame());
    assertThat(radii.getMin() / 0.45).isCloseTo(1, within(1e-3));
    assertThat(radii.getMax() / 0.45).isCloseTo(1, within(1e-3));
    assertThat(radii.getCount()).isLessThan(700);
  }

  /** Each parallel turns at the rate z, so the poles gain a turn on each other in a time π. */
  private static Problem sheared(double spacing, double end) {
    Field u =
        Field.evolving("u")
            .withExact(Formula.of((x, y, z, t) -> 2 + x * Math.cos(z * t) + y * Math.sin(z * t)));
    return Problem.on(Surfaces.sphere(1), Grid.ofSpacing(spacing).withDegree(4))
        .withSolver(MeshfreeAccuracyTest.MESHFREE)
        .withMotion(
            Motion.velocity(
                Formula.of((x, y, z) -> -y * z), Formula.of((x, y, z) -> x * z), ExactMotions.ZERO))
        .withField(u)
        .withTime(Time.until(end, 0.1));
  }

  @Test
  void aSphereIsShearedThroughMoreThanATurn() {
    Frame end = Footpoint.solve(sheared(0.1, 3.5)).frame();
    assertThat(end.error("u").orElseThrow()).isLessThan(2e-3);
    assertThat(radii(end).getMin()).isCloseTo(1, within(2e-3));
    assertThat(radii(end).getMax()).isCloseTo(1, within(2e-3));
    assertThat(end.integral("u") / (8 * Math.PI)).isCloseTo(1, within(2e-3));
  }

  @Test
  void aCoarseSaddleIsNotTakenForAMerge() {
    Surface dumbbell =
        Surfaces.levelSet(
            (x, y, z) -> y * y + z * z - (0.16 + 0.5 * x * x) * (1 - x * x / 4),
            3,
            new Box(-2.5, -1.5, -1.5, 2.5, 1.5, 1.5));
    Problem problem =
        Problem.on(dumbbell, Grid.ofSpacing(0.28).withDegree(4))
            .withSolver(MeshfreeAccuracyTest.MESHFREE)
            .withMotion(Motion.normalSpeed(ExactMotions.KAPPA))
            .withTime(Time.until(0.004, 2e-4));
    assertThat(Footpoint.solve(problem).report().warnings()).isEmpty();
  }

  @Test
  void rigidMotionInterpolatesNothing() {
    Problem problem = meshfree(ExactMotions.tumbling(3, 0.25), 3, Scheme.BDF2);
    Field label =
        Field.evolving("label")
            .withDiluted(false)
            .withInitial(Formula.of((x, y, z) -> Math.signum(z)));
    Time time = Time.until(2, 0.05).withScheme(Scheme.EULER);
    try (Simulation run = Footpoint.start(problem.withField(label).withTime(time))) {
      double[] first = run.frame().values("label").clone();
      assertThat(run.finish().frame().values("label")).containsExactly(first, within(1e-12));
    }
  }

  private static Problem wobbling() {
    Formula speed =
        Formula.of(
            List.of(new Quantity.Value("u"), new Quantity.Curvature()), v -> v[0] + 0.1 * v[1]);
    return Problem.on(Surfaces.ellipsoid(1.2, 0.8, 1), Grid.ofSpacing(0.22).withDegree(4))
        .withSolver(MeshfreeAccuracyTest.MESHFREE.withThreads(1))
        .withMotion(Motion.normalSpeed(speed))
        .withField(
            Field.evolving("u").withDiffusion(0.5).withInitial(Formula.of((x, y, z) -> 2 + x)))
        .withTime(Time.until(0.5, 0.025).withScheme(Scheme.BDF3));
  }

  @Test
  void aSnapshotResumesToTheSameBitsOnOtherThreads() {
    try (Simulation run = Footpoint.start(wobbling())) {
      double total = run.frame().integral("u");
      int points = run.frame().values("u").length;
      run.advanceTo(0.25);
      Problem shared = wobbling().withSolver(MeshfreeAccuracyTest.MESHFREE.withThreads(3));
      Frame resumed = Footpoint.resume(shared, run.snapshot(), state -> {}).frame();
      Frame end = run.finish().frame();
      assertThat(resumed.values("u")).isEqualTo(end.values("u")).hasSizeGreaterThan(points);
      assertThat(resumed.footpoints()).isEqualTo(end.footpoints());
      assertThat(end.integral("u") / total).isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void aMoveThatIsDroppedLeavesNoTrace() {
    double[][] ends = new double[2][];
    for (int dropped = 0; dropped < 2; dropped++) {
      try (RunContext context = Methods.open(wobbling(), warning -> {})) {
        Mover mover = new MeshfreeMover(context);
        Discretisation space = mover.begin();
        double[][] state = GivenState.initial(space);
        for (int step = 0; step < 3; step++) {
          Evaluator now = space.evaluator(0.05 * step, state);
          if (dropped == 1) {
            mover.move(now, 0.15);
          }
          Mover.Move move = mover.move(now, 0.05);
          move.accept();
          state = move.carry(Collections.singletonList(state), 1).get(0);
          space = move.space();
        }
        ends[dropped] = state[0];
      }
    }
    assertThat(ends[1]).isEqualTo(ends[0]);
  }

  @ParameterizedTest
  @CsvSource({"2, 0.03", "3, 0.12"})
  void twoBallsMergeIntoTheirUnion(int dimension, double spacing) {
    ToDoubleFunction<Vec> union =
        p ->
            Math.min(
                p.minus(new Vec(-0.7, 0, 0)).length() - 0.6,
                p.minus(new Vec(0.6, 0.1, 0)).length() - 0.5);
    Surface balls =
        Surfaces.levelSet(
            (x, y, z) -> union.applyAsDouble(new Vec(x, y, z)),
            dimension,
            new Box(-1.5, -1, 2 - dimension, 1.5, 1, dimension - 2));
    Result result =
        Footpoint.solve(
            Problem.on(balls, Grid.ofSpacing(spacing))
                .withSolver(MeshfreeAccuracyTest.MESHFREE)
                .withMotion(Motion.normalSpeed(Formula.constant(1)))
                .withField(
                    Field.evolving("u")
                        .withDiffusion(0.3)
                        .withDiluted(false)
                        .withInitial(Formula.of((x, y, z) -> x < 0 ? 0 : 1)))
                .withTime(Time.until(0.3, 0.02)));
    Frame end = result.frame();
    double[] x = end.footpoints();
    for (int point = 0; point < x.length / 3; point++) {
      assertThat(union.applyAsDouble(Vec.at(x, point))).isCloseTo(0.3, within(spacing));
    }
    assertThat(Arrays.stream(end.values("u")).filter(u -> u > 0.2 && u < 0.8).count()).isPositive();
    assertThat(end.min("u")).isGreaterThan(-0.02);
    assertThat(end.max("u")).isLessThan(1.02);
    assertThat(result.report().warnings()).anyMatch(warning -> warning.startsWith("fronts meet"));
  }

  @Test
  void aCircleThatVanishesEndsTheRunAtItsTime() {
    Problem problem = meshfree(ExactMotions.shrinking(2, 0.1), 4, Scheme.BDF3);
    assertThatThrownBy(
            () -> Footpoint.solve(problem.withTime(Time.until(0.6, 0.005).withScheme(Scheme.BDF3))))
        .isInstanceOf(RunException.class)
        .hasMessageMatching("the surface shrinks to nothing at t = 0\\.(49|50?\\b|500).*");
  }
}
