package org.footpoint.internal.linalg.square;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.footpoint.error.RunException;
import org.footpoint.internal.kernel.SubstitutionKernel;
import org.footpoint.internal.linalg.Residuals;
import org.footpoint.internal.linalg.SparseMatrix;
import org.footpoint.internal.linalg.direct.SquareFactor;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.model.Backend;

/**
 * Solves with factors of A that have passed a trial. Cholesky's factors are backward stable, and
 * are applied once. All others are used in iterative refinement, x ← x + (L·U)⁻¹(b − A·x)
 * (Wilkinson, 1963), and each result is checked, unless the trial shows that one pass is far more
 * than enough.
 */
final class DirectSolver implements SquareSolver {
  private static final int MAX_PASSES = 20;

  /** A refinement that stagnates within this multiple of the rounding level is accepted. */
  private static final double STAGNATION = 100;

  /** By this factor a pass may be worse than the trial's without missing its tolerance. */
  private static final double TRIAL_MARGIN = 1e4;

  /** From so many solves on, it may pay to store the factors anew for them. */
  static final int MANY_SOLVES = 16;

  private final Backend backend;
  private final SparseMatrix a;
  private final SquareFactor factor;
  private final Workers workers;
  private final double[] scales;
  private final double[][] residuals = new double[SubstitutionKernel.BLOCK][0];
  private final double[] targets = new double[SubstitutionKernel.BLOCK];
  private boolean refines = true;
  private double solvesInRun;

  /** What one pass left of the trial's residual. */
  private double contraction = 1;

  private DirectSolver(Backend backend, SparseMatrix a, SquareFactor factor, Workers workers) {
    this.backend = backend;
    this.a = a;
    this.factor = factor;
    this.workers = workers;
    scales = Residuals.rowScales(a);
    residuals[0] = new double[a.rows()];
  }

  /**
   * Tries the factors on a random right-hand side, which a singular matrix cannot meet. Rounding
   * hides a zero pivot, but not the huge solution that it gives.
   *
   * @param stable whether the factorisation is backward stable
   * @return a solver that owns the factors; or empty, and then they are closed
   */
  static Optional<DirectSolver> tried(
      Backend backend, SparseMatrix a, SquareFactor factor, boolean stable, Workers workers) {
    DirectSolver solver = new DirectSolver(backend, a, factor, workers);
    if (a.rows() == 0 || solver.passesTrial(stable)) {
      return Optional.of(solver);
    }
    solver.close();
    return Optional.empty();
  }

  private boolean passesTrial(boolean stable) {
    SplittableRandom random = new SplittableRandom(1);
    double[] b = new double[a.rows()];
    for (int i = 0; i < b.length; i++) {
      b[i] = (0.1 + random.nextDouble()) / scales[i];
    }
    double[] x = new double[b.length];
    factor.solve(b, x);
    contraction = residual(b, x, residuals[0]) / Math.sqrt(b.length / 2.0);
    int passes = refine(b, x, 0);
    refines = !stable || passes != 0;
    return passes >= 0
        && Residuals.roundingLevel(a, scales, x, workers)
            < Residuals.MAX_ROUNDING_FRACTION * Math.sqrt(b.length / 2.0);
  }

  /** Says how many solves this matrix will see, and how many such matrices the run has. */
  DirectSolver expecting(int solves, int systems) {
    solvesInRun = solves >= MANY_SOLVES ? (double) solves * systems : 0;
    return this;
  }

  /** The factors, for use as a preconditioner. */
  SquareFactor factor() {
    return factor;
  }

  @Override
  public int solve(double[] b, double[] x, double tolerance) {
    if (solvesInRun > 0 && factor.specialise(solvesInRun)) {
      // If the new rounding needs refinement, the trial turns that on.
      passesTrial(!refines);
    }
    solvesInRun = 0;
    if (refines) {
      double[] r = residuals[0];
      double norm = residual(b, x, r);
      factor.solve(r, r);
      if (TRIAL_MARGIN * contraction <= tolerance) {
        add(r, x);
      } else {
        correct(b, x, r, tolerance * norm);
      }
    } else {
      factor.solve(b, x);
    }
    return 0;
  }

  @Override
  public int solve(double[][] b, double[][] x, double tolerance) {
    if (!refines) {
      factor.solve(b, x, 0, b.length);
      return 0;
    }
    for (int first = 0; first < b.length; first += residuals.length) {
      int count = Math.min(residuals.length, b.length - first);
      for (int k = 0; k < count; k++) {
        if (residuals[k].length == 0) {
          residuals[k] = new double[a.rows()];
        }
        targets[k] = tolerance * residual(b[first + k], x[first + k], residuals[k]);
      }
      factor.solve(residuals, residuals, 0, count);
      for (int k = 0; k < count; k++) {
        correct(b[first + k], x[first + k], residuals[k], targets[k]);
      }
    }
    return 0;
  }

  private void correct(double[] b, double[] x, double[] correction, double target) {
    add(correction, x);
    if (refine(b, x, target) >= 0 || Double.isNaN(Residuals.normaliser(scales, b, x))) {
      return;
    }
    // The rounding errors of a guess much larger than the solution can hide the solution.
    Arrays.fill(x, 0, a.rows(), 0);
    if (refine(b, x, target) < 0) {
      throw new RunException(
          "the system is too ill-conditioned for the backend '"
              + backend
              + "': iterative refinement does not converge; check that the problem has one solution");
    }
  }

  /** Returns the number of corrections, or −1 if the residual stays too large. */
  private int refine(double[] b, double[] x, double target) {
    double[] r = residuals[0];
    double last = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      double norm = residual(b, x, r);
      if (norm <= target) {
        return pass;
      }
      double rounding = Residuals.roundingLevel(a, scales, x, workers);
      if (norm <= rounding) {
        return pass;
      }
      if (!(norm < last / 2)) {
        return norm <= STAGNATION * rounding ? pass : -1;
      }
      last = norm;
      factor.solve(r, r);
      add(r, x);
    }
    return -1;
  }

  private void add(double[] correction, double[] x) {
    for (int i = 0; i < correction.length; i++) {
      x[i] += correction[i];
    }
  }

  /** Sets r to b − A·x, and returns its norm. */
  private double residual(double[] b, double[] x, double[] r) {
    return Math.sqrt(
        workers.sum(
            r.length,
            (from, to) -> {
              double squares = 0;
              for (int i = from; i < to; i++) {
                r[i] = b[i] - a.rowTimes(i, x);
                squares += (scales[i] * r[i]) * (scales[i] * r[i]);
              }
              return squares;
            }));
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public void close() {
    factor.close();
  }
}
