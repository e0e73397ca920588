package org.footpoint.internal.accuracy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.fem.FiniteElements;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.Exports;
import org.footpoint.internal.space.StateFrame;
import org.footpoint.internal.util.DisjointSets;
import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;

/** Measures one solution against another, in the sense of the problem's accuracy. */
final class Discrepancy {
  /** At most so many nodes are compared, with each field's extremes among them. */
  private static final int MOST_POINTS = 40_000;

  /** Two patterns differ by this much in at least so many places, and as often up as down. */
  private static final double PATTERN_GAP = 0.3;

  private static final int PATTERN_PLACES = 6;
  private static final double PATTERN_BALANCE = 0.3;

  /** A number smaller than this is taken for 0. */
  private static final double NEGLIGIBLE = 1e-9;

  private Discrepancy() {}

  /** The relative difference in each eigenvalue; or in each field, and last in all else. */
  static double[] between(Solution one, Solution other) {
    if (!one.eigenvalues().isEmpty()) {
      return ofEigenvalues(one, other);
    }
    int fields = one.names().size();
    double[] gaps = new double[fields + 1];
    for (int k = 0; k < one.numbers().size(); k++) {
      double size = Math.max(Math.abs(one.numbers().get(k)), NEGLIGIBLE);
      double gap = Math.abs(one.numbers().get(k) - other.numbers().get(k)) / size;
      gaps[fields] = gap > gaps[fields] ? gap : gaps[fields];
    }
    // Each is read at the other's nodes, so that neither can hide a feature between them.
    for (Solution at : sameNodes(one, other) ? List.of(one) : List.of(one, other)) {
      Solution read = at.equals(one) ? other : one;
      int[] nodes = chosenNodes(at);
      double[] points = Vec.gather(at.frame().footpoints(), nodes);
      double[][] theirs =
          sameNodes(one, other) ? valuesAt(read, nodes) : read.frame().sample(points);
      double[][] own = valuesAt(at, nodes);
      for (int field = 0; field < fields; field++) {
        gaps[field] =
            Math.max(gaps[field], largest(own[field], theirs[field]) / scale(one, other, field));
      }
      if (at.space().context().problem().motion().isPresent()) {
        gaps[fields] = Math.max(gaps[fields], distance(points, read.space()));
      }
    }
    return gaps;
  }

  /**
   * The relative difference in each measured number. One that is far below the fields' size may be
   * a true 0, and is left out.
   */
  static Map<String, Double> ofMeasures(Solution one, Solution other) {
    double size = one.scales().stream().mapToDouble(scale -> scale).max().orElse(0);
    double least = Math.max(NEGLIGIBLE, 1e-4 * size * Math.min(1, one.frame().area()));
    Map<String, Double> gaps = new LinkedHashMap<>();
    one.frame()
        .measures()
        .forEach(
            (name, value) -> {
              double gap = Math.abs(value - other.frame().measures().getOrDefault(name, value));
              if (Math.abs(value) > least && Double.isFinite(gap)) {
                gaps.put(name, gap / Math.abs(value));
              }
            });
    return gaps;
  }

  private static double scale(Solution one, Solution other, int field) {
    double scale = Math.max(one.scales().get(field), other.scales().get(field));
    // Of a solution that is 0, only rounding is left, and that never converges.
    boolean rounding =
        scale < NEGLIGIBLE
            && Math.min(one.scales().get(field), other.scales().get(field)) < 0.8 * scale;
    return scale > 0 && !rounding ? scale : 1;
  }

  private static boolean sameNodes(Solution one, Solution other) {
    return one.size() == other.size()
        && Arrays.equals(one.space().position(0), other.space().position(0));
  }

  private static int[] chosenNodes(Solution at) {
    int count = at.frame().footpoints().length / 3;
    BitSet chosen = new BitSet();
    for (int node = 0; node < count; node += 1 + count / MOST_POINTS) {
      chosen.set(node);
    }
    for (String field : at.names()) {
      double[] values = at.frame().values(field);
      double min = at.frame().min(field);
      double max = at.frame().max(field);
      IntStream.range(0, count).filter(i -> values[i] == min).limit(1).forEach(chosen::set);
      IntStream.range(0, count).filter(i -> values[i] == max).limit(1).forEach(chosen::set);
    }
    return chosen.stream().toArray();
  }

  private static double[][] valuesAt(Solution solution, int[] nodes) {
    return solution.names().stream()
        .map(solution.frame()::values)
        .map(values -> IntStream.of(nodes).mapToDouble(node -> values[node]).toArray())
        .toArray(double[][]::new);
  }

  /** A point that the other surface does not reach is left to the surfaces' distance. */
  private static double largest(double[] own, double[] theirs) {
    double gap = 0;
    for (int i = 0; i < own.length; i++) {
      gap = Math.abs(own[i] - theirs[i]) > gap ? Math.abs(own[i] - theirs[i]) : gap;
    }
    return gap;
  }

  /** The largest distance of some points from a surface, over half its first size. */
  private static double distance(double[] points, Discretisation to) {
    double[][] nearest =
        to.sample(points, new double[][] {to.position(0), to.position(1), to.position(2)});
    double largest = 0;
    for (int i = 0; i < nearest[0].length; i++) {
      double gap =
          Vec.at(points, i).minus(new Vec(nearest[0][i], nearest[1][i], nearest[2][i])).length();
      largest = Math.max(largest, Double.isNaN(gap) ? 0.2 : gap / to.context().length());
    }
    return largest;
  }

  private static double[] ofEigenvalues(Solution one, Solution other) {
    List<Double> own = one.eigenvalues();
    double unit = 1 / one.space().area();
    unit *= one.frame().dimension() == 2 ? unit : 1;
    // A wrong method may put a zero eigenvalue anywhere, so either solution can show it to be zero.
    int zeros = 0;
    while (zeros < own.size()
        && Math.min(Math.abs(own.get(zeros)), Math.abs(other.eigenvalues().get(zeros)))
            < 1e-6 * unit) {
      zeros++;
    }
    double[] gaps = new double[own.size()];
    for (int k = 0; k < gaps.length; k++) {
      int by = Math.max(k, zeros);
      double size =
          by < own.size()
              ? Math.min(Math.abs(own.get(by)), Math.abs(other.eigenvalues().get(by)))
              : unit;
      gaps[k] = Math.abs(own.get(k) - other.eigenvalues().get(k)) / size;
    }
    return gaps;
  }

  /**
   * Whether two solutions are different patterns of one kind. A front in the wrong place differs in
   * one direction, and a pulse in few places.
   */
  static boolean arePatterns(Solution one, Solution other, double[] gaps) {
    Mesh mesh = one.frame().mesh();
    for (int field = 0; field < one.names().size(); field++) {
      if (gaps[field] > PATTERN_GAP) {
        double[] gap = one.frame().sample(mesh.vertices())[field];
        Coefficient.of(-1).multiplyAdd(other.frame().sample(mesh.vertices())[field], gap);
        double net = DoubleStream.of(gap).filter(Double::isFinite).sum();
        double gross = DoubleStream.of(gap).filter(Double::isFinite).map(Math::abs).sum();
        double level = gaps[field] * scale(one, other, field) / 4;
        return Math.abs(net) < PATTERN_BALANCE * gross
            && places(mesh, gap, level) >= PATTERN_PLACES;
      }
    }
    return false;
  }

  /** The number of connected regions in which a difference passes a level. */
  private static long places(Mesh mesh, double[] gap, double level) {
    DisjointSets regions = new DisjointSets(gap.length);
    int[] corners = mesh.triangles();
    for (int i = 0; i < corners.length; i++) {
      int next = corners[i % 3 == 2 ? i - 2 : i + 1];
      if (Math.abs(gap[corners[i]]) > level / 2 && Math.abs(gap[next]) > level / 2) {
        regions.join(corners[i], next);
      }
    }
    return IntStream.range(0, gap.length)
        .filter(i -> Math.abs(gap[i]) > level)
        .map(regions::root)
        .distinct()
        .count();
  }

  /**
   * A field's mean under each hat function, which differs from the vertex's value as the
   * interpolant errs. The part that only comes from an uneven hat, whose centre is not its vertex,
   * is taken off.
   */
  private static double[] hatMeans(
      FiniteElements elements, Solution fine, String field, int[] nodes) {
    double[] areas = elements.weights();
    double[] load = elements.mass(fine.frame().values(field));
    Evaluator state = ((StateFrame) fine.frame()).evaluator();
    for (int axis = 0; axis < 3; axis++) {
      double[] position = elements.position(axis);
      double[] moment = elements.mass(position);
      double[] slope =
          state.valuesOf(new Quantity.Derivative(Formula.of(new Quantity.Value(field)), axis));
      for (int node : nodes) {
        load[node] -= slope[node] * (moment[node] - areas[node] * position[node]);
      }
    }
    return IntStream.of(nodes).mapToDouble(node -> load[node] / areas[node]).toArray();
  }

  /** For each field, how much of it is lost on the nodes of a coarser discretisation. */
  static double[] lostOn(Discretisation coarse, Solution fine) {
    int fields = fine.names().size();
    int[] nodes = chosenNodes(fine);
    double[][] own = valuesAt(fine, nodes);
    double[][] back = new double[fields][];
    boolean ownVertices = coarse instanceof FiniteElements && coarse.size() == fine.size();
    if (ownVertices) {
      FiniteElements elements = (FiniteElements) coarse;
      Arrays.setAll(back, field -> hatMeans(elements, fine, fine.names().get(field), nodes));
    } else {
      double[][] kept = fine.frame().sample(Exports.triples(coarse::position));
      back = coarse.sample(Vec.gather(fine.frame().footpoints(), nodes), kept);
    }
    double[] lost = new double[fields + 1];
    for (int field = 0; field < fields; field++) {
      double gap =
          ownVertices ? nearlyLargest(own[field], back[field]) : largest(own[field], back[field]);
      lost[field] = gap / scale(fine, fine, field);
    }
    return lost;
  }

  /**
   * The difference that all but a hundredth of the nodes stay below, or a quarter of the largest if
   * that is more. Every scan has a few long triangles, which do not decide a pattern.
   */
  private static double nearlyLargest(double[] own, double[] theirs) {
    double[] gaps =
        IntStream.range(0, own.length)
            .mapToDouble(i -> Math.abs(own[i] - theirs[i]))
            .sorted()
            .toArray();
    return Math.max(gaps[gaps.length - 1 - gaps.length / 100], largest(own, theirs) / 4);
  }
}
