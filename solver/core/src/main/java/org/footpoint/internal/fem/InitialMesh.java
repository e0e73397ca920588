package org.footpoint.internal.fem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.footpoint.geometry.Surface;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.space.JumpSearch;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.triangulation.MeshEdges;
import org.footpoint.internal.triangulation.SurfaceMesh;
import org.footpoint.internal.triangulation.Triangulator;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Grid;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;

/** The elements at t = 0: the triangles that the grid asks for, refined where the problem jumps. */
final class InitialMesh {
  /** The area of a typical cell, over the square of the longest edge. */
  private static final double CELL_AREA = 0.25;

  /** Local refinement stops before it adds more cells than this, and so many for each first one. */
  private static final int ADDED_CELLS = 20_000;

  private static final int ADDED_FOR_EACH = 3;

  /** A jump is refined until it crosses so many cells, times 2 to the degree. */
  private static final int CELLS_AT_A_JUMP = 8;

  private static final int MOST_LEVELS = 10;

  /** Jumps are sparse if they cross fewer than one in so many cells. */
  private static final int SPARSE = 6;

  /** A jump is long if it crosses so many times the root of the number of cells. */
  private static final double LONG = 5.5;

  private InitialMesh() {}

  static FiniteElements discretise(RunContext context) {
    Problem problem = context.problem();
    int degree = ElementChecks.degree(problem);
    boolean asGiven =
        problem.grid().refine().isPresent()
            || (degree == 1 && Triangulator.hasOwnTriangles(problem.surface()));
    RegionMesh regions = new RegionMesh(context, asGiven);
    SurfaceMesh mesh = uniform(context);
    checkRimOfCloud(context, mesh);
    mesh = regions.prepare(mesh);
    long most = (1L + ADDED_FOR_EACH) * mesh.cellCount() + ADDED_CELLS;
    List<JumpFitting.Curve> curves = new ArrayList<>(regions.rims());
    List<Formula> formulas =
        new ArrayList<>(asGiven ? List.of() : JumpIndicator.formulasOf(problem));
    int lasting = formulas.size();
    formulas.addAll(asGiven ? List.of() : JumpIndicator.initialValuesOf(problem));
    boolean slivers = !hasTransport(problem);
    Jumps jumps = Jumps.NONE;
    for (int level = 0; !formulas.isEmpty(); level++) {
      FiniteElements probe = FiniteElements.on(context, mesh, Math.max(2, degree));
      List<BitSet> marks = JumpIndicator.mark(probe, formulas);
      BitSet split = new BitSet();
      List<JumpFitting.Curve> found = new ArrayList<>();
      for (int k = formulas.size() - 1; k >= lasting && level == 0; k--) {
        if (marks.get(k).cardinality() > LONG * Math.sqrt(mesh.cellCount())) {
          // Patches all over the surface would leave slivers for the whole run, so they are only
          // projected.
          formulas.remove(k);
          marks.remove(k);
          jumps = Jumps.APPROACHED;
        }
      }
      for (int k = 0; k < formulas.size(); k++) {
        if (!marks.get(k).isEmpty()) {
          boolean smooth = JumpFitting.isSmooth(formulas.get(k));
          found.add(new JumpFitting.Curve(JumpSearch.of(context, formulas.get(k)), smooth));
          if (needsSplitting(marks.get(k), mesh, degree, level, smooth && slivers)) {
            split.or(marks.get(k));
          }
        }
      }
      if (found.isEmpty() && degree > 1 && curves.isEmpty() && problem.region().isEmpty()) {
        return probe.with(jumps);
      }
      long next = mesh.cellCount() + 6L * split.cardinality();
      if (split.isEmpty() || next > most || !ElementChecks.fits(problem, (double) next)) {
        boolean fitted =
            slivers && degree > 1 && found.stream().allMatch(JumpFitting.Curve::smooth);
        if (jumps == Jumps.NONE && !found.isEmpty()) {
          jumps = fitted ? Jumps.FITTED : Jumps.APPROACHED;
        }
        curves.addAll(slivers ? found : List.of());
        break;
      }
      mesh = mesh.refine(split, context.workers());
    }
    if (!curves.isEmpty()) {
      mesh = JumpFitting.fit(context, mesh, curves, asGiven ? 0 : most, slivers);
    }
    return FiniteElements.on(context, regions.solvedPart(mesh), degree).with(jumps);
  }

  /**
   * Whether the cells at a jump are split once more. A small feature must span some cells. A jump
   * that the edges will not follow gets a level for each degree, so that the degree lowers its
   * error too; any other gets a few, for the layer that diffusion makes of it.
   */
  private static boolean needsSplitting(
      BitSet marked, SurfaceMesh mesh, int degree, int level, boolean followed) {
    int wanted = CELLS_AT_A_JUMP << (followed ? Math.min(degree, 3) : degree);
    boolean small = marked.cardinality() < wanted && mesh.corners() == 3;
    boolean sparse = marked.cardinality() < mesh.cellCount() / SPARSE;
    int levels = !followed || mesh.corners() == 2 ? degree - 2 : sparse ? (degree - 2) / 2 : 0;
    return level < levels || (small && level < MOST_LEVELS);
  }

  /** Every grid has the same rim, so two runs cannot show its error. */
  private static void checkRimOfCloud(RunContext context, SurfaceMesh mesh) {
    Surface surface = context.problem().surface();
    if (Triangulator.isCloud(surface) && new MeshEdges(mesh).boundaryFacets().length > 0) {
      double doubt = Triangulator.pointSpacing(surface) / 2 / context.length();
      if (doubt > context.problem().accuracy().orElse(1)) {
        context
            .statistics()
            .warn(
                String.format(
                    Locale.ROOT,
                    "unless the cloud has points on its rim, that is known only to about %.1f%% of the surface's size, and no error estimate includes this",
                    100 * doubt));
      }
    }
  }

  /** Transport is explicit, so the slivers of a cut would shorten every step. */
  private static boolean hasTransport(Problem problem) {
    return problem.fields().stream()
        .filter(Field::evolves)
        .flatMap(field -> field.source().stream())
        .flatMap(source -> source.inputs().stream())
        .anyMatch(
            input -> input instanceof Quantity.Advection || input instanceof Quantity.Derivative);
  }

  private static SurfaceMesh uniform(RunContext context) {
    Problem problem = context.problem();
    Workers workers = context.workers();
    Surface surface = problem.surface();
    Grid grid = problem.grid();
    int splits = grid.refine().orElse(0);
    double growth = Math.pow(2, (surface.dimension() - 1) * splits);
    if (grid.hasSpacing()) {
      double cell =
          surface.dimension() == 2 ? grid.spacing() : CELL_AREA * grid.spacing() * grid.spacing();
      ElementChecks.requireRoom(problem, growth * surface.approximateArea() / cell);
    }
    SurfaceMesh mesh =
        grid.hasSpacing()
            ? context.triangulation().of(surface, grid.spacing(), workers)
            : Triangulator.ownTriangles(surface);
    ElementChecks.requireRoom(problem, growth * mesh.cellCount());
    for (int split = 0; split < splits; split++) {
      mesh = mesh.split(workers);
    }
    return mesh;
  }
}
