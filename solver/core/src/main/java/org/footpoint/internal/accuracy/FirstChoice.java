package org.footpoint.internal.accuracy;

import java.util.List;
import java.util.stream.Stream;
import org.footpoint.geometry.Surface;
import org.footpoint.internal.space.Dependencies;
import org.footpoint.internal.triangulation.Triangulator;
import org.footpoint.model.Method;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;

/** The method and the resolution with which a run begins. */
final class FirstChoice {
  /**
   * The first elements' longest edge, and the first points' spacing, in half sizes of the surface.
   */
  private static final double ELEMENT_SIZE = 0.4;

  private static final double POINT_SPACING = 0.14;
  private static final double TUBE_SPACING = 0.1;

  /** A mesh with more vertices than this is first tried as it is. */
  static final int LARGE_MESH = 12_000;

  private FirstChoice() {}

  /** The plans to try in turn, until a method accepts the problem. */
  static List<AttemptPlan> of(Request request) {
    Problem problem = request.problem();
    if (!request.choosesMethod()) {
      return List.of(plan(request, problem.method(), ""));
    }
    boolean own = request.ownVertices() > 0;
    if (problem.grid().refine().isPresent() || problem.grid().degree() == 1) {
      return List.of(plan(request, Method.FEM, "the grid's settings are those of finite elements"));
    } else if (problem.motion().isPresent() && request.modes() == 0 && !carriesData(problem)) {
      return List.of(
          plan(
              request, Method.MESHFREE, "its points follow a closed surface that shears or merges"),
          plan(
              request,
              Method.FEM,
              "the moving surface is open or not smooth, or the equations need elements"));
    }
    AttemptPlan elements =
        plan(
            request,
            Method.FEM,
            own
                ? "elements use the mesh's own triangles"
                : "elements follow boundaries and jumps, keep totals, and converge fast where all is smooth");
    AttemptPlan points = plan(request, Method.MESHFREE, "a closed point cloud needs no triangles");
    return Triangulator.isCloud(problem.surface()) ? List.of(points, elements) : List.of(elements);
  }

  private static boolean carriesData(Problem problem) {
    return Stream.concat(
            problem.fields().stream().flatMap(field -> Dependencies.formulasOf(field).stream()),
            problem.motion().orElseThrow().components().stream())
        .flatMap(formula -> Dependencies.leavesOf(formula).stream())
        .anyMatch(leaf -> leaf instanceof Quantity.Data);
  }

  /** The first plan for a method. */
  static AttemptPlan plan(Request request, Method method, String reason) {
    Settings given = Settings.of(request.problem(), method);
    if (!request.isAutomatic()) {
      return new AttemptPlan(given, reason, false);
    }
    Settings first = request.hasGrid() ? given : given.withSpacing(spacing(request, given));
    if (request.choosesDegree() && !given.isTube()) {
      int own = request.ownVertices();
      int elements = own > LARGE_MESH ? 1 : own > LARGE_MESH / 20 ? 2 : 3;
      first = first.withDegree(method == Method.MESHFREE ? 4 : elements);
    }
    if (request.choosesSteps()) {
      first = first.withTolerance(Refiner.firstTolerance(request));
    }
    boolean chosen = !first.equals(given) && reason.isEmpty();
    return new AttemptPlan(first, chosen ? "to meet the accuracy" : reason, false);
  }

  private static double spacing(Request request, Settings given) {
    Surface surface = request.problem().surface();
    boolean curve = surface.dimension() == 2;
    if (given.method() == Method.FEM && request.ownVertices() > LARGE_MESH) {
      return Double.POSITIVE_INFINITY;
    }
    double share =
        given.isTube() ? TUBE_SPACING : given.method() == Method.FEM ? ELEMENT_SIZE : POINT_SPACING;
    double spacing = share * surface.bounds().longestSide() / 2 * (curve ? 0.5 : 1);
    if (request.modes() > 0) {
      // Even the coarser run must have some fifteen nodes for each mode.
      double each = surface.approximateArea() / request.modes();
      double fewest = request.problem().grid().degree() == 1 ? 0.4 : 1;
      spacing =
          Math.min(
              spacing, fewest * share / ELEMENT_SIZE * (curve ? each / 4 : Math.sqrt(each / 2)));
    }
    return Settings.rounded(spacing);
  }
}
