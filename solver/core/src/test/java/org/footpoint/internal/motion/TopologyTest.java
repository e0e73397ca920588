package org.footpoint.internal.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.footpoint.geometry.Surfaces.translated;
import static org.footpoint.internal.motion.Fronts.ball;
import static org.footpoint.internal.motion.Fronts.norm;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.footpoint.error.RunException;
import org.footpoint.geometry.Surfaces;
import org.footpoint.internal.kernel.Kernels;
import org.footpoint.internal.parallel.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lengths are in cells here. */
class TopologyTest {
  private static final Workers ONE = new Workers(1);

  @Property(tries = 40, seed = "5")
  void twoCirclesMergeIntoTheirUnion(
      @ForAll @DoubleRange(min = 5, max = 80) double first,
      @ForAll @DoubleRange(min = 5, max = 80) double second,
      @ForAll @DoubleRange(min = 0, max = 3.14) double angle,
      @ForAll @DoubleRange(min = 0.05, max = 1.5) double move) {
    assertMerge(2, first, second, angle, move);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.4})
  void twoSpheresMergeIntoTheirUnion(double move) {
    assertMerge(3, 6, 8, 0.4, move);
  }

  private static void assertMerge(
      int dimension, double first, double second, double angle, double move) {
    double ax = -(first + 1) * Math.cos(angle);
    double ay = -(first + 1) * Math.sin(angle);
    double bx = (second + 1) * Math.cos(angle);
    double by = (second + 1) * Math.sin(angle);
    int steps = (int) (6 / move);
    Fronts fronts =
        Fronts.of(
                1,
                ONE,
                translated(ball(dimension, first), ax, ay, 0),
                translated(ball(dimension, second), bx, by, 0))
            .run(steps, (axis, x, n, k) -> move * n[axis]);
    double fromUnion =
        fronts.largest(
            x ->
                Math.min(
                        norm(x[0] - ax, x[1] - ay, x[2]) - first,
                        norm(x[0] - bx, x[1] - by, x[2]) - second)
                    - steps * move);
    // At the crease a sheet may reach a cell past the other.
    assertThat(fromUnion).isLessThan(1.25);
    assertThat(fronts.largest(x -> Math.max(0, x[0] - bx)))
        .isGreaterThan(second + steps * move - 0.1);
    assertThat(fronts.largest(x -> Math.max(0, ax - x[0])))
        .isGreaterThan(first + steps * move - 0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aThinShellIsCarriedWhole(int dimension) {
    Fronts fronts = shell(dimension, 8.5).run(10, (axis, x, n, k) -> axis == 0 ? 0.3 : 0);
    assertThat(fronts.largest(x -> Math.abs(norm(x[0] - 3, x[1], x[2]) - 9.25) - 0.75))
        .isLessThan(1e-3);
    assertThat(fronts.largest(x -> 1 / norm(x[0] - 3, x[1], x[2]))).isGreaterThan(1 / 8.51);
    assertThat(fronts.tube.size()).isEqualTo(fronts.tube.sizeWithHoles());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aBubbleClosesAndLeavesNothing(int dimension) {
    Fronts fronts = shell(dimension, 4).run(12, (axis, x, n, k) -> 0.5 * n[axis]);
    assertThat(fronts.largest(x -> norm(x) - 16)).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aThinningShellPinches(int dimension) {
    assertThatThrownBy(() -> shell(dimension, 7).run(20, (axis, x, n, k) -> -0.2 * n[axis]))
        .isInstanceOf(RunException.class)
        .hasMessageStartingWith("the surface pinches at t = 6");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aShrinkingBallVanishes(int dimension) {
    assertThatThrownBy(
            () -> Fronts.of(1, ONE, ball(dimension, 6)).run(20, (axis, x, n, k) -> -0.5 * n[axis]))
        .isInstanceOf(RunException.class)
        .hasMessageStartingWith("the surface shrinks to nothing at t = 9");
  }

  @Test
  void aTipThatSharpensEndsTheRunAndIsLocated() {
    // The tips' radius of curvature is 6.5 at first.
    Fronts fronts = Fronts.of(1, ONE, Surfaces.ellipse(30, 14));
    assertThatThrownBy(() -> fronts.run(50, (axis, x, n, k) -> -0.2 * n[axis]))
        .isInstanceOf(RunException.class)
        .hasMessageMatching(
            "the surface outgrows the grid's resolution at t = 2\\d.* near \\(-?2[45].*");
  }

  @Test
  void leavingTheGridEndsTheRun() {
    assertThatThrownBy(() -> Fronts.of(1, ONE, ball(2, 6)).run(1, (axis, x, n, k) -> 2e6))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("leaves the grid");
  }

  private static Fronts shell(int dimension, double inner) {
    return new Fronts(
        Fronts.tube(1, ONE, -1, ball(dimension, 10), ball(dimension, inner)),
        4,
        Kernels.vectorAvailable(),
        ONE);
  }
}
