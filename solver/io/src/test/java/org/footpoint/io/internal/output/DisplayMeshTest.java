package org.footpoint.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.footpoint.geometry.Mesh;
import org.footpoint.geometry.Surfaces;
import org.junit.jupiter.api.Test;

class DisplayMeshTest {
  private static final Mesh SPHERE = ExactFrame.meshOf(Surfaces.sphere(1), 0.1);

  @Test
  void aMeshAsFineAsTheGridIsShownWithOutwardNormals() {
    Mesh shown = DisplayMesh.of(Mesh.of(SPHERE.vertices(), SPHERE.triangles()), 0.1).orElseThrow();
    for (int i = 0; i < shown.vertices().length; i++) {
      assertThat(Math.abs(shown.normals()[i] - shown.vertices()[i])).isLessThan(0.05);
    }
  }

  @Test
  void aCoarseOrUntidyMeshOrACloudIsNot() {
    assertThat(DisplayMesh.of(SPHERE, 0.02)).isEmpty();
    assertThat(DisplayMesh.of(Mesh.of(SPHERE.vertices(), new int[0]), 0.1)).isEmpty();
    double[] withStray = Arrays.copyOf(SPHERE.vertices(), SPHERE.vertices().length + 3);
    assertThat(DisplayMesh.of(Mesh.of(withStray, SPHERE.triangles()), 0.1)).isEmpty();
    int[] mixed = SPHERE.triangles().clone();
    for (int i = 0; i < mixed.length; i += 30) {
      mixed[i] = SPHERE.triangles()[i + 1];
      mixed[i + 1] = SPHERE.triangles()[i];
    }
    assertThat(DisplayMesh.of(Mesh.of(SPHERE.vertices(), mixed), 0.1)).isEmpty();
  }
}
