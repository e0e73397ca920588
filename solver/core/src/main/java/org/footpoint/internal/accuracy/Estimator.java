package org.footpoint.internal.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.internal.kinematics.MotionWarnings;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.model.Method;
import org.footpoint.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Estimates an attempt's error from a second run, its companion. If the attempt's error is ρ times
 * the companion's, and they differ by d, it is about d·ρ/(1 − ρ) (Richardson, 1911). The tube's
 * faults do not all shrink with its spacing, so its companion is of finite elements instead.
 */
final class Estimator {
  /** The range within which ρ is trusted. */
  private static final double LEAST_RATIO = 0.1;

  private static final double GREATEST_RATIO = 0.75;
  private static final double USUAL_RATIO = 0.2;

  /** An observed ρ is taken this much larger, because convergence is uneven. */
  private static final double CAUTION = 1.5;

  /** Below so many nodes times steps, one more attempt is cheap enough to confirm a guessed ρ. */
  private static final double CHEAP = 2e6;

  /** A mesh with fewer vertices is measured against quadratic elements. */
  private static final int SMALL_MESH = 3000;

  /** A reference takes steps of its own in place of more given ones than this. */
  private static final int MANY_STEPS = 2000;

  /**
   * A second run.
   *
   * @param ratio ρ as theory gives it; 0 if the differences must tell
   * @param better whether it is the more accurate of the two, so that the difference is the error
   */
  private record Companion(
      Settings settings, double ratio, boolean better, boolean consistentMass) {}

  private final Request request;
  private final Problem problem;
  private final AttemptPlan plan;
  private final Solution found;

  private Estimator(Request request, Problem problem, AttemptPlan plan, Solution found) {
    this.request = request;
    this.problem = problem;
    this.plan = plan;
    this.found = found;
  }

  /** Whether an attempt follows its steps' error itself, which doubles its solves. */
  static boolean followsSteps(Request request, AttemptPlan plan) {
    return request.isAutomatic() && plan.coarser() != null && plan.timeErrors().isEmpty();
  }

  /**
   * The errors; empty if no companion could be run.
   *
   * @param problem the problem to which settings are applied
   * @param coarser the solution of the plan's coarser attempt, if it is at hand
   */
  static Optional<Assessment> assess(
      Request request,
      Problem problem,
      AttemptPlan plan,
      Solution found,
      @Nullable Solution coarser) {
    Estimator estimator = new Estimator(request, problem, plan, found);
    List<Companion> companions = estimator.companions();
    if (coarser != null && coarser.size() != found.size()) {
      return Optional.of(estimator.compare(companions.get(0), coarser));
    }
    Optional<Assessment> doubtful = Optional.empty();
    for (Companion companion : companions) {
      try {
        Optional<Assessment> errors = estimator.run(companion);
        // Far coarser points may have a false mode, which says nothing of these.
        if (request.modes() > 0
            && !companion.better
            && errors.filter(known -> known.gap() > 0.5).isPresent()) {
          doubtful = errors;
        } else if (errors.isPresent()) {
          return errors;
        }
      } catch (InputException | RunException unfit) {
        // A coarser grid, or another method, may fail where this one did not.
      }
    }
    return doubtful;
  }

  private List<Companion> companions() {
    Settings own = plan.settings();
    List<Companion> found = new ArrayList<>();
    Settings before = plan.coarser();
    if (before != null) {
      double shorter = before.degree() == own.degree() ? own.spacing() / before.spacing() : 0;
      // What a high degree has left is likely to lie at a corner, where the order is low.
      int order = mayHaveCorners() ? Math.min(3, order(own)) : order(own);
      found.add(new Companion(before, CAUTION * Math.pow(shorter, order), false, false));
    }
    if (own.isTube() && problem.motion().isEmpty() && !drawsNoiseAtNodes()) {
      Settings elements = reference(own);
      if (problem.time().filter(time -> time.steps() > MANY_STEPS).isEmpty()) {
        found.add(new Companion(elements, 0, true, false));
      }
      found.add(new Companion(elements.withTolerance(1e-4), 0, true, false));
    }
    if (own.method() != Method.FEM) {
      for (double factor : new double[] {own.isTube() ? 2 : 1.7, 1.3}) {
        double ratio = Math.min(GREATEST_RATIO, 1.2 * Math.pow(factor, -order(own)));
        found.add(new Companion(own.withSpacing(factor * own.spacing()), ratio, false, false));
      }
    } else if (own.degree() > 1) {
      found.add(new Companion(own.withDegree(own.degree() - 1), 0, false, false));
    } else if (own.refine() > 0) {
      found.add(new Companion(own.withRefine(own.refine() - 1), 0.35, false, false));
    } else if (this.found.size() < SMALL_MESH
        || problem.motion().isPresent()
        // A steady equation may have no mass to unlump.
        || (request.modes() == 0 && problem.time().isEmpty() && request.ownVertices() > 0)) {
      found.add(new Companion(own.withDegree(2), 0, true, false));
    } else if (request.ownVertices() > 0) {
      found.add(new Companion(own, 0.45, false, true));
    } else {
      found.add(new Companion(own.withSpacing(2 * own.spacing()), 0.35, false, false));
      found.add(new Companion(own.withDegree(2), 0, true, false));
    }
    return found;
  }

  private boolean mayHaveCorners() {
    return found.space().hasBoundary() || request.ownVertices() > 0;
  }

  private int order(Settings settings) {
    if (MotionWarnings.frontsMet(found.report().warnings())) {
      return 1;
    }
    int p = settings.degree();
    return settings.method() == Method.FEM
        ? p + 1
        : Math.max(2, settings.isTube() ? p - 1 : p / 2 * 2);
  }

  /** Elements with some tenth of the tube's nodes, and of a higher order. */
  private Settings reference(Settings tube) {
    int degree = Math.max(3, tube.degree());
    int vertices = request.ownVertices();
    while (degree > 1 && vertices * degree * degree > Math.max(found.size() / 2, 4 * SMALL_MESH)) {
      degree--;
    }
    return new Settings(
        Method.FEM,
        (degree == 1 ? 2 : 1.7 * degree) * tube.spacing(),
        -1,
        degree,
        tube.tolerance());
  }

  /** Such noise is not the same on two grids. */
  private boolean drawsNoiseAtNodes() {
    return request.hasNoise() && (problem.accuracy().isEmpty() || plan.settings().isTube());
  }

  /** Empty if the companion's spacing gives the same mesh, as it may where curvature sets it. */
  private Optional<Assessment> run(Companion companion) {
    Problem other = companion.settings.applyTo(problem);
    // A finer grid would lose nothing of the pattern.
    if (drawsNoiseAtNodes()
        && !companion.consistentMass
        && (companion.better || problem.motion().isPresent())) {
      return Optional.of(resolutionOf(found, companion));
    }
    try (Attempt attempt = new Attempt(request, other, companion.consistentMass, null)) {
      if (attempt.space().size() == found.size() && !companion.consistentMass) {
        return Optional.empty();
      } else if (request.modes() > 0) {
        return Optional.of(compare(companion, attempt.findModes(request.modes(), run -> {})));
      } else if (drawsNoiseAtNodes() && !companion.consistentMass) {
        return Optional.of(resolution(attempt.space(), companion));
      }
      attempt.start(
          null,
          found.timeErrors().isEmpty()
              && companion.settings.tolerance() == plan.settings().tolerance());
      return Optional.of(compare(companion, attempt.finish(run -> {})));
    }
  }

  /** From the pattern alone, for want of a coarser grid on the same surface. */
  private Assessment resolutionOf(Solution moved, Companion companion) {
    double[] rough = new double[moved.names().size() + 1];
    for (int field = 0; field < moved.names().size(); field++) {
      rough[field] = Roughness.of(moved, field, order(companion.settings));
    }
    return Assessment.ofPattern(rough);
  }

  private Assessment resolution(Discretisation coarse, Companion companion) {
    double[] lost = Discrepancy.lostOn(coarse, found);
    double factor =
        companion.consistentMass ? 1 : Math.min(0.3, companion.ratio > 0 ? companion.ratio : 0.2);
    Arrays.setAll(lost, item -> factor * lost[item]);
    return Assessment.ofPattern(lost);
  }

  private Assessment compare(Companion companion, Solution other) {
    double[] gaps = Discrepancy.between(found, other);
    double gap = DoubleStream.of(gaps).max().orElse(0);
    if (request.hasFeedback()
        && ((request.hasNoise() && gap > request.limit())
            || Discrepancy.arePatterns(found, other, gaps))) {
      return companion.better
          ? resolutionOf(found, companion)
          : resolution(other.space(), companion);
    }
    boolean sameSteps = companion.settings.tolerance() == plan.settings().tolerance();
    List<Double> steps =
        found.timeErrors().isEmpty() && sameSteps ? other.timeErrors() : found.timeErrors();
    double[] inTime = new double[gaps.length];
    Arrays.setAll(inTime, item -> item < steps.size() ? steps.get(item) : 0);
    // A gap that the companion's looser steps may have left shows no rate of convergence in space.
    boolean ofSteps = !sameSteps && gap < companion.settings.tolerance() / 4;
    double ratio = Math.min(ofSteps ? USUAL_RATIO : 1, ratio(companion, gap));
    double[] inSpace =
        DoubleStream.of(gaps).map(d -> companion.better ? d : d * ratio / (1 - ratio)).toArray();
    boolean sure =
        companion.better
            || !Double.isNaN(plan.earlierGap())
            || gap < request.accuracy() / 4
            || found.size() * found.solves() > CHEAP;
    return new Assessment(inSpace, inTime, gap, true, sure, Discrepancy.ofMeasures(found, other));
  }

  private double ratio(Companion companion, double gap) {
    double observed = CAUTION * gap / plan.earlierGap();
    double ratio;
    if (!Double.isNaN(observed)) {
      ratio = Math.max(observed, companion.ratio);
    } else if (companion.ratio > 0) {
      ratio = companion.ratio;
    } else {
      // Interpolation of a wave gives 0.35·d^(1/p). Corners and creases make convergence slower.

      ratio =
          Math.min(
              0.5,
              (mayHaveCorners() ? CAUTION : 0.5) * Math.pow(gap, 1.0 / plan.settings().degree()));
    }
    // Two solutions that have nothing in common tell nothing of a rate.
    double usual =
        switch (found.jumps()) {
          // Eigenvalues converge at twice the order.
          case NONE -> request.modes() > 0 ? LEAST_RATIO / 2 : LEAST_RATIO;
          case FITTED -> 0.15;
          case APPROACHED -> 0.35;
        };
    double least = Math.max(usual, Math.min(0.5, gap));
    return Math.max(least, Math.min(GREATEST_RATIO, ratio));
  }
}
