package org.footpoint.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.footpoint.geometry.Surfaces.Function3;
import org.footpoint.internal.shape.support.Vec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevelSetTest {
  private static final Box BOX = new Box(-2, -2, -2, 2, 2, 2);

  private static Function3 ball(double centre, double radius) {
    return (x, y, z) -> (x - centre) * (x - centre) + y * y + z * z - radius * radius;
  }

  @Test
  void functionThatIsNoDistanceGivesTheEllipsoid() {
    Function3 steep = (x, y, z) -> Math.exp(x * x + y * y / 0.49 + z * z / 0.25) - Math.E;
    Surface surface = Surfaces.levelSet(steep, 3, BOX);
    Deviation deviation = Deviation.of(surface, Surfaces.ellipsoid(1, 0.7, 0.5), 0.15);
    assertThat(deviation.position()).isLessThan(1e-9);
    assertThat(deviation.normal()).isLessThan(1e-7);
    assertThat(deviation.curvature()).isLessThan(1e-3);
    assertThat(surface.bounds().minY()).isCloseTo(-0.7, within(1e-9));
    Deviation section =
        Deviation.of(Surfaces.levelSet(steep, 2, BOX), Surfaces.ellipse(1, 0.7), 0.15);
    assertThat(section.position()).isLessThan(1e-9);
    assertThat(section.curvature()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 700})
  void smallFarSphereIsFoundInTightOrGenerousBounds(double room) {
    double side = room * 1e-6;
    Box box = new Box(1 - side, -side, -side, 1 + side, side, side);
    Surface exact = Surfaces.translated(Surfaces.sphere(1e-6), 1, 0, 0);
    assertThat(Deviation.of(Surfaces.levelSet(ball(1, 1e-6), 3, box), exact, 2e-7).position())
        .isLessThan(1e-13);
  }

  @Test
  void maxGivesTheCubesEdgesAndCorners() {
    Function3 cube = (x, y, z) -> Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z))) - 1;
    Surface mesh = Surfaces.of(TestMeshes.cube(1));
    assertThat(Deviation.of(Surfaces.levelSet(cube, 3, BOX), mesh, 0.15).position())
        .isLessThan(1e-9);
  }

  @Test
  void minGivesTheCircleWhereTwoSpheresMeet() {
    Function3 left = ball(-0.6, 1);
    Function3 right = ball(0.6, 1);
    Function3 union = (x, y, z) -> Math.min(left.at(x, y, z), 3 * right.at(x, y, z));
    Projector projector = Surfaces.levelSet(union, 3, BOX).projector();
    Random random = new Random(4);
    for (int i = 0; i < 1000; i++) {
      Vec query = new Vec(0, 0.8 * Math.cos(i), 0.8 * Math.sin(i));
      query = query.plus(0.15 * random.nextDouble(), TestMeshes.direction(random));
      Vec centre = new Vec(Math.copySign(0.6, query.x()), 0, 0);
      Vec onSphere = centre.plus(query.minus(centre).unit());
      Vec onCircle = new Vec(0, query.y(), query.z()).unit().times(0.8);
      Vec expected = onSphere.x() * centre.x() > 0 ? onSphere : onCircle;
      assertThat(Foot.of(projector, query).point().minus(query).length())
          .as("from %s", query)
          .isCloseTo(expected.minus(query).length(), within(1e-4));
    }
  }

  @Test
  void pieceSmallerThanTheSearchGridIsFound() {
    Function3 large = ball(-0.5, 1.2);
    Function3 small = ball(1.5, 0.004);
    Function3 both = (x, y, z) -> Math.min(large.at(x, y, z), small.at(x, y, z));
    assertThat(Surfaces.levelSet(both, 3, BOX).bounds().maxX()).isCloseTo(1.504, within(1e-5));
  }

  @Test
  void functionsWithoutAClosedSurfaceAreRefused() {
    assertThatThrownBy(() -> Surfaces.levelSet((x, y, z) -> 1, 2, BOX))
        .hasMessageContaining("does not change sign");
    assertThatThrownBy(() -> Surfaces.levelSet(ball(1.5, 1), 2, BOX))
        .hasMessageContaining("leaves the bounds near (2.0");
    assertThatThrownBy(() -> Surfaces.levelSet((x, y, z) -> Math.sqrt(x) - 1, 2, BOX))
        .hasMessageContaining("not a number");
  }
}
