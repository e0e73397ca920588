package org.footpoint.internal.meshfree.motion;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.footpoint.internal.kinematics.MergeRule;
import org.footpoint.internal.meshfree.points.PointSet;
import org.footpoint.internal.meshfree.points.VoronoiCell;
import org.footpoint.internal.meshfree.points.VoronoiGraph;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.shape.support.DiscTree;

/** Which points a move has taken into another sheet, and how far the sheets are from meeting. */
final class SheetCollisions {
  /** So many steps along a smooth surface reach as far as a point that can be judged to cross. */
  private static final int RINGS = 4;

  final boolean[] interior;

  /** The points that stay, near one that does not. */
  final boolean[] beside;

  /** The points of a body that has become too thin for them. */
  final boolean[] pinched;

  /** How far every point may move along its normal before two sheets can touch. */
  final double clearance;

  private final PointSet points;
  private final VoronoiGraph graph;
  private final double[][] before;

  /** Judges a move from the positions {@code before[axis][point]}. */
  SheetCollisions(VoronoiGraph graph, double[][] before, Workers workers) {
    this.graph = graph;
    points = graph.points();
    this.before = before;
    interior = new boolean[points.size()];
    beside = new boolean[points.size()];
    pinched = new boolean[points.size()];
    double[] clearances = new double[points.size()];
    DiscTree tree = points.tree(workers);
    workers.forRanges(
        points.size(),
        256,
        (worker, from, to) -> {
          Search search = new Search(tree);
          for (int point = from; point < to; point++) {
            clearances[point] = search.judge(point);
          }
        });
    clearance = Arrays.stream(clearances).min().orElseThrow();
    Search search = new Search(tree);
    for (int point = 0; point < interior.length; point++) {
      if (interior[point]) {
        search.collect(point);
        for (int k = 0; k < search.near.size(); k++) {
          beside[search.near.get(k)] = true;
        }
      }
    }
  }

  private final class Search extends DiscTree.Search implements MergeRule.Moved {
    private final IntArrayList near = new IntArrayList();
    private int centre;

    Search(DiscTree tree) {
      super(tree);
    }

    void collect(int point) {
      centre = point;
      near.elementsCount = 0;
      double reach = MergeRule.SEARCH_RADIUS * points.spacing()[point];
      double[] x = points.positions();
      search(x[3 * point], x[3 * point + 1], x[3 * point + 2], reach * reach);
    }

    /** Marks a point, and returns its clearance. */
    double judge(int point) {
      collect(point);
      MergeRule.Verdict verdict = MergeRule.judge(this, point, near.buffer, near.size());
      interior[point] = verdict == MergeRule.Verdict.INTERIOR && crossesAnotherSheet(point);
      pinched[point] = verdict == MergeRule.Verdict.TOO_THIN;
      double squared = MergeRule.SEARCH_RADIUS * MergeRule.SEARCH_RADIUS;
      for (int k = 0; k < near.size(); k++) {
        if (normalCosine(point, near.get(k)) < 0) {
          squared = Math.min(squared, distanceSquared(point, near.get(k)));
        }
      }
      // The other sheet may be a spacing closer than its nearest point, and it moves too.
      return 0.5 * (Math.sqrt(squared) - 1) * points.spacing()[point];
    }

    /** On a saddle, the point's own sheet turns far enough to look like another. */
    private boolean crossesAnotherSheet(int point) {
      IntArrayList own = IntArrayList.from(point);
      for (int ring = 0, next = 0; ring < RINGS; ring++) {
        for (int end = own.size(); next < end; next++) {
          int here = own.get(next);
          if (points.rough()[here]) {
            return true;
          }
          for (int side = 0; side < graph.sides(here); side++) {
            int other = graph.neighbour(here, side);
            if (other != VoronoiCell.OPEN && !own.contains(other)) {
              own.add(other);
            }
          }
        }
      }
      int[] others = IntStream.of(near.toArray()).filter(other -> !own.contains(other)).toArray();
      return MergeRule.judge(this, point, others, others.length) == MergeRule.Verdict.INTERIOR;
    }

    @Override
    protected double visit(int other, double limit) {
      if (points.distanceSquared(centre, other) < limit) {
        near.add(other);
      }
      return limit;
    }

    @Override
    public double distanceSquared(int p, int q) {
      return points.distanceSquared(p, q) / (points.spacing()[centre] * points.spacing()[centre]);
    }

    @Override
    public double normalCosine(int p, int q) {
      return points.cosine(p, q);
    }

    @Override
    public double heightAbove(int p, int q) {
      return points.heightAbove(p, q) / points.spacing()[centre];
    }

    @Override
    public double approach(int p, int q) {
      double height = 0;
      for (int axis = 0; axis < 3; axis++) {
        height += (before[axis][p] - before[axis][q]) * points.normals()[3 * q + axis];
      }
      return heightAbove(p, q) - height / points.spacing()[centre];
    }
  }
}
