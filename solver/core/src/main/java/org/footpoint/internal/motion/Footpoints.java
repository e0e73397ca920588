package org.footpoint.internal.motion;

import java.util.Arrays;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.internal.kernel.Quartic;
import org.footpoint.internal.tube.Lattice;

/** A growing list of new footpoints, each a point (s, t) of one of the {@link Patches}. */
final class Footpoints {
  private static final int FAILED = 64;

  private int[] labels = new int[2 * 1024];
  private double[] numbers = new double[6 * 1024];
  int count;

  /**
   * Adds the footpoint of the node at a place in its brick. hs and ht are the patch's slopes, and
   * the bend is κ (1 + hs² + ht²)^(3/2).
   */
  void add(
      int place,
      int patch,
      boolean failed,
      double s,
      double t,
      double h,
      double hs,
      double ht,
      double bend) {
    if (2 * count == labels.length) {
      labels = Arrays.copyOf(labels, 2 * labels.length);
      numbers = Arrays.copyOf(numbers, 2 * numbers.length);
    }
    labels[2 * count] = failed ? place | FAILED : place;
    labels[2 * count + 1] = patch;
    int at = 6 * count++;
    numbers[at] = s;
    numbers[at + 1] = t;
    numbers[at + 2] = h;
    numbers[at + 3] = hs;
    numbers[at + 4] = ht;
    numbers[at + 5] = bend;
  }

  /** A lattice coordinate of a footpoint's node, given the key of its brick. */
  int coordinate(int item, long brick, int axis) {
    return 4 * Lattice.coordinate(brick, axis) + ((labels[2 * item] >> (2 * axis)) & 3);
  }

  /** Whether the projection failed, so that the footpoint is merely the nearest particle. */
  boolean failed(int item) {
    return (labels[2 * item] & FAILED) != 0;
  }

  /** Fills in the position, normal and curvature in space. */
  void describe(int item, Patches patches, Lattice lattice, ClosestPoint out) {
    int at = patches.start(labels[2 * item + 1]);
    double s = numbers[6 * item];
    double t = numbers[6 * item + 1];
    double h = numbers[6 * item + 2];
    double hs = numbers[6 * item + 3];
    double ht = numbers[6 * item + 4];
    double up = 1 / Math.sqrt(1 + hs * hs + ht * ht);
    out.setPosition(
        lattice.toSpace(0, patches.data[at] + patches.toLattice(at, 0, s, t, h)),
        lattice.toSpace(1, patches.data[at + 1] + patches.toLattice(at, 1, s, t, h)),
        lattice.toSpace(2, patches.data[at + 2] + patches.toLattice(at, 2, s, t, h)));
    out.setNormal(
        patches.toLattice(at, 0, -hs * up, -ht * up, up),
        patches.toLattice(at, 1, -hs * up, -ht * up, up),
        patches.toLattice(at, 2, -hs * up, -ht * up, up));
    out.setCurvature(numbers[6 * item + 5] * up * up * up / lattice.spacing());
  }

  /** The value of a carried quantity. */
  double cargo(int item, Patches patches, int channel) {
    int at = patches.channel(labels[2 * item + 1], channel);
    return Quartic.value(patches.data, at, numbers[6 * item], numbers[6 * item + 1]);
  }

  /**
   * The area that a small piece of surface had, over the area that it has, if the first three
   * carried quantities are the way that it has come.
   */
  double compression(int item, Patches patches, double spacing) {
    int patch = labels[2 * item + 1];
    double hs = numbers[6 * item + 3];
    double ht = numbers[6 * item + 4];
    double ss = 0;
    double st = 0;
    double tt = 0;
    double perCell = 1 / spacing;
    for (int axis = 0; axis < 3; axis++) {
      int way = patches.channel(patch, axis);
      double alongS =
          patches.toLattice(patches.start(patch), axis, 1, 0, hs)
              - perCell * Quartic.byS(patches.data, way, numbers[6 * item], numbers[6 * item + 1]);
      double alongT =
          patches.toLattice(patches.start(patch), axis, 0, 1, ht)
              - perCell * Quartic.byT(patches.data, way, numbers[6 * item], numbers[6 * item + 1]);
      ss += alongS * alongS;
      st += alongS * alongT;
      tt += alongT * alongT;
    }
    return Math.sqrt(Math.max(0, ss * tt - st * st) / (1 + hs * hs + ht * ht));
  }
}
