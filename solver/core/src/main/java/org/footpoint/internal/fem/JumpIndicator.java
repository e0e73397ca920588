package org.footpoint.internal.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.space.Dependencies;
import org.footpoint.internal.space.JumpSearch;
import org.footpoint.internal.space.SwitchTimes;
import org.footpoint.model.Boundary;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;

/** Finds the cells in which the problem's formulas are far from a polynomial, as at a jump. */
final class JumpIndicator {

  /** Stands for the fields; any value would do at which no usual formula vanishes. */
  private static final double FIELD_VALUE = 0.7309;

  /** A coarse mesh is searched at so many points, so that a small feature is not missed. */
  private static final double SAMPLES = 40_000;

  private static final int MOST_IN_A_CELL = 200;

  private static final double INSET = 0.01;

  private static final int MOST_SWITCHES = 4;

  private JumpIndicator() {}

  /** The initial values that vary in space. */
  static List<Formula> initialValuesOf(Problem problem) {
    List<Formula> found = new ArrayList<>();
    problem.fields().stream()
        .filter(Field::evolves)
        .flatMap(field -> field.initial().stream())
        .forEach(formula -> collect(formula, found));
    return found;
  }

  /** The problem's other formulas that vary in space by themselves, with all else held constant. */
  static List<Formula> formulasOf(Problem problem) {
    List<Formula> found = new ArrayList<>();
    for (Field field : problem.fields()) {
      Dependencies.formulasOf(field).stream()
          .filter(
              formula ->
                  field.boundaries().stream().map(Boundary::value).noneMatch(formula::equals))
          .forEach(formula -> collect(formula, found));
    }
    problem
        .time()
        .ifPresent(time -> found.replaceAll(formula -> ((OfPlace) formula).until(time.end())));
    for (Formula measure : problem.measures().values()) {
      measure.inputs().stream()
          .filter(input -> input instanceof Quantity.Integral || input instanceof Quantity.Mean)
          .flatMap(input -> Dependencies.operandsOf(input).stream())
          .forEach(integrand -> collect(integrand, found));
    }
    return found;
  }

  private static void collect(Formula formula, List<Formula> found) {
    if (formula.inputs().stream().anyMatch(JumpIndicator::isOfPlace)) {
      found.add(new OfPlace(formula, List.of(0.0)));
    }
    for (Quantity input : formula.inputs()) {
      // A direction may change its sign with no effect, and a distance has its own mesh.
      int parts =
          input instanceof Quantity.Tensor
              ? 2
              : input instanceof Quantity.RegionDistance ? 0 : Integer.MAX_VALUE;
      Dependencies.operandsOf(input).stream().limit(parts).forEach(inner -> collect(inner, found));
    }
  }

  private static boolean isOfPlace(Quantity input) {
    return input instanceof Quantity.Position
        || input instanceof Quantity.Data
        || input instanceof Quantity.Distance
        || input instanceof Quantity.RegionDistance;
  }

  /** The cells that each formula marks, with a jump along their edges too. */
  static List<BitSet> mark(FiniteElements space, List<Formula> formulas) {
    return mark(space, formulas, space.atNodes.get());
  }

  /** The area of the cells within which some formula jumps. */
  static double areaAcrossJumps(FiniteElements space, List<Formula> formulas) {
    ElementSet inset =
        new ElementSet(space.mesh, ReferenceRule.insetNodes(space.mesh.element, INSET));
    BitSet cells = new BitSet();
    mark(space, formulas, new QuadraturePoints(inset, space.positions)).forEach(cells::or);
    double[] weights = space.inside.get().weights;
    int each = space.mesh.inside.rule.size;
    return IntStream.range(0, weights.length)
        .filter(i -> cells.get(i / each))
        .mapToDouble(i -> weights[i])
        .sum();
  }

  private static List<BitSet> mark(
      FiniteElements space, List<Formula> formulas, QuadraturePoints nodes) {
    LagrangeMesh mesh = space.mesh;
    double each = Math.min(SAMPLES / mesh.cells.count, MOST_IN_A_CELL);
    int across =
        (int) Math.max(mesh.element.degree + 1, mesh.element.corners == 2 ? each : Math.sqrt(each));
    ReferenceRule rule = ReferenceRule.gauss(mesh.element, across);
    ElementEvaluator state = new ElementEvaluator(space, 0, new double[0][]);
    PointEvaluator dense =
        new PointEvaluator(
            state, new QuadraturePoints(new ElementSet(mesh, rule), space.positions));
    List<BitSet> marks = new ArrayList<>();
    for (Formula formula : formulas) {
      double[] exact = dense.evaluate(formula);
      double[] misses = new double[exact.length];
      Arrays.setAll(misses, point -> -exact[point]);
      double[] nodal = new PointEvaluator(state, nodes).evaluate(formula);
      mesh.kernel.multiplyAdd(
          nodal, 0, rule.byNode[0], misses, 0, mesh.cells.count, rule.element.size, rule.size);
      double limit = JumpSearch.limit(exact, nodal);
      BitSet marked = new BitSet();
      for (int point = 0; point < misses.length; point++) {
        if (Math.abs(misses[point]) > limit) {
          marked.set(point / rule.size);
        }
      }
      marks.add(marked);
      if (marked.isEmpty() && Coefficient.of(exact).isConstant() && ((OfPlace) formula).isWhole()) {
        space
            .context()
            .statistics()
            .warn(
                "a formula of the position is the same at all the %d points that were tried; if it has a small feature, set a grid.spacing that can see it"
                    .formatted(exact.length));
      }
    }
    return marks;
  }

  /**
   * A formula as a function of the position and the surface's data alone, mixed from some times.
   */
  private record OfPlace(Formula formula, List<Double> times) implements Formula {
    /** With a time between each two of the first switches, so that a later stimulus shows too. */
    OfPlace until(double end) {
      SwitchTimes switches = new SwitchTimes(List.of(formula), end, MOST_SWITCHES);
      List<Double> chosen = new ArrayList<>(times);
      for (double from = switches.after(0);
          from < end && chosen.size() <= MOST_SWITCHES;
          from = switches.after(from)) {
        chosen.add((from + switches.after(from)) / 2);
      }
      return new OfPlace(formula, chosen);
    }

    /** Whether the formula reads the position, and at most the fields' values besides. */
    boolean isWhole() {
      return formula.inputs().stream()
          .allMatch(input -> input instanceof Quantity.Position || input instanceof Quantity.Value);
    }

    @Override
    public List<Quantity> inputs() {
      return formula.inputs().stream().filter(JumpIndicator::isOfPlace).toList();
    }

    @Override
    public void evaluate(double[][] inputs, double time, int from, int to, double[] out) {

      double[][] all = new double[formula.inputs().size()][];
      for (int k = 0, next = 0; k < all.length; k++) {
        all[k] =
            isOfPlace(formula.inputs().get(k))
                ? Arrays.copyOfRange(inputs[next++], from, to)
                : Coefficient.of(FIELD_VALUE / (1 + 0.17 * k)).toArray(to - from);
      }
      double[] values = new double[to - from];
      Arrays.fill(out, from, to, 0);
      for (int k = 0; k < times.size(); k++) {
        formula.evaluate(all, times.get(k), 0, values.length, values);
        for (int i = 0; i < values.length; i++) {
          // Unequal weights, so that opposite pulses do not cancel.
          out[from + i] += values[i] / (1 + 0.3 * k);
        }
      }
    }
  }
}
