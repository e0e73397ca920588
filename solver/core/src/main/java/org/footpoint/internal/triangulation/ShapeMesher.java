package org.footpoint.internal.triangulation;

import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.footpoint.error.InputException;
import org.footpoint.geometry.Box;
import org.footpoint.geometry.Surface;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.shape.analytic.Ellipsoid;
import org.footpoint.internal.shape.analytic.Hemisphere;
import org.footpoint.internal.shape.analytic.Sphere;
import org.footpoint.internal.shape.analytic.Torus;
import org.footpoint.internal.shape.cloud.CloudSurface;
import org.footpoint.internal.shape.levelset.LevelSetSurface;
import org.footpoint.internal.shape.parametric.ParameterSquare;
import org.footpoint.internal.shape.parametric.ParametricCurve;
import org.footpoint.internal.shape.parametric.ParametricSurface;
import org.footpoint.internal.shape.parametric.Seam;
import org.footpoint.internal.shape.support.SheetProjector;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;
import org.jspecify.annotations.Nullable;

/** Meshes a surface that has no triangles of its own. Its kind decides on the first mesh. */
final class ShapeMesher {
  /** The shortest edges that curvature may ask for, as fractions of the extent. */
  private static final double FINEST_ANALYTIC = 1e-7;

  private static final double FINEST = 4e-4;

  /** How often a contour's cubes are halved at least: a level set's seeds find its small parts. */
  private static final int LEVEL_SET_LEVEL = 4;

  private static final int GENERAL_LEVEL = 5;
  private static final int CLOUD_LEVEL = 5;
  private static final int CURVE_LEVEL = 8;

  private final Surface shape;
  private final Vec offset;
  private final double longestEdge;
  private final Workers workers;
  private final int dimension;
  private final double extent;

  /** For an untranslated shape, and the offset that its mesh is to be moved by. */
  ShapeMesher(Surface shape, Vec offset, double longestEdge, Workers workers) {
    this.shape = shape;
    this.offset = offset;
    this.longestEdge = longestEdge;
    this.workers = workers;
    dimension = shape.dimension();
    extent = shape.bounds().longestSide();
  }

  SurfaceMesh mesh() {
    if (shape instanceof Sphere sphere) {
      return sphere(sphere.radius());
    }
    if (shape instanceof Ellipsoid) {
      return ellipsoid();
    }
    if (shape instanceof Hemisphere) {
      double radius = extent / 2;
      return revolved(24, 6, null, v -> new Vec(Math.cos(v / 4), 0, Math.sin(v / 4)).times(radius));
    }
    if (shape instanceof Torus torus) {
      int columns = (int) Math.ceil(16 * Math.sqrt(torus.major() / torus.minor()));
      Vec centre = new Vec(torus.major(), 0, 0);
      return revolved(
          columns,
          16,
          Seam.STRAIGHT,
          v -> centre.plus(torus.minor(), new Vec(Math.cos(v), 0, Math.sin(v))));
    }
    if (shape instanceof ParametricSurface parametric) {
      ParameterSquare square = parametric.square();
      TrueSurface surface = surface(TrueSurface.Kind.SHEETS, square::projector, FINEST * extent);
      return improve(ParameterGrid.of(square, surface, square::at), surface);
    }
    if (shape instanceof ParametricCurve curve) {
      ParameterSquare wall = curve.wall().square();
      TrueSurface surface = surface(TrueSurface.Kind.SHEETS, wall::projector, FINEST * extent);
      return improve(ParameterGrid.of(wall, surface, wall::at), surface);
    }
    if (shape instanceof LevelSetSurface levelSet) {
      return contour(
          surface(TrueSurface.Kind.SHEETS, levelSet::sheetProjector, FINEST * extent),
          LEVEL_SET_LEVEL);
    }
    if (shape instanceof CloudSurface) {
      double[] points = shape.seeds(extent);
      TrueSurface surface = closest(TrueSurface.Kind.CLOUD, 2 * Triangulator.pointSpacing(shape));
      FirstMesh first = Contour.of(shape, surface, CLOUD_LEVEL, workers);
      return SurfaceMesher.meshCloud(first, surface, points, origin(), longestEdge, workers);
    }
    return contour(closest(TrueSurface.Kind.CLOSEST, FINEST * extent), GENERAL_LEVEL);
  }

  private TrueSurface surface(
      TrueSurface.Kind kind, Supplier<SheetProjector> projectors, double finest) {
    return new TrueSurface(dimension, kind, projectors, extent, finest, offset);
  }

  private TrueSurface closest(TrueSurface.Kind kind, double finest) {
    Surface own = shape;
    return surface(kind, () -> TrueSurface.closestPoints(own), finest);
  }

  private TrueSurface analytic() {
    return closest(TrueSurface.Kind.CLOSEST, FINEST_ANALYTIC * extent);
  }

  private ProjectedCells.Origin origin() {
    Surface own = shape;
    return (name, at) -> own.data(name, at.point().x(), at.point().y(), at.point().z());
  }

  private SurfaceMesh improve(FirstMesh first, TrueSurface surface) {
    return dimension == 2
        ? CurveMesher.mesh(first, surface, origin(), longestEdge, workers)
        : SurfaceMesher.mesh(first, surface, origin(), longestEdge, workers);
  }

  /** A finer contour may show a corner that the first one missed. */
  private SurfaceMesh contour(TrueSurface surface, int level) {
    int first = dimension == 2 ? CURVE_LEVEL : level;
    try {
      return improve(Contour.of(shape, surface, first, workers), surface);
    } catch (InputException missed) {
      return improve(Contour.of(shape, surface, first + 1, workers), surface);
    }
  }

  /** A regular mesh is better than any that remeshing finds. */
  private SurfaceMesh sphere(double radius) {
    double angle = Math.min(SizeField.TURN, longestEdge / radius);
    RegularMesh unit =
        dimension == 2
            ? RegularMesh.circle((int) Math.ceil(2 * Math.PI / angle))
            : RegularMesh.sphere((int) Math.ceil(RegularMesh.SPHERE_EDGE / angle));
    RegularMesh scaled = unit.mapped(point -> point.times(radius));
    return ProjectedCells.mesh(
        analytic(), new ProjectedCells.Layout(scaled.vertices(), scaled.cells()), origin());
  }

  /**
   * Stretching a sphere by the semi-axes would space the points evenly, and by their squares the
   * normals. The power 3/2 resolves both.
   */
  private SurfaceMesh ellipsoid() {
    Box box = shape.bounds();
    Vec axes = new Vec(box.maxX(), box.maxY(), dimension == 2 ? box.maxX() : box.maxZ());
    double aspect = extent / (2 * Math.min(axes.x(), Math.min(axes.y(), axes.z())));
    int frequency = (int) Math.min(100, Math.ceil(3 * Math.sqrt(aspect)));
    RegularMesh unit =
        dimension == 2 ? RegularMesh.circle(16 * frequency) : RegularMesh.sphere(frequency);
    Vec roots = new Vec(Math.sqrt(axes.x()), Math.sqrt(axes.y()), Math.sqrt(axes.z()));
    TrueSurface surface = analytic();
    return improve(
        FirstMesh.of(unit.mapped(point -> scaled(scaled(point, roots).unit(), axes)), surface),
        surface);
  }

  private static Vec scaled(Vec point, Vec factors) {
    return new Vec(point.x() * factors.x(), point.y() * factors.y(), point.z() * factors.z());
  }

  /** A profile in the plane y = 0, given over an angle from 0 to 2π, turned about the z axis. */
  private SurfaceMesh revolved(
      int columns, int rows, @Nullable Seam seam, DoubleFunction<Vec> profile) {
    TrueSurface surface = analytic();
    SheetProjector projector = surface.projector();
    ParameterGrid.Points points =
        (u, v) -> {
          Vec flat = profile.apply(2 * Math.PI * v);
          double angle = 2 * Math.PI * u;
          Vec point = new Vec(flat.x() * Math.cos(angle), flat.x() * Math.sin(angle), flat.z());
          return projector.project(SurfacePoint.near(point), point);
        };
    return improve(new ParameterGrid(points, columns, rows, Seam.STRAIGHT, seam).mesh(), surface);
  }
}
