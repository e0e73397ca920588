package org.footpoint.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.footpoint.geometry.Surfaces.Range;
import org.footpoint.internal.shape.support.Vec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every kind of surface must do. */
class SurfaceContractTest {
  /** A surface about two units wide, and the relative accuracy of its closest points. */
  record Kind(String name, Surface surface, double accuracy) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Kind> kinds() {
    Box box = new Box(-2, -2, -2, 2, 2, 2);
    Range turn = Range.periodic(0, 2 * Math.PI);
    return List.of(
        new Kind("circle", Surfaces.circle(1), 1e-14),
        new Kind("sphere", Surfaces.sphere(1), 1e-14),
        new Kind("hemisphere", Surfaces.hemisphere(1), 1e-14),
        new Kind("ellipse", Surfaces.ellipse(0.5, 1), 1e-14),
        new Kind("ellipsoid", Surfaces.ellipsoid(1, 0.6, 0.8), 1e-14),
        new Kind("spheroid", Surfaces.ellipsoid(1, 0.6, 0.6), 1e-14),
        new Kind("torus", Surfaces.torus(1, 0.4), 1e-14),
        new Kind("moved", Surfaces.translated(Surfaces.hemisphere(1), 3, 2, 1), 1e-14),
        new Kind("bumpy torus", Surfaces.bumpyTorus(1, 0.4, 8, 0.08), 1e-8),
        new Kind("moebius", Surfaces.moebius(1, 0.8), 1e-8),
        new Kind("curve", Surfaces.parametricCurve(Math::cos, s -> Math.sin(s) / 2, turn), 1e-8),
        new Kind(
            "level set",
            Surfaces.levelSet((x, y, z) -> x * x * x * x + y * y + 2 * z * z - 1, 3, box),
            1e-8),
        new Kind("facets", Surfaces.of(TestMeshes.icosphere(2), false), 1e-7),
        new Kind("smooth mesh", Surfaces.of(TestMeshes.icosphere(2)), 1e-6),
        new Kind("cloud", Surfaces.of(TestMeshes.randomSphere(3000)), 1e-3));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void keepsTheContract(Kind kind) {
    Surface surface = kind.surface();
    Projector projector = surface.projector();
    Box box = surface.bounds();
    Vec centre = new Vec(box.center(0), box.center(1), box.center(2));
    Random random = new Random(3);
    List<Vec> found = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      found.add(Foot.of(projector, centre.plus(0.9, direction(surface, random))).point());
    }
    for (Vec near : found) {
      Vec query = near.plus(0.1, direction(surface, random));
      Foot foot = Foot.of(projector, query, 0.101);
      Vec offset = query.minus(foot.point());
      assertThat(Foot.of(surface.projector(), query)).as("a fresh projector").isEqualTo(foot);
      assertThat(foot.normal().length()).isCloseTo(1, within(1e-12));
      assertThat(offset.length()).isLessThan(0.1 + kind.accuracy());
      assertThat(Foot.of(projector, foot.point()).point().minus(foot.point()).length())
          .isLessThan(kind.accuracy());
      if (!foot.pastEdge()) {
        assertThat(offset.across(foot.normal()).length()).isLessThan(kind.accuracy());
      }
    }
    for (int axis = 0; axis < surface.dimension(); axis++) {
      // The centre and the axes are where the closest point is not unique.
      for (double along : new double[] {0, 1e-200, 0.1, 1}) {
        Vec query = centre.plus(along, Vec.along(axis));
        Foot foot = Foot.of(projector, query);
        double least = found.stream().mapToDouble(p -> p.minus(query).length()).min().orElseThrow();
        assertThat(foot.point().minus(query).length()).isLessThan(least + 2e-3);
        assertThat(foot.curvature() + foot.normal().length()).isFinite();
      }
    }
    Vec seed = Vec.at(surface.seeds(0.1), 0);
    assertThat(Foot.of(projector, seed).point().minus(seed).length()).isLessThan(1e-3);
  }

  private static Vec direction(Surface surface, Random random) {
    Vec any = TestMeshes.direction(random);
    return surface.dimension() == 3 ? any : new Vec(any.x(), any.y(), 0).unit();
  }
}
