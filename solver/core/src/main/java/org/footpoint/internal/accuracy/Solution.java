package org.footpoint.internal.accuracy;

import java.util.List;
import java.util.Objects;
import org.footpoint.internal.fem.FiniteElements;
import org.footpoint.internal.fem.Jumps;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.model.Field;
import org.footpoint.model.Frame;
import org.footpoint.model.Method;
import org.footpoint.model.Report;

/**
 * The end of an attempt.
 *
 * @param eigenvalues empty unless the frame holds modes
 * @param timeErrors the steps' error in each field, and last in all else; empty if unknown
 * @param scales what each field's error is relative to
 * @param peaks each field's largest magnitude in the run; empty if it has no steps
 */
record Solution(
    Discretisation space,
    Frame frame,
    Report report,
    List<Double> eigenvalues,
    List<Double> timeErrors,
    List<Double> scales,
    List<Double> peaks) {
  /** A steady solve, and the finding of one mode, cost about as much as so many steps. */
  private static final double STEADY = 1000;

  private static final double MODE = 10;

  /** Meshing, assembly and factoring. */
  private static final double FEWEST_STEPS = 300;

  int size() {
    return space.size();
  }

  /** The work for each node, in steps. */
  double solves() {
    double steps = report.steps() == 0 ? STEADY : Math.max(report.steps(), FEWEST_STEPS);
    steps *= Math.max(1, scales.size());
    return eigenvalues.isEmpty() ? steps : FEWEST_STEPS + MODE * eigenvalues.size();
  }

  Jumps.Treatment jumps() {
    return space instanceof FiniteElements elements
        ? elements.jumps().treatment()
        : Jumps.Treatment.NONE;
  }

  /**
   * An item's scale over its final size: more than 1 if it has fallen below a hundredth of its
   * peak.
   */
  double decay(int item) {
    if (item >= peaks.size()) {
      return 1;
    }
    String name = names().get(item);
    double size = Math.max(frame.max(name), -frame.min(name));
    return size > 0 && depth(item) < 0.0101 ? Math.max(1, scales.get(item) / size) : 1;
  }

  boolean startsWithJump() {
    return space instanceof FiniteElements elements && elements.jumps().atStart();
  }

  /** An item's scale over its largest size in the run: small for a field that ends near 0. */
  double depth(int item) {
    return item < peaks.size() && peaks.get(item) > 0 ? scales.get(item) / peaks.get(item) : 1;
  }

  /** The grid.spacing that would give about these nodes, if they were evenly spread. */
  double typicalSpacing(Settings settings) {
    return settings.method() == Method.FEM && jumps() == Jumps.Treatment.NONE
        ? 1.5 * settings.degree() * space.spacing()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * The names of what is estimated: the modes, the fields, or the measured maps if there is none.
   */
  List<String> names() {
    return eigenvalues.isEmpty() ? frame.fields().subList(0, scales.size()) : frame.fields();
  }

  /** The numbers that must converge too. A measure or a multiplier may be 0, and never would. */
  List<Double> numbers() {
    List<Field> fields = space.context().problem().fields();
    return fields.isEmpty() && frame.fields().isEmpty()
        ? frame.measures().values().stream().toList()
        : fields.stream()
            .filter(field -> field.evolves() && frame.scalars().containsKey(field.name()))
            .map(field -> Objects.requireNonNull(frame.scalars().get(field.name())))
            .toList();
  }

  Solution withTimeErrors(List<Double> errors) {
    return new Solution(space, frame, report, eigenvalues, errors, scales, peaks);
  }
}
