package org.footpoint.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.footpoint.geometry.Surfaces.Range;
import org.footpoint.internal.shape.support.Vec;
import org.junit.jupiter.api.Test;

class ParametricTest {
  private static final Range TURN = Range.periodic(0, 2 * Math.PI);

  private static Surface polar(Range around, Range down) {
    return Surfaces.parametric(
        (a, b) -> Math.cos(a) * Math.sin(b),
        (a, b) -> Math.sin(a) * Math.sin(b),
        (a, b) -> b < down.from() || b > down.to() ? Double.NaN : Math.cos(b),
        around,
        down);
  }

  private static void assertSame(Surface tested, Surface exact) {
    Deviation deviation = Deviation.of(tested, exact, 0.15);
    assertThat(deviation.position()).isLessThan(1e-9);
    assertThat(deviation.normal()).isLessThan(1e-8);
    assertThat(deviation.curvature()).isLessThan(1e-4);
    assertThat(deviation.edges()).isZero();
    assertThat(tested.bounds().longestSide()).isCloseTo(exact.bounds().longestSide(), within(1e-9));
  }

  @Test
  void chartsGiveTheAnalyticShapes() {
    assertSame(Surfaces.bumpyTorus(1, 0.4, 8, 0), Surfaces.torus(1, 0.4));
    assertSame(polar(TURN, Range.of(0, Math.PI / 2)), Surfaces.hemisphere(1));
    assertSame(
        Surfaces.parametricCurve(Math::cos, s -> -Math.sin(s) / 2, TURN), Surfaces.ellipse(1, 0.5));
  }

  @Test
  void polesAndUndeclaredSeamsAreNoEdges() {
    Surface sphere = polar(Range.of(0, 2 * Math.PI), Range.of(0, Math.PI));
    assertSame(sphere, Surfaces.sphere(1));
    Random random = new Random(6);
    for (int i = 0; i < 300; i++) {
      double off = i < 4 ? 0 : Math.pow(10, -1 - 4 * random.nextDouble());
      Vec pole = new Vec(0, 0, (i % 2 == 0 ? 1 : -1) * (i % 4 < 2 ? 1.15 : 0.85));
      Vec query = pole.plus(off, TestMeshes.direction(random));
      Foot foot = Foot.of(sphere.projector(), query);
      assertThat(foot.point().minus(query.unit()).length()).as("from %s", query).isLessThan(1e-5);
      assertThat(foot.curvature()).isCloseTo(-2, within(1e-2));
      assertThat(foot.pastEdge()).isFalse();
    }
  }

  @Test
  void arcEndsAtItsEnds() {
    Surface arc = Surfaces.parametricCurve(Math::cos, Math::sin, Range.of(0, Math.PI));
    Foot foot = Foot.of(arc, 1.1, -0.2, 0);
    assertThat(foot.pastEdge()).isTrue();
    assertThat(foot.point()).isEqualTo(Vec.along(0));
    assertThat(Foot.of(arc, 1.1, 0.01, 0).pastEdge()).isFalse();
  }

  @Test
  void moebiusStripHasAnEdgeButNoSeam() {
    Surface strip = Surfaces.moebius(1, 0.6);
    assertThat(Foot.of(strip, 1.1, 0, 0.1).pastEdge()).isFalse();
    Foot beyond = Foot.of(strip, 1.5, 0, 0);
    assertThat(beyond.pastEdge()).isTrue();
    assertThat(beyond.point().minus(new Vec(1.3, 0, 0)).length()).isLessThan(1e-9);
  }

  @Test
  void chartsThatMakeNoSenseAreRefused() {
    assertThatThrownBy(() -> polar(Range.periodic(0, 6), Range.of(0, 1)))
        .hasMessageContaining("s1 is called periodic");
    assertThatThrownBy(() -> Surfaces.parametricCurve(Math::log, s -> s, Range.of(0, 1)))
        .hasMessageContaining("not finite at s1 = 0");
    assertThatThrownBy(() -> Surfaces.parametric((a, b) -> a, (a, b) -> a, (a, b) -> 0, TURN, TURN))
        .hasMessageContaining("trace nothing");
  }
}
