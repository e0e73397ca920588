package org.footpoint.internal.accuracy;

import java.util.Optional;
import org.footpoint.internal.fem.Jumps;
import org.footpoint.internal.kinematics.MotionWarnings;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.model.Method;

/**
 * Chooses the next attempt. The degree is raised first, which is cheapest where the solution is
 * smooth and also splits the cells at a jump; then the spacing is shortened.
 */
final class Refiner {
  /** The steps' share of the accuracy. */
  private static final double TIME_SHARE = 0.25;

  /** No attempt is begun that is expected to take more than this many nodes times steps. */
  static final double MOST_WORK = 5e8;

  /** However few its nodes, a step costs as much as one of so many. */
  private static final double STEP_OVERHEAD = 2000;

  /** Once bodies have merged, each step makes all stencils anew, and costs so many plain ones. */
  private static final double AT_A_CREASE = 100;

  private static final double SHORTER = 1.5;

  /** Two runs that differ by more than this need a shorter spacing before a higher degree. */
  private static final double UNRESOLVED = 0.3;

  private static final double MOST_NODES_AT_ONCE = 150_000;

  private Refiner() {}

  static double firstTolerance(Request request) {
    return tolerance(request, 1e-2);
  }

  /** The steps' tolerance for an attempt whose error in space is expected to be about this. */
  private static double tolerance(Request request, double expected) {
    return Settings.rounded(
        Math.max(TIME_SHARE * request.accuracy(), Math.min(1e-3, expected / 30)));
  }

  /** Finer settings; empty if nothing that may be chosen would help. */
  static Optional<Settings> finer(
      Request request, AttemptPlan plan, Solution found, Assessment errors) {
    Settings last = plan.settings();
    double accuracy = request.accuracy();
    boolean timeIsFree = request.choosesSteps();
    double floor = timeIsFree ? 0 : errors.time() / 4;
    boolean spaceFalls = errors.space() > Math.max(0.6 * accuracy, floor) || !errors.isSure();
    Settings next = spaceFalls ? finerGrid(request, plan, found, errors) : last;
    if (timeIsFree) {
      double wanted = tolerance(request, next.equals(last) ? 0 : errors.space() / 10);
      if (errors.time() > 0.4 * accuracy && last.tolerance() <= wanted) {
        wanted =
            Settings.rounded(
                last.tolerance() * Math.max(0.01, TIME_SHARE * accuracy / errors.time()));
      }
      next = next.withTolerance(Math.max(1e-13, Math.min(wanted, last.tolerance())));
    }
    return next.equals(last) ? Optional.empty() : Optional.of(next);
  }

  private static Settings finerGrid(
      Request request, AttemptPlan plan, Solution found, Assessment errors) {
    Settings last = plan.settings();
    // The grid must resolve a field at its largest, however little is left of it at the end.
    double depth = found.depth(errors.worst());
    double accuracy = request.accuracy() * depth;
    double gap = depth * (Double.isNaN(errors.gap()) ? 3 * errors.space() : errors.gap());
    int highest =
        found.jumps() != Jumps.Treatment.NONE || request.hasGrid() || accuracy < 1e-5
            ? 8
            : accuracy < 3e-3 ? 6 : 5;
    // Points of a high degree are unstable sooner, and an unresolved solution gains little by it.
    highest =
        last.method() == Method.MESHFREE && !request.hasGrid() ? Math.min(highest, 6) : highest;
    // A gap is mostly the coarser run's error, and halving the spacing has gained more than a
    // degree.
    Settings before = plan.coarser();
    boolean halved = before != null && before.spacing() > 1.8 * last.spacing();
    boolean creased = MotionWarnings.frontsMet(found.report().warnings());
    boolean unresolved =
        gap > (halved ? 2 : 1) * UNRESOLVED && last.degree() >= 3 && !request.hasGrid();
    if (request.choosesDegree()
        && !last.isTube()
        && last.degree() < highest
        && !unresolved
        && !creased) {
      return last.withDegree(last.degree() + (last.method() == Method.MESHFREE ? 2 : 1));
    } else if (request.hasGrid()) {
      return last;
    }
    // The spacing is only a bound: curvature, or a file, may have given shorter edges already.
    double present = Math.min(last.spacing(), found.typicalSpacing(last));
    return last.withSpacing(
        Settings.rounded(present / (unresolved || last.degree() == 1 ? 2 : SHORTER)));
  }

  /** The same settings with a shorter spacing, if that is within easy reach. */
  static Optional<Settings> toSpacing(Settings last, Discretisation space, double spacing) {
    double finer = last.spacing() / spacing;
    int dimension = space.context().problem().surface().dimension();
    return finer > SHORTER && space.size() * Math.pow(finer, dimension - 1) < MOST_NODES_AT_ONCE
        ? Optional.of(last.withSpacing(Settings.rounded(spacing)))
        : Optional.empty();
  }

  /** The work of an attempt, from that of the one before. */
  static double work(Solution found, Settings last, Settings next, int dimension) {
    double present = Math.min(last.spacing(), found.typicalSpacing(last));
    double finer = Math.max(1, present / next.spacing());
    double degrees = (double) next.degree() / last.degree();
    double nodes = found.size() * Math.pow(finer * degrees, dimension - 1);
    double each = MotionWarnings.frontsMet(found.report().warnings()) ? AT_A_CREASE : 1;
    return each
        * (nodes + STEP_OVERHEAD)
        * found.solves()
        * (last.tolerance() > 0 ? Math.sqrt(finer * degrees) : 1);
  }
}
