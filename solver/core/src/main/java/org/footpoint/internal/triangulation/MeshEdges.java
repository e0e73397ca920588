package org.footpoint.internal.triangulation;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.util.CountingSort;
import org.footpoint.internal.util.Lazy;

/**
 * The edges of a mesh, found in linear time. An edge may have any number of cells.
 *
 * <p>Side k of a cell runs from its corner k to the next corner. A triangle has three sides, and a
 * segment has one. The arrays are shared, not copied: do not change them.
 */
public final class MeshEdges {
  private final int corners;
  private final int[] cells;
  private final int vertexCount;
  private final int[] ofSides;
  private final int[] ends;
  private final Lazy<CountingSort> sidesByEdge;

  /** The edges of a mesh. */
  public MeshEdges(SurfaceMesh mesh) {
    this(mesh.corners(), mesh.cells(), mesh.vertexCount());
  }

  /** The edges of cells that have 2 or 3 corners each, with numbers below {@code vertexCount}. */
  public MeshEdges(int corners, int[] cells, int vertexCount) {
    this.corners = corners;
    this.cells = cells;
    this.vertexCount = vertexCount;
    ofSides = new int[cells.length / corners * sidesPerCell()];
    for (int side = 0; side < ofSides.length; side++) {
      ofSides[side] = Math.min(sideStart(side), sideEnd(side));
    }
    int count = number(new CountingSort(ofSides, vertexCount));
    ends = new int[2 * count];
    for (int side = 0; side < ofSides.length; side++) {
      ends[2 * ofSides[side]] = Math.min(sideStart(side), sideEnd(side));
      ends[2 * ofSides[side] + 1] = Math.max(sideStart(side), sideEnd(side));
    }
    sidesByEdge = new Lazy<>(() -> new CountingSort(ofSides, count));
  }

  /** Numbers the edges in the order of their lower ends, and returns their count. */
  private int number(CountingSort byLowEnd) {
    int[] starts = byLowEnd.starts();
    int[] sides = byLowEnd.members();
    int[] lastEdgeTo = new int[vertexCount];
    Arrays.fill(lastEdgeTo, -1);
    int count = 0;
    for (int low = 0; low < vertexCount; low++) {
      int first = count;
      for (int i = starts[low]; i < starts[low + 1]; i++) {
        int high = Math.max(sideStart(sides[i]), sideEnd(sides[i]));
        if (lastEdgeTo[high] < first) {
          lastEdgeTo[high] = count++;
        }
        ofSides[sides[i]] = lastEdgeTo[high];
      }
    }
    return count;
  }

  private int sideStart(int side) {
    return cells[corners == 2 ? 2 * side : side];
  }

  private int sideEnd(int side) {
    return cells[corners == 2 ? 2 * side + 1 : side % 3 == 2 ? side - 2 : side + 1];
  }

  /** The number of edges. */
  public int count() {
    return ends.length / 2;
  }

  /** 3 on a surface, 1 on a curve. */
  public int sidesPerCell() {
    return corners == 2 ? 1 : 3;
  }

  /** The edge of every side: {@link #sidesPerCell} for each cell. */
  public int[] ofCells() {
    return ofSides;
  }

  /** The edge that is a cell's side 0, 1 or 2. */
  public int edge(int cell, int side) {
    return ofSides[sidesPerCell() * cell + side];
  }

  /** The two vertices of each edge, the lower number first. */
  public int[] ends() {
    return ends;
  }

  /** The length of an edge's chord, in the mesh whose edges these are. */
  public double length(SurfaceMesh mesh, int edge) {
    Vec start = Vec.at(mesh.vertices(), ends[2 * edge]);
    return Vec.at(mesh.vertices(), ends[2 * edge + 1]).minus(start).length();
  }

  /** How many cells an edge has: on a surface, 1 at the boundary and over 2 where sheets branch. */
  public int cellCount(int edge) {
    int[] starts = sidesByEdge.get().starts();
    return starts[edge + 1] - starts[edge];
  }

  /** One of an edge's cells, which come in ascending order. */
  public int cell(int edge, int rank) {
    return sideAt(edge, rank) / sidesPerCell();
  }

  /** Which side of that cell the edge is. */
  public int side(int edge, int rank) {
    return sideAt(edge, rank) % sidesPerCell();
  }

  private int sideAt(int edge, int rank) {
    CountingSort sides = sidesByEdge.get();
    return sides.members()[sides.starts()[edge] + rank];
  }

  /**
   * The facets that belong to one cell only, each as {@code corners * cell + k}, in ascending
   * order. On a surface the facet is the cell's side k, and on a curve its corner k.
   */
  public int[] boundaryFacets() {
    int[] facets = corners == 2 ? cells : ofSides;
    byte[] uses = new byte[corners == 2 ? vertexCount : count()];
    for (int facet : facets) {
      uses[facet] = (byte) Math.min(2, uses[facet] + 1);
    }
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < facets.length; i++) {
      if (uses[facets[i]] == 1) {
        found.add(i);
      }
    }
    return found.toArray();
  }
}
