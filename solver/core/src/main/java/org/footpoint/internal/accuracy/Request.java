package org.footpoint.internal.accuracy;

import java.util.stream.Stream;
import org.footpoint.internal.space.Dependencies;
import org.footpoint.internal.space.TubeSettings;
import org.footpoint.internal.triangulation.LastTriangulation;
import org.footpoint.internal.triangulation.Triangulator;
import org.footpoint.model.Backend;
import org.footpoint.model.Formula;
import org.footpoint.model.Grid;
import org.footpoint.model.Method;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;
import org.footpoint.model.Time;

/**
 * What a user has asked for, and what they have left to be chosen.
 *
 * @param modes how many eigenvalues are wanted; 0 to solve the equations
 */
record Request(Problem problem, int modes, LastTriangulation triangulation) {
  Request(Problem problem, int modes) {
    this(problem, modes, new LastTriangulation());
  }

  /** The error above which a run with a grid set by hand warns, or leaves the tube. */
  private static final double BY_HAND = 0.05;

  /** Whether what the problem leaves out is chosen to meet an accuracy. */
  boolean isAutomatic() {
    return problem.accuracy().isPresent() || !hasGrid();
  }

  boolean hasGrid() {
    return problem.grid().hasSpacing() || problem.grid().refine().isPresent();
  }

  boolean choosesDegree() {
    return isAutomatic() && !problem.grid().hasDegree() && problem.grid().refine().isEmpty();
  }

  boolean choosesSteps() {
    return modes == 0
        && problem.time().filter(time -> !time.hasStep() && time.tolerance().isEmpty()).isPresent();
  }

  boolean choosesMethod() {
    return problem.method() == Method.AUTO
        || (isAutomatic() && !namesMethod() && !hasTubeSettings(problem));
  }

  private boolean namesMethod() {
    return problem.solver().hasMethod() || problem.method() == Method.FEM;
  }

  /** Whether another method may take over from the tube. */
  boolean mayLeaveTube() {
    return !isAutomatic()
        && !namesMethod()
        && !hasTubeSettings(problem)
        && problem.solver().backend() == Backend.AUTO;
  }

  static boolean hasTubeSettings(Problem problem) {
    return TubeSettings.firstIn(problem).isPresent();
  }

  /** The error to aim for. */
  double accuracy() {
    return problem.accuracy().orElse(Problem.DEFAULT_ACCURACY);
  }

  /** The error above which the run warns. */
  double limit() {
    return isAutomatic() ? accuracy() : BY_HAND;
  }

  /** The same problem with its grid left open, for a method that takes over. */
  Request withoutGrid() {
    return new Request(
        problem.withGrid(Grid.unspecified().withSeed(problem.grid().seed())), modes, triangulation);
  }

  /** The same problem with its steps left open. */
  Request withoutSteps() {
    Problem open =
        problem.time().map(time -> problem.withTime(Time.until(time.end()))).orElse(problem);
    return new Request(open, modes, triangulation);
  }

  /** What is left of this request under a plan. A method that takes over may drop given steps. */
  Request under(AttemptPlan plan) {
    if (!plan.tookOver()) {
      return this;
    }
    return hasStep() && plan.settings().tolerance() > 0
        ? withoutGrid().withoutSteps()
        : withoutGrid();
  }

  boolean hasStep() {
    return modes == 0 && problem.time().filter(Time::hasStep).isPresent();
  }

  /** The number of the mesh file's vertices; 0 for any other surface. */
  int ownVertices() {
    return Triangulator.ownVertexCount(problem.surface());
  }

  private Stream<Formula> formulas() {
    return problem.fields().stream()
        .flatMap(
            field ->
                Stream.concat(Dependencies.formulasOf(field).stream(), field.initial().stream()));
  }

  boolean hasNoise() {
    return modes == 0
        && formulas()
            .flatMap(formula -> Dependencies.leavesOf(formula).stream())
            .anyMatch(leaf -> leaf instanceof Quantity.Noise);
  }

  /** False for waves and transport alone. */
  boolean diffuses() {
    return problem.fields().stream()
        .anyMatch(
            field ->
                !field.evolves()
                    || field.diffusion().stream()
                        .anyMatch(term -> term.field().equals(field.name())));
  }

  /** Whether sources or coefficients read the fields as they evolve, which can form patterns. */
  boolean hasFeedback() {
    return modes == 0
        && problem.time().isPresent()
        && diffuses()
        && problem.fields().stream()
            .flatMap(field -> Dependencies.formulasOf(field).stream())
            .anyMatch(formula -> !Dependencies.fieldsOf(formula).isEmpty());
  }
}
