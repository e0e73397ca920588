package org.footpoint.internal.tube;

import java.util.Arrays;

/**
 * Orders nodes along a Morton curve through the cells that hold their footpoints. Consecutive rows
 * of the operators then share most of their columns.
 */
final class CellOrder {
  private CellOrder() {}

  /** The nodes in their new order, holes last. Ties keep their order. */
  static int[] of(Lattice lattice, Nodes nodes) {
    int count = nodes.count();
    KeyTable bricks = new KeyTable(count / 48);
    int[] bin = new int[count];
    for (int node = 0; node < count; node++) {
      int i = (int) Math.floor(lattice.toCells(0, nodes.footpoint[0][node]));
      int j = (int) Math.floor(lattice.toCells(1, nodes.footpoint[1][node]));
      int k = (int) Math.floor(lattice.toCells(2, nodes.footpoint[2][node]));
      int inBrick = twoBits(i) | twoBits(j) << 1 | twoBits(k) << 2;
      bin[node] = bricks.add(NodeIndex.brickKey(i, j, k)) * NodeIndex.BRICK + inBrick;
    }
    int[] rank = mortonRanks(bricks);
    int holeBin = bricks.size() * NodeIndex.BRICK;
    int[] start = new int[holeBin + 2];
    for (int node = 0; node < count; node++) {
      int ranked = rank[bin[node] / NodeIndex.BRICK] * NodeIndex.BRICK;
      bin[node] = nodes.kind[node] == Nodes.HOLE ? holeBin : ranked + bin[node] % NodeIndex.BRICK;
      start[bin[node] + 1]++;
    }
    for (int b = 1; b < start.length; b++) {
      start[b] += start[b - 1];
    }
    int[] order = new int[count];
    for (int node = 0; node < count; node++) {
      order[start[bin[node]]++] = node;
    }
    return order;
  }

  private static int twoBits(int coordinate) {
    return (coordinate & 1) | (coordinate & 2) << 2;
  }

  private static int[] mortonRanks(KeyTable bricks) {
    long[] codes = new long[bricks.size()];
    for (int brick = 0; brick < codes.length; brick++) {
      for (int axis = 0; axis < 3; axis++) {
        codes[brick] |= spread(Lattice.coordinate(bricks.key(brick), axis) + Lattice.LIMIT) << axis;
      }
    }
    long[] sorted = codes.clone();
    Arrays.sort(sorted);
    int[] rank = new int[codes.length];
    for (int brick = 0; brick < codes.length; brick++) {
      rank[brick] = Arrays.binarySearch(sorted, codes[brick]);
    }
    return rank;
  }

  /** Moves bit b of a 21-bit number to bit 3b. */
  private static long spread(long value) {
    long bits = 0;
    for (int b = 0; b < 21; b++) {
      bits |= (value >> b & 1) << (3 * b);
    }
    return bits;
  }
}
