package org.footpoint.internal.linalg.backend;

import org.footpoint.internal.linalg.StackedSystem;
import org.footpoint.internal.stencil.Stencils;
import org.footpoint.model.Backend;

/**
 * Predicts seconds and bytes for each backend. The constants were fitted on circles and spheres;
 * only their ratios matter, and the backends are far apart except near the crossings.
 */
final class CostModel {
  private static final double NATIVE_START_SECONDS = 0.15;
  private static final double ITERATIVE_START_SECONDS = 0.15;

  private final double unknowns;
  private final double stencil;
  private final double stiffness;
  private final int threads;
  private final boolean curve;

  /** The entries in a column of the factor. */
  private final double fill;

  /** The multiply-adds of a Cholesky factorisation. */
  private final double work;

  CostModel(Stencils stencils, StackedSystem system, int threads) {
    double nodes = stencils.tube().size();
    unknowns = nodes * system.fields();
    stencil = stencils.assembler().shape().size();
    stiffness = system.stiffness();
    this.threads = threads;
    curve = stencils.tube().dimension() == 2;
    // A separator is a ring as wide as a stencil; on a curve it is a single patch.
    double width = system.fields() * (curve ? stencil / 20 : Math.pow(stencil / 40, 2.0 / 3));
    fill = Math.min(unknowns / 2, width * (curve ? 45 : Math.max(200, 125 * Math.log(nodes / 560))));
    work = unknowns * fill * (curve ? fill : Math.max(fill, 5 * width * Math.sqrt(nodes)));
  }

  double seconds(Backend backend, Workload load) {
    double pass = unknowns * stencil * 1.2e-9 / threads;
    if (backend == Backend.MULTILEVEL || backend == Backend.JAVA) {
      double perDigit = 5 + 2 * Math.log1p(stiffness);
      double iteration = pass / 3 + 3e-5;
      double solve = pass * (1 + load.digits() / 4) + iteration * perDigit * load.digits();
      return ITERATIVE_START_SECONDS + 10 * pass + load.solves() * solve;
    }
    double rate = backend == Backend.JAVA_DIRECT ? 4e9 : backend == Backend.CHOLMOD ? 1e10 : 5e9;
    double start = backend == Backend.JAVA_DIRECT ? 0.05 : NATIVE_START_SECONDS;
    double analysis = unknowns * stencil * stencil * 1.5e-8;
    return start + analysis + work / rate + load.solves() * 2 * (pass + unknowns * fill * 1e-9);
  }

  /** The peak memory of factoring. */
  double factorBytes() {
    return unknowns * (28 * fill + 100 * stencil);
  }
}
