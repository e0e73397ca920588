package org.footpoint.internal.time;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.footpoint.error.InputException;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Dependencies;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.SwitchTimes;
import org.footpoint.model.Formula;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;

/**
 * How the equations depend on the time. Error control sees a formula only at the steps, and could
 * pass over a pulse. So each formula is first sampled through the whole run, with the fields held,
 * and a step may be no longer than the time in which a formula bends by a part of its range.
 */
final class Forcing {
  private static final int CELLS = 1024;
  private static final int SAMPLES_OF_FACTORS = 16 * CELLS;
  private static final int PROBES = 128;
  private static final int MOST_SWITCHES = 1_000_000;

  /** The part of a formula's range that its second difference over a step may reach. */
  private static final double BEND = 0.25;

  /**
   * A pulse that shows in one sample alone is shorter than their distance, perhaps by this much.
   */
  private static final double UNRESOLVED = 8;

  private static final double NEGLIGIBLE = 1e-3;
  private static final String KEY = "forcing/";

  final SwitchTimes switches;
  private final double end;
  private final boolean present;

  /** The longest step in each of equal parts of the run. */
  private final double[] longest;

  /**
   * For each field a negligible part of ∫|source| dt, and the time until which no more has come.
   */
  private final double[] supply;

  /** Samples the formulas at a state, unless an archive holds the samples for this end. */
  Forcing(Evaluator at, double end, Archive archive) {
    this.end = end;
    Problem problem = at.space().context().problem();
    Set<Formula> formulas = timedFormulas(problem);
    present = !formulas.isEmpty();
    switches = new SwitchTimes(formulas, end, MOST_SWITCHES);
    if (!switches.isComplete()) {
      throw InputException.at(
          "time", "the equations switch a million times or more in the run; give time.step");
    }
    if (archive.has(KEY + "end") && archive.doubles(KEY + "end")[0] == end) {
      longest = archive.doubles(KEY + "longest");
      supply = archive.doubles(KEY + "supply");
      return;
    }
    longest = new double[present ? CELLS : 1];
    Arrays.fill(longest, end);
    supply = new double[2 * problem.fields().size()];
    for (Formula formula : formulas) {
      double[] totals = sample(formula, probes(at, formula), CELLS);
      double small = NEGLIGIBLE * totals[CELLS];
      for (int field = 0; field < problem.fields().size(); field++) {
        if (problem.fields().get(field).source().filter(formula::equals).isPresent()) {
          supply[2 * field] = small;
          supply[2 * field + 1] =
              DoubleStream.of(totals).filter(total -> total < small).count() * end / CELLS;
        }
      }
      for (Formula factor : formula.timeFactors()) {
        sample(factor, new double[factor.inputs().size()][0], SAMPLES_OF_FACTORS);
      }
    }
  }

  /** The formulas of a problem's equations and motion that read the time themselves. */
  static Set<Formula> timedFormulas(Problem problem) {
    Set<Formula> formulas = new LinkedHashSet<>();
    problem.fields().forEach(field -> collect(Dependencies.formulasOf(field), formulas));
    problem.motion().ifPresent(motion -> collect(motion.components(), formulas));
    return formulas;
  }

  private static void collect(List<Formula> formulas, Set<Formula> timed) {
    for (Formula formula : formulas) {
      for (Quantity input : formula.inputs()) {
        if (input instanceof Quantity.Time) {
          timed.add(formula);
        }
        collect(Dependencies.operandsOf(input), timed);
      }
    }
  }

  /** A formula's inputs at nodes spread over the surface. */
  private static double[][] probes(Evaluator at, Formula formula) {
    double[][] inputs = new double[formula.inputs().size()][];
    for (int k = 0; k < inputs.length; k++) {
      double[] all = at.valuesOf(formula.inputs().get(k));
      inputs[k] = new double[all.length == 0 ? 0 : PROBES];
      Arrays.setAll(inputs[k], probe -> all[(int) ((long) all.length * probe / PROBES)]);
    }
    return inputs;
  }

  /** Shortens the steps where a formula bends, and returns ∫max|f| dt up to each sample. */
  private double[] sample(Formula formula, double[][] inputs, int samples) {
    int probes = Stream.of(inputs).anyMatch(input -> input.length > 0) ? PROBES : 1;
    double width = end / samples;
    double[][] last = new double[3][probes];
    double[] first = new double[probes];
    double[] totals = new double[samples + 1];
    double[] bends = new double[samples + 1];
    double range = 0;
    for (int k = 0; k <= samples; k++) {
      double[] now = last[k % 3];
      formula.evaluate(inputs, k * width, 0, probes, now);
      for (int probe = 0; probe < probes; probe++) {
        first[probe] = k == 0 ? now[probe] : first[probe];
        double bend = now[probe] - 2 * last[(k + 2) % 3][probe] + last[(k + 1) % 3][probe];
        if (Double.isFinite(bend + first[probe])) {
          range = Math.max(range, Math.abs(now[probe] - first[probe]));
          totals[k] = Math.max(totals[k], width * Math.abs(now[probe]));
          bends[k] = Math.max(bends[k], Math.abs(bend));
        }
      }
    }
    for (int k = 1; k <= samples; k++) {
      totals[k] += totals[k - 1];
    }
    // A formula that changes by rounding alone has no pulse.
    for (int k = 2; k <= samples && range > 1e-12 * totals[samples] / end; k++) {
      if (bends[k] > 0 && !switches.between((k - 2.001) * width, (k + 0.001) * width)) {
        double step =
            bends[k] > range ? width / UNRESOLVED : width * Math.sqrt(BEND * range / bends[k]);
        for (int cell = cell((k - 1.999) * width); cell <= cell((k - 0.001) * width); cell++) {
          longest[cell] = Math.min(longest[cell], step);
        }
      }
    }
    return totals;
  }

  private int cell(double time) {
    return Math.min(longest.length - 1, (int) (time / end * longest.length));
  }

  /** Whether any equation reads the time. */
  boolean isPresent() {
    return present;
  }

  /**
   * A small part of all that a field's source gives, while it has given less than that; later 0.
   */
  double stillNegligible(int field, double time) {
    return time < supply[2 * field + 1] ? supply[2 * field] : 0;
  }

  /** The longest step from a time, up to the one wanted, that passes over no pulse. */
  double longest(double time, double wanted) {
    double step = wanted;
    for (int cell = cell(time); cell <= cell(time + step); cell++) {
      step = Math.min(step, Math.max(longest[cell], cell * end / longest.length - time));
    }
    return step;
  }

  void save(Archive archive) {
    archive.put(KEY + "end", new double[] {end});
    archive.put(KEY + "longest", longest);
    archive.put(KEY + "supply", supply);
  }
}
