package org.footpoint.internal.linalg.direct;

import java.util.Arrays;

/** An undirected graph without loops, with weights on its vertices and edges. */
final class Graph {
  final int size;
  final int[] start;
  final int[] neighbour;
  final float[] strength;
  final int[] weight;

  private Graph(int[] start, int[] neighbour, float[] strength, int[] weight) {
    size = weight.length;
    this.start = start;
    this.neighbour = neighbour;
    this.strength = strength;
    this.weight = weight;
  }

  /**
   * The graph of SᵀS. An edge's strength is the number of rows that hold both columns, which on a
   * tube tells how near the two nodes are.
   */
  static Graph ofColumns(SparseMatrix s) {
    SparseMatrix columns = s.transposed();
    Builder builder = new Builder(s.columns(), 2L * s.entries());
    for (int v = 0; v < s.columns(); v++) {
      for (int p = columns.rowStart()[v]; p < columns.rowStart()[v + 1]; p++) {
        int row = columns.columnIndex()[p];
        builder.connectAll(s.columnIndex(), s.rowStart()[row], s.rowStart()[row + 1]);
      }
      builder.finishVertex(1);
    }
    return builder.build();
  }

  /** The graph on some of the vertices, numbered in their given order. */
  Graph restrictedTo(int[] vertices) {
    int[] renamed = new int[size];
    Arrays.fill(renamed, -1);
    int capacity = 0;
    for (int k = 0; k < vertices.length; k++) {
      renamed[vertices[k]] = k;
      capacity += start[vertices[k] + 1] - start[vertices[k]];
    }
    Graph part =
        new Graph(
            new int[vertices.length + 1],
            new int[capacity],
            new float[capacity],
            new int[vertices.length]);
    for (int k = 0; k < vertices.length; k++) {
      part.weight[k] = weight[vertices[k]];
      part.start[k + 1] = copyEdges(vertices[k], renamed, part, part.start[k]);
    }
    return part;
  }

  private int copyEdges(int v, int[] renamed, Graph part, int from) {
    int at = from;
    for (int p = start[v]; p < start[v + 1]; p++) {
      int u = renamed[neighbour[p]];
      part.neighbour[at] = u;
      part.strength[at] = strength[p];
      at += u >= 0 ? 1 : 0;
    }
    return at;
  }

  /** The graph whose vertices are groups of this one's, numbered from 0 to {@code groups − 1}. */
  Graph contracted(int[] group, int groups) {
    Buckets members = new Buckets(groups, size);
    for (int v = 0; v < size; v++) {
      members.add(group[v], v);
    }
    Builder builder = new Builder(groups, (long) start[size] * groups / size);
    for (int g = 0; g < groups; g++) {
      int sum = 0;
      for (int v = members.first(g); v >= 0; v = members.next(v)) {
        sum += weight[v];
        builder.connectGroups(this, v, group);
      }
      builder.finishVertex(sum);
    }
    return builder.build();
  }

  /** Sums up the edges of one vertex after another. Its loops have no branches to mispredict. */
  private static final class Builder {
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

    private final int[] start;
    private final int[] weight;
    private final float[] sums;
    private final int[] touched;
    private int[] neighbour;
    private float[] strength;
    private int touchedCount;
    private int vertex;

    Builder(int size, long expectedEdges) {
      start = new int[size + 1];
      weight = new int[size];
      sums = new float[size];
      touched = new int[size + 1];
      neighbour = new int[(int) Math.min(expectedEdges, MAX_ARRAY)];
      strength = new float[neighbour.length];
    }

    void connectAll(int[] vertices, int from, int to) {
      int count = touchedCount;
      for (int p = from; p < to; p++) {
        count = connect(vertices[p], 1, count);
      }
      touchedCount = count;
    }

    void connectGroups(Graph fine, int v, int[] group) {
      int count = touchedCount;
      for (int p = fine.start[v]; p < fine.start[v + 1]; p++) {
        count = connect(group[fine.neighbour[p]], fine.strength[p], count);
      }
      touchedCount = count;
    }

    private int connect(int u, float amount, int count) {
      float before = sums[u];
      sums[u] = before + amount;
      touched[count] = u;
      // Adds one exactly if the sum was zero.
      return count + ((Float.floatToRawIntBits(before) - 1) >>> 31);
    }

    void finishVertex(int vertexWeight) {
      int at = start[vertex];
      long needed = (long) at + touchedCount;
      if (needed > MAX_ARRAY) {
        throw new OutOfMemoryError("the graph has more edges than an array holds");
      }
      if (needed > neighbour.length) {
        neighbour = Arrays.copyOf(neighbour, (int) Math.min(needed * 3 / 2, MAX_ARRAY));
        strength = Arrays.copyOf(strength, neighbour.length);
      }
      for (int k = 0; k < touchedCount; k++) {
        int u = touched[k];
        if (u != vertex) {
          neighbour[at] = u;
          strength[at++] = sums[u];
        }
        sums[u] = 0;
      }
      touchedCount = 0;
      weight[vertex++] = vertexWeight;
      start[vertex] = at;
    }

    Graph build() {
      return new Graph(start, neighbour, strength, weight);
    }
  }
}
