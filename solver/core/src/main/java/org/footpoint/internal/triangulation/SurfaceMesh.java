package org.footpoint.internal.triangulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.util.LabelNames;

/**
 * Triangles on a surface, or segments on a curve, with the map from each cell to the true surface.
 * It is immutable. The arrays are shared, not copied: do not change them.
 */
public final class SurfaceMesh {
  /** In {@link #vertexOfSource}, a vertex that lies outside a {@link #part}. */
  public static final int OUTSIDE = -2;

  /** Where a refined mesh's cells and new vertices came from. */
  @SuppressWarnings("ArrayRecordComponent")
  record Parents(int[] cells, int[] vertices) {}

  private final int corners;
  private final double[] vertices;
  private final int[] cells;
  private final CellGeometry geometry;
  private final int[] vertexOfSource;
  private final RootPlaces places;
  private final Parents parents;

  /** A mesh of root cells. */
  SurfaceMesh(
      int corners, double[] vertices, int[] cells, CellGeometry geometry, int[] vertexOfSource) {
    this.corners = corners;
    this.vertices = vertices;
    this.cells = cells;
    this.geometry = geometry;
    this.vertexOfSource = vertexOfSource;
    places = RootPlaces.identity(corners);
    parents = new Parents(new int[0], new int[0]);
  }

  /** A refinement of a mesh. It keeps none of that mesh's arrays alive, but those of the roots. */
  SurfaceMesh(
      SurfaceMesh coarse, double[] vertices, int[] cells, RootPlaces places, Parents parents) {
    this(coarse, vertices, cells, places, parents, coarse.vertexOfSource);
  }

  private SurfaceMesh(
      SurfaceMesh coarse,
      double[] vertices,
      int[] cells,
      RootPlaces places,
      Parents parents,
      int[] vertexOfSource) {
    corners = coarse.corners;
    geometry = coarse.geometry;
    this.vertexOfSource = vertexOfSource;
    this.vertices = vertices;
    this.cells = cells;
    this.places = places;
    this.parents = parents;
  }

  /** The corners of a cell: 2 on a curve, 3 on a surface. */
  public int corners() {
    return corners;
  }

  /** The number of vertices. Each belongs to a cell. */
  public int vertexCount() {
    return vertices.length / 3;
  }

  /** The number of cells. */
  public int cellCount() {
    return cells.length / corners;
  }

  /** The vertices as x, y, z triples. They lie on the true surface. */
  public double[] vertices() {
    return vertices;
  }

  /**
   * The vertex numbers of each cell. A triangle is counterclockwise when seen from the side of its
   * normal, and a segment has its normal on the right, wherever the surface has two sides.
   */
  public int[] cells() {
    return cells;
  }

  /** Whether the flat cells are exactly the surface, as on a file with {@code smooth = false}. */
  public boolean isFlat() {
    return geometry.isFlat();
  }

  /** A new map from the cells to the true surface, for use by one thread. */
  public Chart chart() {
    return new Chart(geometry.evaluator(), places);
  }

  /**
   * For each vertex of the user's mesh, its vertex here, or −1 if no face uses it. Welded vertices
   * share one. It is empty if the cells are not those of a mesh file or parts of them.
   */
  public int[] vertexOfSource() {
    return vertexOfSource;
  }

  /**
   * The surface's data at a place in a cell. On a mesh it comes from the cell's own source
   * triangle, and labels are not blended. Safe to call from many threads.
   */
  public double data(String name, int cell, double[] barycentric) {
    return geometry.data(
        name, places.root(cell), places.at(cell, barycentric, 0), places.at(cell, barycentric, 1));
  }

  /** The data at corner 0, 1 or 2 of a cell's root, which on a mesh is its source triangle. */
  public double dataAtRootCorner(String name, int cell, int corner) {
    return geometry.data(
        Mesh.asLabel(LabelNames.plain(name)),
        places.root(cell),
        corner == 1 ? 1 : 0,
        corner == 2 ? 1 : 0);
  }

  /** The weight of such a corner at a place in the cell. */
  public double rootWeight(int cell, double[] barycentric, int corner) {
    return corner > 0
        ? places.at(cell, barycentric, corner - 1)
        : 1 - places.at(cell, barycentric, 0) - places.at(cell, barycentric, 1);
  }

  /**
   * The mesh with some edges divided. Within a triangle, an edge joins the new vertices.
   *
   * @param fractions for each of the {@link MeshEdges}, where it is divided, from its lower end; or
   *     0
   */
  public SurfaceMesh cut(double[] fractions, Workers workers) {
    return Refinement.cut(this, fractions, workers);
  }

  /** Some of the cells, with their vertices in the old order. */
  public SurfaceMesh part(BitSet kept) {
    int[] chosen = kept.stream().toArray();
    int[] own = new int[corners * chosen.length];
    Arrays.setAll(own, i -> cells[corners * chosen[i / corners] + i % corners]);
    int[] used = IntStream.of(own).sorted().distinct().toArray();
    int[] renumbered = new int[vertexCount()];
    Arrays.fill(renumbered, OUTSIDE);
    IntStream.range(0, used.length).forEach(vertex -> renumbered[used[vertex]] = vertex);
    Arrays.setAll(own, i -> renumbered[own[i]]);

    return new SurfaceMesh(
        this,
        Vec.gather(vertices, used),
        own,
        places.part(chosen),
        new Parents(chosen, new int[0]),
        IntStream.of(vertexOfSource)
            .map(vertex -> vertex < 0 ? vertex : renumbered[vertex])
            .toArray());
  }

  /** {@link #split(Workers)} on the calling thread. */
  public SurfaceMesh split() {
    try (Workers one = new Workers(1)) {
      return split(one);
    }
  }

  /** The mesh with each triangle split in four, or each segment in two. See {@link #refine}. */
  public SurfaceMesh split(Workers workers) {
    return Refinement.ofAll(this, workers);
  }

  /** {@link #refine(BitSet, Workers)} on the calling thread. */
  public SurfaceMesh refine(BitSet marked) {
    try (Workers one = new Workers(1)) {
      return refine(marked, one);
    }
  }

  /**
   * The mesh with the marked cells split as by {@link #split}, and as many others as conformity
   * needs. Old vertices keep their numbers, and the new ones follow them.
   *
   * @throws org.footpoint.error.InputException if the new mesh would not fit in memory
   */
  public SurfaceMesh refine(BitSet marked, Workers workers) {
    return Refinement.ofCells(this, marked, workers);
  }

  /** For each cell, its cell in the mesh that was last split or refined, in ascending order. */
  public int[] parentCell() {
    return parents.cells();
  }

  /** The cells that came from some cells of that mesh. */
  public BitSet childrenOf(BitSet coarse) {
    BitSet children = new BitSet();
    IntStream.range(0, cellCount())
        .filter(cell -> coarse.get(parents.cells()[cell]))
        .forEach(children::set);
    return children;
  }

  /** For each vertex that the last split or refinement added, the ends of the edge it halves. */
  public int[] parentVertices() {
    return parents.vertices();
  }

  SurfaceMesh withPlaces(RootPlaces other) {
    return new SurfaceMesh(this, vertices, cells, other, parents);
  }

  RootPlaces places() {
    return places;
  }
}
