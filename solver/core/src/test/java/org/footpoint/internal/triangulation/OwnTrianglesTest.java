package org.footpoint.internal.triangulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.footpoint.error.InputException;
import org.footpoint.geometry.Mesh;
import org.footpoint.geometry.Surface;
import org.footpoint.geometry.Surfaces;
import org.footpoint.geometry.TestMeshes;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.shape.support.Vec;
import org.junit.jupiter.api.Test;

/** A mesh file's own triangles, and their refinement. */
class OwnTrianglesTest {
  private static final Workers ONE = new Workers(1);
  private static final double[] CENTRE = {1.0 / 3, 1.0 / 3, 1.0 / 3};

  /** Three unit squares on the spine from (0, 0, 0) to (0, 0, 1). */
  static Mesh book() {
    Mesh book = TestMeshes.grid(3, 3, (s, t) -> new Vec(s, 0, t));
    for (double angle : new double[] {2, 4}) {
      Vec out = new Vec(Math.cos(angle), Math.sin(angle), 0);
      book =
          TestMeshes.joined(book, TestMeshes.grid(3, 3, (s, t) -> new Vec(0, 0, t).plus(s, out)));
    }
    return book;
  }

  /** Two unit squares side by side, each with its own vertices along x = 1. */
  private static Mesh plates() {
    return TestMeshes.joined(
        TestMeshes.grid(2, 2, (s, t) -> new Vec(s, t, 0)),
        TestMeshes.grid(2, 2, (s, t) -> new Vec(1 + s, t, 0)));
  }

  @Test
  void splittingFollowsTheCubicFaces() {
    Surface surface = Surfaces.translated(Surfaces.of(TestMeshes.icosphere(2)), 3, 0, 1);
    SurfaceMesh coarse = Triangulator.ownTriangles(surface);
    SurfaceMesh fine = coarse.split();
    Measures measures = new Measures(fine);
    assertThat(fine.isFlat()).isFalse();
    assertThat(fine.cellCount()).isEqualTo(4 * 320);
    assertThat(fine.vertices()).startsWith(coarse.vertices());
    assertThat(measures.euler()).isEqualTo(2);
    assertThat(measures.gap()).isLessThan(1e-14);
    assertThat(measures.leastAlignment()).isGreaterThan(0.99);
    assertThat(measures.area()).isCloseTo(new Measures(coarse).area(), within(1e-8));
    for (int vertex = 0; vertex < fine.vertexCount(); vertex++) {
      assertThat(Vec.at(fine.vertices(), vertex).minus(new Vec(3, 0, 1)).length())
          .isCloseTo(1, within(1e-3));
    }
    assertThat(measures.place(7, 0.2, 0.3).curvature()).isCloseTo(-2, within(0.1));
  }

  @Test
  void threeSheetsShareTheirSpine() {
    Measures book = new Measures(Triangulator.of(Surfaces.of(book(), false), 0.2, ONE));
    assertThat(book.mesh.isFlat()).isTrue();
    assertThat(book.longestEdge()).isBetween(0.1, 0.2);
    assertThat(book.euler()).isEqualTo(1);
    assertThat(book.area()).isCloseTo(3, within(1e-10));
    assertThat(book.boundaryLength()).isCloseTo(9, within(1e-10));
  }

  @Test
  void withoutWeldingACutStaysOpen() {
    Measures welded = new Measures(Triangulator.ownTriangles(Surfaces.of(plates())));
    Measures cut = new Measures(Triangulator.ownTriangles(Surfaces.of(plates(), true, false)));
    assertThat(welded.pieces()).isEqualTo(1);
    assertThat(welded.boundaryLength()).isCloseTo(6, within(1e-10));
    assertThat(cut.pieces()).isEqualTo(2);
    assertThat(cut.boundaryLength()).isCloseTo(8, within(1e-10));
    int[] vertexOf = welded.mesh.vertexOfSource();
    for (int vertex = 0; vertex < plates().vertexCount(); vertex++) {
      assertThat(Vec.at(welded.mesh.vertices(), vertexOf[vertex]))
          .isEqualTo(Vec.at(plates().vertices(), vertex));
    }
  }

  @Test
  void anUnusedVertexHasNoNumber() {
    Mesh mesh = Mesh.of(new double[] {9, 9, 9, 0, 0, 0, 1, 0, 0, 0, 1, 0}, new int[] {1, 2, 3});
    assertThat(Triangulator.ownTriangles(Surfaces.of(mesh)).split().vertexOfSource())
        .containsExactly(-1, 0, 1, 2);
  }

  @Test
  void dataComesFromTheCellsOwnSheet() {
    Mesh sheet = TestMeshes.grid(2, 2, (s, t) -> new Vec(s, t, 0));
    Mesh both = TestMeshes.joined(sheet, sheet);
    double[] values = new double[both.vertexCount()];
    Arrays.setAll(values, i -> both.vertices()[3 * i] + (i < sheet.vertexCount() ? 0 : 10));
    Mesh source = both.withData("f", values).withData("label", values).withLabels("label");
    SurfaceMesh mesh = Triangulator.ownTriangles(Surfaces.of(source, true, false)).split().split();
    Measures measures = new Measures(mesh);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double expected = measures.at(cell, 1.0 / 3, 1.0 / 3).x() + (cell / 128) * 10;
      assertThat(mesh.data("f", cell, CENTRE)).isCloseTo(expected, within(1e-13));
      assertThat(values).contains(mesh.data("label", cell, CENTRE));
    }
  }

  @Property(tries = 12, seed = "11")
  void localRefinementIsConformingAndKeepsHalfTheAngle(@ForAll long seed) {
    Random random = new Random(seed);
    double shear = 2 * random.nextDouble();
    Mesh plate = TestMeshes.grid(2, 3, (s, t) -> new Vec(s + shear * t, t * (1 + s), 0));
    SurfaceMesh mesh = Triangulator.ownTriangles(Surfaces.of(plate, false));
    Measures first = new Measures(mesh);
    int target = random.nextInt(mesh.cellCount());
    for (int round = 0; round < 10; round++) {
      BitSet marked = new BitSet();
      marked.set(target);
      marked.set(random.nextInt(mesh.cellCount()));
      mesh = mesh.refine(marked);
      int parent = target;
      assertThat(Arrays.stream(mesh.parentCell()).filter(cell -> cell == parent)).hasSize(4);
      target = Arrays.binarySearch(mesh.parentCell(), target);
    }
    Measures last = new Measures(mesh);
    assertThat(last.euler()).isEqualTo(1);
    assertThat(last.boundaryLength()).isCloseTo(first.boundaryLength(), within(1e-9));
    assertThat(last.area()).isCloseTo(first.area(), within(1e-9));
    assertThat(last.gap()).isLessThan(1e-14);
    assertThat(last.leastAlignment()).isPositive();
    assertThat(last.leastAngle()).isGreaterThan(first.leastAngle() / 2 - 1e-9);
    assertThat(mesh.cellCount()).isLessThan(1500);
  }

  @Test
  void aMeshTooLargeForMemoryIsRefused() {
    assertThatThrownBy(() -> Triangulator.of(Surfaces.of(plates()), 1e-6, ONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("GB of memory");
  }
}
