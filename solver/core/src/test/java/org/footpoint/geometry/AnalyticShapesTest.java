package org.footpoint.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.footpoint.error.InputException;
import org.footpoint.geometry.Surfaces.Range;
import org.footpoint.internal.shape.support.Vec;
import org.junit.jupiter.api.Test;

class AnalyticShapesTest {
  @Property(tries = 200)
  void ellipsoidUndoesAStepAlongItsNormal(
      @ForAll @DoubleRange(min = 0, max = 7) double around,
      @ForAll @DoubleRange(min = 0, max = 3.14) double down,
      @ForAll @DoubleRange(min = -0.3, max = 5) double step,
      @ForAll @DoubleRange(min = -9, max = 9) double exponent) {
    double scale = Math.pow(10, exponent);
    Vec point =
        new Vec(
            2 * Math.cos(around) * Math.sin(down),
            Math.sin(around) * Math.sin(down),
            3 * Math.cos(down));
    Vec normal = new Vec(point.x() / 4, point.y(), point.z() / 9).unit();
    Projector projector = Surfaces.ellipsoid(2 * scale, scale, 3 * scale).projector();
    Foot foot = Foot.of(projector, point.plus(step, normal).times(scale));
    assertThat(foot.point().times(1 / scale).minus(point).length()).isLessThan(1e-13);
    assertThat(foot.normal().minus(normal).length()).isLessThan(1e-13);
  }

  @Test
  void curvaturesAreTheTextbookOnes() {
    assertThat(Foot.of(Surfaces.circle(2), 1, 1, 0).curvature()).isEqualTo(-0.5);
    assertThat(Foot.of(Surfaces.sphere(1), 1, 1, 1).curvature()).isEqualTo(-2);
    assertThat(Foot.of(Surfaces.ellipse(2, 1), 3, 0, 0).curvature()).isCloseTo(-2, within(1e-14));
    assertThat(Foot.of(Surfaces.torus(3, 1), 1, 0, 0).curvature()).isCloseTo(-0.5, within(1e-14));
  }

  @Test
  void hemisphereEndsAtItsEquatorWhereverItIsMoved() {
    Surface surface = Surfaces.translated(Surfaces.hemisphere(1), 0, 0, 5);
    assertThat(Foot.of(surface, 2, 0, 4))
        .isEqualTo(new Foot(new Vec(1, 0, 5), Vec.along(0), -2, true));
    assertThat(Foot.of(surface, 2, 0, 5.1).pastEdge()).isFalse();
  }

  @Test
  void badSizesNameTheirKey() {
    Map<String, Runnable> cases =
        Map.of(
            "surface.radius", () -> Surfaces.sphere(Double.NaN),
            "surface.axes", () -> Surfaces.ellipse(1, 0),
            "surface.minor", () -> Surfaces.torus(1, 1),
            "surface.width", () -> Surfaces.moebius(1, 2),
            "surface.height", () -> Surfaces.bumpyTorus(1, 0.4, 8, 0.4),
            "surface.bumps", () -> Surfaces.bumpyTorus(1, 0.4, -1, 0.1),
            "surface.center", () -> Surfaces.translated(Surfaces.circle(1), 0, 0, 1),
            "surface.ranges", () -> Range.of(1, 1));
    cases.forEach(
        (key, call) ->
            assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                    InputException.class, error -> assertThat(error.key()).contains(key)));
  }
}
