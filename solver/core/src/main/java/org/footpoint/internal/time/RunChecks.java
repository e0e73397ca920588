package org.footpoint.internal.time;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.footpoint.error.RunException;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Finding;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.space.SwitchTimes;
import org.footpoint.internal.steady.ResidualCheck;
import org.footpoint.model.Time;
import org.jspecify.annotations.Nullable;

/** The checks that every time-dependent run makes. Together they cost little beside its steps. */
final class RunChecks {
  private static final int STEPS_BETWEEN = 16;

  private static final int MOST_SWITCHES = 1000;

  /** The error put down to a pulse that is shorter than a step, and so is missed or drawn out. */
  private static final double SKIPPED_PULSE = 0.2;

  private final BlowUpCause cause;
  private final BlowUpCheck blowUp;
  private final TotalCheck totals;
  private final List<GrowthCheck> growth;

  /** The checks from a state on, which go on from an archive unless it is empty. */
  RunChecks(History first, Time time, Archive archive) {
    int fields = first.newest().length;
    cause = new BlowUpCause(first, time);
    blowUp = new BlowUpCheck(fields, cause);
    totals = new TotalCheck(first, archive);
    growth =
        IntStream.range(0, fields)
            .mapToObj(field -> new GrowthCheck(first, field, archive))
            .toList();
    if (first.time() == 0) {
      VonNeumannCheck.check(first.present(), time);
      LengthCheck.check(first.present());
      checkPulses(first.space().context(), time);
    }
  }

  /** Warns of a given step that is longer than the time between two switches. */
  private static void checkPulses(RunContext context, Time time) {
    if (!time.hasStep()) {
      return;
    }
    SwitchTimes switches =
        new SwitchTimes(Forcing.timedFormulas(context.problem()), time.end(), MOST_SWITCHES);
    double from = switches.after(0);
    for (double to = switches.after(from); to < time.end(); from = to, to = switches.after(to)) {
      if (to - from < 0.999 * time.step()) {
        String message =
            String.format(
                Locale.ROOT,
                "the equations switch at t = %.6g and again %.3g later, which a step of %.3g may pass over; leave"
                    + " out time.step, so that the steps are chosen",
                from,
                to - from,
                time.step());
        context
            .statistics()
            .found(
                "pulse", new Finding(Finding.Cause.STEP, SKIPPED_PULSE, (to - from) / 8, message));
        return;
      }
    }
  }

  /** Takes in an accepted step, or a part of one. */
  void add(ImexBdf.Attempt attempt) {
    totals.add(attempt.missed());
  }

  /** Checks the state after a whole step. */
  void check(History history, ImexBdf.Attempt last, FieldScales scales, int step, boolean atEnd) {
    blowUp.check(history);
    for (int field = 0; field < growth.size(); field++) {
      growth.get(field).check(history, last.time(), scales.magnitude(field), cause);
    }
    boolean moves = history.space().context().problem().motion().isPresent();
    boolean due = step % STEPS_BETWEEN == 0;
    if (due && growth.stream().noneMatch(GrowthCheck::isPending)) {
      cause.note(history);
    }
    if (atEnd || (due && !moves)) {
      totals.check(history);
    }
    if (atEnd || (due && Integer.bitCount(step) == 1)) {
      LengthCheck.check(history.present());
    }
    if (atEnd && !moves) {
      ResidualCheck.check(
          history.space().evaluator(last.time(), history.newest()),
          field -> rate(history, field, step));
    }
  }

  /** ∂u/∂t of a field with boundary conditions, whose total tells nothing; else null. */
  private static double @Nullable [] rate(History history, int field, int step) {
    Discretisation space = history.space();
    boolean closed = ResidualCheck.isClosed(space, space.context().problem().fields().get(field));
    if (closed || history.size() < 2 || step < STEPS_BETWEEN / 2) {
      return null;
    }
    double length = history.time() - history.times().get(1);
    double[] change =
        Vectors.combine(
            new double[] {1 / length, -1 / length},
            history.of(field),
            new double[space.size()],
            space.context().workers());
    // A difference stands for the derivative only where the step changes the field little.
    return length * FieldScales.magnitude(space, change)
            < 0.02 * FieldScales.magnitude(space, history.newest()[field])
        ? change
        : null;
  }

  /** A failure of a step, with advice if it met values that are not finite. */
  RunException explain(History before, RunException failure, boolean givenStep) {
    return givenStep && BlowUpCheck.isUnbounded(failure)
        ? cause.failure(before, String.valueOf(failure.getMessage()), true)
        : failure;
  }

  void save(Archive archive) {
    totals.save(archive);
    growth.forEach(check -> check.save(archive));
  }
}
