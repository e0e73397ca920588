package org.footpoint.internal.triangulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.footpoint.internal.shape.support.Vec;

/**
 * Where each cell lies within its root cell. Refinement only halves edges, so the parameters u and
 * v of every corner are exact in fixed point.
 */
final class RootPlaces {
  /** The parameter 1. */
  static final int ONE = 1 << 30;

  private static final int[] ROOT_CORNERS = {0, 0, ONE, 0, 0, ONE};

  private final int corners;
  private final int[] roots;
  private final int[] parameters;

  /** The bends of the sides 3·cell + k that have one. */
  private final Map<Integer, Bend> bends;

  private final BitSet bentCells = new BitSet();

  /** From each cell's root, and u and v at each of its corners. */
  RootPlaces(int corners, int[] roots, int[] parameters) {
    this(corners, roots, parameters, Map.of());
  }

  private RootPlaces(int corners, int[] roots, int[] parameters, Map<Integer, Bend> bends) {
    this.corners = corners;
    this.roots = roots;
    this.parameters = parameters;
    this.bends = bends;
    for (int side : bends.keySet()) {
      bentCells.set(side / 3);
    }
  }

  RootPlaces withBends(Map<Integer, Bend> sides) {
    return new RootPlaces(corners, roots, parameters, sides);
  }

  /** The places of some of the cells. */
  RootPlaces part(int[] chosen) {
    int[] own = new int[2 * corners * chosen.length];
    Arrays.setAll(own, i -> atCorner(chosen[i / 2 / corners], i / 2 % corners, i % 2));
    Map<Integer, Bend> kept = new HashMap<>();
    for (int side = 0; side < 3 * chosen.length && !bends.isEmpty(); side++) {
      Bend bend = bends.get(3 * chosen[side / 3] + side % 3);
      if (bend != null) {
        kept.put(side, bend);
      }
    }
    return new RootPlaces(corners, IntStream.of(chosen).map(this::root).toArray(), own, kept);
  }

  /** What some bends add to u and v at barycentric weights of a cell. */
  static Vec displacement(Map<Integer, Bend> bends, int cell, double[] barycentric) {
    Vec sum = Vec.ZERO;
    for (int side = 0; side < 3; side++) {
      Bend bend = bends.get(3 * cell + side);
      sum = bend == null ? sum : sum.plus(bend.at(barycentric[side], barycentric[(side + 1) % 3]));
    }
    return sum;
  }

  /** For a mesh whose cells are the roots. */
  static RootPlaces identity(int corners) {
    return new RootPlaces(corners, new int[0], ROOT_CORNERS);
  }

  int root(int cell) {
    return roots.length == 0 ? cell : roots[cell];
  }

  /** The root's u (axis 0) or v (axis 1) at a corner, in units of 1/{@link #ONE}. */
  int atCorner(int cell, int corner, int axis) {
    return parameters[2 * (roots.length == 0 ? corner : corners * cell + corner) + axis];
  }

  /** The root's u (axis 0) or v (axis 1) at barycentric weights of a cell. */
  double at(int cell, double[] barycentric, int axis) {
    double sum = 0;
    for (int corner = 0; corner < corners; corner++) {
      sum += barycentric[corner] * atCorner(cell, corner, axis);
    }
    sum *= 1.0 / ONE;
    return bentCells.get(cell) ? sum + displacement(bends, cell, barycentric).get(axis) : sum;
  }
}
