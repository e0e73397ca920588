package org.footpoint.internal.fem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

/** The elements at t = 0: the triangles that the grid asks for, fitted to the problem's jumps. */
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

  /** Fitting has failed if jumps still cross this share of the area that they crossed before. */
  private static final double UNFITTED = 0.15;

  private static final int TOUCHED = 8;

  private final RunContext context;
  private final Problem problem;
  private final int degree;
  private final boolean asGiven;

  /** Whether thin cells do no harm. */
  private final boolean slivers;

  private final RegionMesh regions;
  private final long mostCells;
  private SurfaceMesh mesh;

  /** The formulas that jump, apart from initial patches that are only projected. */
  private final List<Formula> jumping = new ArrayList<>();

  /** The cells that those cross. */
  private final BitSet crossed = new BitSet();

  private boolean atStart;
  private boolean patches;

  private InitialMesh(RunContext context) {
    this.context = context;
    problem = context.problem();
    degree = ElementChecks.degree(problem);
    asGiven =
        problem.grid().refine().isPresent()
            || (degree == 1 && Triangulator.hasOwnTriangles(problem.surface()));
    slivers = !hasTransport(problem);
    regions = new RegionMesh(context, asGiven);
    SurfaceMesh uniform = uniform(context);
    checkRimOfCloud(context, uniform);
    mesh = regions.prepare(uniform);
    mostCells = asGiven ? 0 : (1L + ADDED_FOR_EACH) * mesh.cellCount() + ADDED_CELLS;
  }

  static FiniteElements discretise(RunContext context) {
    return new InitialMesh(context).elements();
  }

  private FiniteElements elements() {
    Optional<FiniteElements> probe = asGiven ? Optional.empty() : splitAtJumps();
    boolean cuts = slivers && !jumping.isEmpty();
    if (!cuts) {
      boolean plain = degree > 1 && regions.rims().isEmpty() && problem.region().isEmpty();
      return probe.filter(any -> plain).orElseGet(this::fitted).with(jumps(false));
    }
    FiniteElements elements = fitted();
    if (degree == 1 || !jumping.stream().allMatch(JumpFitting::isSmooth)) {
      return elements.with(jumps(false));
    }
    double allowed = UNFITTED * JumpIndicator.areaAcrossJumps(probe.orElseThrow(), jumping);
    if (allowed == 0 || JumpIndicator.areaAcrossJumps(elements, jumping) <= allowed) {
      return elements.with(jumps(true));
    }
    // The formula is steep without a jump, or has a strip that leaves both ends of an edge alike.
    SurfaceMesh before = mesh;
    boolean resolved = splitAtStrips();
    if (!resolved) {
      context
          .statistics()
          .warn(
              "a formula has a strip that is too thin for the cells to follow, and the error estimate may miss its effect; widen it, or set a smaller grid.spacing");
    }
    return mesh.equals(before) ? elements.with(jumps(false)) : fitted().with(jumps(resolved));
  }

  /** Splits cells until no edge crosses a whole strip, and says whether there was room for that. */
  private boolean splitAtStrips() {
    BitSet suspects = RegionMesh.grown(mesh, crossed);
    for (int level = 0; level < MOST_LEVELS; level++) {
      BitSet split = new BitSet();
      for (Formula formula : jumping) {
        split.or(JumpSearch.of(context, formula).crossedTwice(mesh, suspects));
      }
      // A curve that only touches a few edges is no strip.
      if (split.cardinality() <= (level == 0 && mesh.corners() == 3 ? TOUCHED : 0)) {
        return true;
      } else if (!hasRoom(split)) {
        return false;
      }
      BitSet around = RegionMesh.grown(mesh, split);
      mesh = mesh.refine(split, context.workers());
      suspects = mesh.childrenOf(around);
    }
    return false;
  }

  private boolean hasRoom(BitSet split) {
    long next = mesh.cellCount() + 6L * split.cardinality();
    return next <= mostCells && ElementChecks.fits(problem, (double) next);
  }

  private Jumps jumps(boolean followed) {
    return jumping.isEmpty() && !patches
        ? Jumps.NONE
        : new Jumps(
            followed && !patches ? Jumps.Treatment.FITTED : Jumps.Treatment.APPROACHED, atStart);
  }

  private FiniteElements fitted() {
    List<JumpFitting.Curve> curves = new ArrayList<>(regions.rims());
    for (Formula formula : slivers ? jumping : List.<Formula>of()) {
      curves.add(
          new JumpFitting.Curve(JumpSearch.of(context, formula), JumpFitting.isSmooth(formula)));
    }
    SurfaceMesh cut =
        curves.isEmpty() ? mesh : JumpFitting.fit(context, mesh, curves, mostCells, slivers);
    return FiniteElements.on(context, regions.solvedPart(cut), degree);
  }

  /** Finds the jumps and splits the cells there. Returns the elements that were last searched. */
  private Optional<FiniteElements> splitAtJumps() {
    List<Formula> formulas = new ArrayList<>(JumpIndicator.formulasOf(problem));
    int lasting = formulas.size();
    formulas.addAll(JumpIndicator.initialValuesOf(problem));
    for (int level = 0; !formulas.isEmpty(); level++) {
      FiniteElements probe = FiniteElements.on(context, mesh, Math.max(2, degree));
      List<BitSet> marks = JumpIndicator.mark(probe, formulas);
      BitSet split = new BitSet();
      jumping.clear();
      crossed.clear();
      atStart = patches;
      for (int k = formulas.size() - 1; k >= 0; k--) {
        BitSet marked = marks.get(k);
        atStart |= k >= lasting && !marked.isEmpty();
        if (k >= lasting
            && level == 0
            && marked.cardinality() > LONG * Math.sqrt(mesh.cellCount())) {
          // Patches all over the surface would leave slivers for the whole run.
          formulas.remove(k);
          patches = true;
        } else if (!marked.isEmpty()) {
          jumping.add(0, formulas.get(k));
          crossed.or(marked);
          if (needsSplitting(marked, level, slivers && JumpFitting.isSmooth(formulas.get(k)))) {
            split.or(marked);
          }
        }
      }
      if (split.isEmpty() || !hasRoom(split)) {
        return Optional.of(probe);
      }
      mesh = mesh.refine(split, context.workers());
    }
    return Optional.empty();
  }

  /**
   * Whether the cells at a jump are split once more. A small feature must span some cells. A jump
   * that the edges will not follow gets a level for each degree, so that the degree lowers its
   * error too; any other gets a few, for the layer that diffusion makes of it.
   */
  private boolean needsSplitting(BitSet marked, int level, boolean followed) {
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
