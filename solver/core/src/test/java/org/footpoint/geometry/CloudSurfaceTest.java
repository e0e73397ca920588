package org.footpoint.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.footpoint.internal.shape.MeshReport;
import org.footpoint.internal.shape.mesh.Defect;
import org.footpoint.internal.shape.parametric.Chart;
import org.footpoint.internal.shape.parametric.Charts;
import org.footpoint.internal.shape.support.Vec;
import org.junit.jupiter.api.Test;

class CloudSurfaceTest {
  private static Mesh cloud(double[] points) {
    return Mesh.of(points, new int[0]);
  }

  @Test
  void randomPointsGiveTheSphereWhateverTheirNormalsSay() {
    Mesh bare = TestMeshes.randomSphere(5000);
    double[] inward = Arrays.stream(bare.vertices()).map(value -> -value).toArray();
    double[] nonsense = new Random(1).doubles(inward.length).toArray();
    for (Mesh mesh : List.of(bare, bare.withNormals(inward), bare.withNormals(nonsense))) {
      Surface surface = Surfaces.of(mesh);
      Deviation deviation = Deviation.of(surface, Surfaces.sphere(1), 0.15);
      assertThat(deviation.position()).isLessThan(2e-4);
      assertThat(deviation.normal()).isLessThan(2e-3);
      assertThat(deviation.curvature()).isLessThan(0.05);
      assertThat(deviation.edges()).isZero();
      assertThat(surface.approximateArea()).isCloseTo(4 * Math.PI, within(0.3));
    }
  }

  @Test
  void scanLinesGiveTheTorus() {
    Chart torus = Charts.bumpyTorus(1, 0.4, 0, 0);
    Mesh lines = TestMeshes.grid(40, 300, (u, v) -> torus.at(2 * Math.PI * u, 2 * Math.PI * v));
    Deviation deviation =
        Deviation.of(Surfaces.of(cloud(lines.vertices())), Surfaces.torus(1, 0.4), 0.1);
    assertThat(deviation.distance()).isLessThan(5e-3);
    assertThat(deviation.normal()).isLessThan(0.1);
    assertThat(deviation.edges()).isZero();
  }

  @Test
  void openCloudEndsAtItsLastPoints() {
    Mesh square = TestMeshes.grid(30, 30, (u, v) -> new Vec(u, v, 0));
    double[] values = new double[square.vertexCount()];
    Arrays.setAll(values, i -> square.vertices()[3 * i]);
    Surface surface = Surfaces.of(cloud(square.vertices()).withData("a", values));
    Foot beyond = Foot.of(surface, 1.3, 0.51, 0.1);
    assertThat(beyond.pastEdge()).isTrue();
    assertThat(beyond.point().minus(new Vec(1, 0.51, 0)).length()).isLessThan(1e-6);
    assertThat(Foot.of(surface, 0.99, 0.51, 0.1).pastEdge()).isFalse();
    assertThat(surface.data("a", 0.41, 0.52, 0)).isCloseTo(0.41, within(0.01));
  }

  @Test
  void pointsThatCoverNoAreaAreRefused() {
    Mesh ring = TestMeshes.grid(500, 1, (u, v) -> new Vec(Math.cos(6 * u), Math.sin(6 * u), 0));
    assertThatThrownBy(() -> Surfaces.of(cloud(ring.vertices()))).hasMessageContaining("curve");
    assertThatThrownBy(() -> Surfaces.of(cloud(new double[300])))
        .hasMessageContaining("distinct points, not 1");
    assertThat(MeshReport.of(cloud(new double[300])).defects())
        .containsEntry(Defect.COINCIDENT_VERTICES, 99);
  }
}
