package org.footpoint.internal.fem;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.space.JumpSearch;
import org.footpoint.internal.space.Region;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.triangulation.CellLocator;
import org.footpoint.internal.triangulation.SurfaceMesh;
import org.footpoint.model.Field;
import org.footpoint.model.Fixed;
import org.footpoint.model.Formula;
import org.footpoint.model.Grid;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;

/** Fits a mesh to the regions on which values are fixed, and to the part that is solved on. */
final class RegionMesh {
  /**
   * About how many sides a circle gets: on a given mesh, if they are curved, at degree 2, at most.
   */
  private static final double GIVEN_SIDES = 10;

  private static final double CURVED_SIDES = 24;

  private static final double SIDES = 40;
  private static final double MOST_SIDES = 2560;

  /** A rim that reads a distance is no smoother than this many sides can show. */
  private static final double DISTANCE_SIDES = 80;

  /** A coarse mesh is searched at so many points, so that a small feature is not missed. */
  private static final double SAMPLES = 100_000;

  private static final int LEAST_ROWS = 4;
  private static final int MOST_ROWS = 200;

  /** The levels that a corner gets, before one more for each degree. */
  private static final int LEVELS = 12;

  private static final int MOST_LEVELS = 17;
  private static final int ADDED_CELLS = 100_000;

  /** So few cells are refined with their neighbours. */
  private static final int FEW_CELLS = 60;

  private final RunContext context;
  private final boolean asGiven;
  private final Map<Formula, Fixed> regions = new LinkedHashMap<>();

  /**
   * For a run's regions.
   *
   * @param asGiven whether the mesh may be refined only where it cannot show a region at all
   */
  RegionMesh(RunContext context, boolean asGiven) {
    this.context = context;
    this.asGiven = asGiven;
    Problem problem = context.problem();
    for (Field field : problem.fields()) {
      for (Fixed held : field.fixed()) {
        held.region().ifPresent(region -> regions.putIfAbsent(region, held));
      }
    }
    if (problem.region().isPresent()) {
      Formula solved = problem.region().get();
      regions.putIfAbsent(solved, Fixed.where(solved, Formula.constant(0)));
    }
  }

  /** The mesh refined at the rims, and without the cells that are far from the solved part. */
  SurfaceMesh prepare(SurfaceMesh uniform) {
    SurfaceMesh mesh = uniform;
    for (Fixed held : regions.values()) {
      mesh = refined(mesh, held);
    }
    if (context.problem().region().isEmpty()) {
      return mesh;
    }
    Formula solved = context.problem().region().get();
    if (!Region.hasCurvedRim(solved)) {
      return solvedPart(mesh);
    }
    BitSet vertices = new Region(context, mesh, solved).vertices();
    if (vertices.isEmpty()) {
      throw Region.matchesNothing("surface.where", "on the surface");
    }
    return mesh.part(grown(mesh, touching(mesh, vertices)));
  }

  /** The rims that cross cells. */
  List<JumpFitting.Curve> rims() {
    return regions.keySet().stream()
        .filter(Region::hasCurvedRim)
        .map(
            rim -> new JumpFitting.Curve(JumpSearch.ofRim(context, rim), JumpFitting.isSmooth(rim)))
        .toList();
  }

  /** The cells of a fitted mesh on which the equations are solved. */
  SurfaceMesh solvedPart(SurfaceMesh mesh) {
    if (context.problem().region().isEmpty()) {
      return mesh;
    }
    Formula condition = context.problem().region().get();
    BitSet kept = new Region(context, mesh, condition).cells();
    if (kept.cardinality() == mesh.cellCount() && Region.hasCurvedRim(condition)) {
      context
          .statistics()
          .warn(
              "surface.where holds at every point that was tried; if it leaves out a small part, set a grid.spacing that can see it");
    }
    if (kept.isEmpty()) {
      throw Region.matchesNothing("surface.where", "on the surface");
    }
    return mesh.part(kept);
  }

  /**
   * The sides of a rim that stays a polygon double with each degree, and follow a fine spacing, so
   * that the two runs of an error estimate differ in the rim's error too.
   */
  private double sides(Formula condition) {
    if (JumpFitting.isSmooth(condition) && ElementChecks.degree(context.problem()) > 1) {
      return CURVED_SIDES;
    }
    Grid grid = context.problem().grid();
    double finer = grid.hasSpacing() ? Math.max(1, context.length() / 4 / grid.spacing()) : 1;
    boolean readsDistance =
        condition.inputs().stream()
            .anyMatch(
                in -> in instanceof Quantity.Distance || in instanceof Quantity.RegionDistance);
    double sides = Math.scalb(SIDES * finer, ElementChecks.degree(context.problem()) - 2);
    return Math.min(readsDistance ? DISTANCE_SIDES : MOST_SIDES, sides);
  }

  /** Splits cells until one straight cut in each follows the rim. */
  private SurfaceMesh refined(SurfaceMesh start, Fixed held) {
    Formula condition = held.region().orElseThrow();
    if (!Region.hasCurvedRim(condition)) {
      return start;
    }
    // A regular polygon's side is this share of its length away from the circle.
    double gap = Math.PI / 4 / (asGiven ? GIVEN_SIDES : sides(condition));
    int levels = Math.min(MOST_LEVELS, LEVELS + ElementChecks.degree(context.problem()));
    double[] centre = held.centre();
    SurfaceMesh mesh = start;
    BitSet candidates = near(mesh, centre, held.radius());
    double each = centre.length > 0 ? 0 : SAMPLES / mesh.cellCount();
    double rows = Math.min(MOST_ROWS, mesh.corners() == 2 ? each : Math.sqrt(2 * each));
    // The rows shrink more slowly than the cells, so that what was once seen is not lost.
    for (int level = 0; level < levels; level++, rows *= 0.6) {
      Region region = new Region(context, mesh, condition);
      BitSet misfits =
          new RimMisfit(region, mesh.corners(), gap)
              .among(candidates, (int) Math.max(LEAST_ROWS, rows));
      if (misfits.isEmpty() && centre.length > 0) {
        SurfaceMesh searched = mesh.part(candidates);
        if (region.cells().isEmpty()) {
          misfits.set(searched.parentCell()[locator(searched).find(Vec.at(centre, 0))]);
        }
      }
      if (misfits.isEmpty()) {
        break;
      }
      // Two more layers of cells grade the mesh, as the logarithm around a small trap needs.
      BitSet around = grown(mesh, grown(mesh, misfits));
      BitSet split = misfits.cardinality() < FEW_CELLS ? around : misfits;
      double next = mesh.cellCount() + 6.0 * split.cardinality();
      if (next > 2.0 * start.cellCount() + ADDED_CELLS
          || !ElementChecks.fits(context.problem(), next)) {
        context
            .statistics()
            .warn(
                "the rim of a region is too long or too fine for the mesh to follow, and no error estimate includes this; check the area, or set a smaller grid.spacing");
        break;
      }
      mesh = mesh.refine(split, context.workers());
      candidates = mesh.childrenOf(around);
    }
    return mesh;
  }

  private static CellLocator locator(SurfaceMesh mesh) {
    return new CellLocator(mesh.corners(), mesh.vertices(), mesh.cells());
  }

  /**
   * The cells that a disc can reach; without a centre, all. No geodesic is shorter than its chord.
   */
  private static BitSet near(SurfaceMesh mesh, double[] centre, double radius) {
    BitSet cells = new BitSet();
    if (centre.length == 0) {
      cells.set(0, mesh.cellCount());
      return cells;
    }
    CellLocator locator = locator(mesh);
    cells.set(locator.find(Vec.at(centre, 0)));
    Vec foot = locator.point();
    for (int i = 0; i < mesh.cells().length; i++) {
      if (Vec.at(mesh.vertices(), mesh.cells()[i]).minus(foot).length() <= radius) {
        cells.set(i / mesh.corners());
      }
    }
    return grown(mesh, grown(mesh, cells));
  }

  /** Some cells, and those that share a vertex with them. */
  static BitSet grown(SurfaceMesh mesh, BitSet cells) {
    int[] corners = mesh.cells();
    BitSet vertices = new BitSet();

    IntStream.range(0, corners.length)
        .filter(i -> cells.get(i / mesh.corners()))
        .forEach(i -> vertices.set(corners[i]));
    return touching(mesh, vertices);
  }

  /** The cells that have one of some vertices. */
  private static BitSet touching(SurfaceMesh mesh, BitSet vertices) {
    int[] corners = mesh.cells();
    BitSet cells = new BitSet();
    IntStream.range(0, corners.length)
        .filter(i -> vertices.get(corners[i]))
        .forEach(i -> cells.set(i / mesh.corners()));
    return cells;
  }
}
