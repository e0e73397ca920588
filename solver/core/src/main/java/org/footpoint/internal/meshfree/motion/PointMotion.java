package org.footpoint.internal.meshfree.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.footpoint.internal.kernel.LaneKernel;
import org.footpoint.internal.kinematics.MotionFailure;
import org.footpoint.internal.kinematics.VelocityLaw;
import org.footpoint.internal.linalg.SparseMatrix;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.meshfree.points.Grading;
import org.footpoint.internal.meshfree.points.PointSet;
import org.footpoint.internal.meshfree.stencil.GrowingModes;
import org.footpoint.internal.meshfree.stencil.StencilKind;
import org.footpoint.internal.meshfree.stencil.SurfaceOperators;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.space.Archive;

/**
 * Takes the points through time steps. A step is divided where the surface would change too much in
 * it. The points keep their {@link MaterialCharts} until they have stretched, bent or met another
 * sheet, and only then go through a {@link Redistribution}.
 */
public final class PointMotion {
  /** Solves a system on the stencils' pattern that is close to I − τΔ. */
  @FunctionalInterface
  public interface Solver {
    /** The solution, as a new array. */
    double[] solve(SparseMatrix matrix, double[] rightSide);
  }

  /** The factor by which lengths or curvatures change before the charts are made anew. */
  private static final double WORN = 1.2;

  /** The change of length that a sub-step aims at, at most. */
  private static final double STRAIN = 0.1;

  /** A sub-step that changes the surface by so many times its aim is taken again. */
  private static final double TOO_LONG = 1.5;

  /** The first sub-step, which is Euler's, is shorter by this factor for each further order. */
  private static final double FIRST_STEP = 8;

  /** A sub-step that is this fraction of the step and still too long ends the run. */
  private static final double SHORTEST = 1e-9;

  private static final String KEY = "meshfree/";

  private final VelocityLaw law;
  private final int order;
  private final StencilKind kind;
  private final Grading grading;
  private final PositionStep positionStep;
  private final LaneKernel kernel;
  private final Workers workers;

  /** The motion by a law, with formulas of an order in time, on points of a largest spacing. */
  public PointMotion(
      VelocityLaw law,
      int order,
      StencilKind kind,
      double spacing,
      Solver solver,
      LaneKernel kernel,
      Workers workers) {
    this.law = law;
    this.order = law.isPrescribed() ? 1 : order;
    this.kind = kind;
    this.kernel = kernel;
    this.workers = workers;
    grading = kind.grading(spacing);
    positionStep = new PositionStep(law, solver, workers);
  }

  /** The surface at one time, with what its next steps depend on. It does not change. */
  public static final class State {
    private final DeformedSurface surface;
    private final TimeLevels positions;

    /** The fields that the velocity reads, at the start of earlier steps. */
    private final TimeLevels inputs;

    /** See {@link SheetCollisions#clearance}. */
    private final double clearance;

    /** The longest sub-step that the last one suggests. */
    private final double suggested;

    private State(
        DeformedSurface surface,
        TimeLevels positions,
        TimeLevels inputs,
        double clearance,
        double suggested) {
      this.surface = surface;
      this.positions = positions;
      this.inputs = inputs;
      this.clearance = clearance;
      this.suggested = suggested;
    }

    public SurfaceOperators surface() {
      return surface;
    }

    /** The place of a crease, if the surface has one. */
    public Optional<String> crease() {
      PointSet points = surface.points();
      return surface.charts.creased
          ? Optional.of(points.describe(GrowingModes.first(points.rough())))
          : Optional.empty();
    }

    /** Stores the state. */
    public void save(Archive archive) {
      PointSet points = surface.charts.stencils.points();
      archive.put(KEY + "charts/positions", points.positions());
      archive.put(KEY + "charts/normals", points.normals());
      archive.put(KEY + "charts/spacing", points.spacing());
      archive.put(KEY + "charts/degrees", surface.charts.stencils.codes());
      archive.put(KEY + "limits", new double[] {clearance, suggested});
      for (int axis = 0; axis < 3; axis++) {
        archive.put(KEY + "position/" + axis, surface.positions[axis]);
      }
      positions.save(archive, KEY + "path/");
      inputs.save(archive, KEY + "inputs/");
    }
  }

  /** A step that has been computed. */
  public static final class Arrival {
    private final List<UnaryOperator<double[]>> transfers = new ArrayList<>();
    private State state;

    /** Old area over new, at each new point. */
    private double[] compression;

    private Arrival(State state) {
      this.state = state;
      compression = new double[state.surface.size()];
      Arrays.fill(compression, 1);
    }

    public State state() {
      return state;
    }

    /** Takes values from the old points to the new ones, in a new array. */
    public double[] carry(double[] values, boolean diluted) {
      double[] carried = values.clone();
      for (UnaryOperator<double[]> transfer : transfers) {
        carried = transfer.apply(carried);
      }
      for (int point = 0; diluted && point < carried.length; point++) {
        carried[point] *= compression[point];
      }
      return carried;
    }
  }

  /** The state of given points at t = 0. */
  public State begin(PointSet points) {
    DeformedSurface surface = redistribution(0).stable(points).undeformed;
    TimeLevels positions = TimeLevels.NONE.with(0, surface.positions, order);
    return new State(surface, positions, TimeLevels.NONE, 0, Double.POSITIVE_INFINITY);
  }

  /** The state that {@link State#save} stored. */
  public State restore(Archive archive) {
    int[] codes = archive.ints(KEY + "charts/degrees");
    boolean[] rough = new boolean[codes.length];
    for (int point = 0; point < codes.length; point++) {
      rough[point] = codes[point] == StencilKind.ROUGH;
    }
    PointSet points =
        new PointSet(
            kind.dimension(),
            archive.doubles(KEY + "charts/positions"),
            archive.doubles(KEY + "charts/normals"),
            archive.doubles(KEY + "charts/spacing"),
            rough);
    double[][] positions = new double[3][];
    Arrays.setAll(positions, axis -> archive.doubles(KEY + "position/" + axis));
    double[] limits = archive.doubles(KEY + "limits");
    return new State(
        new DeformedSurface(redistribution(0).chartsOf(points, codes), positions, workers),
        TimeLevels.restore(archive, KEY + "path/", 3, order),
        TimeLevels.restore(archive, KEY + "inputs/", law.inputFieldCount(), order),
        limits[0],
        limits[1]);
  }

  private Redistribution redistribution(double time) {
    return new Redistribution(kind, grading, kernel, workers, time);
  }

  /**
   * Takes a step.
   *
   * @param inputs the law's input fields at {@code time}
   */
  public Arrival advance(State from, double time, double step, double[][] inputs) {
    Arrival arrival =
        new Arrival(
            new State(
                from.surface,
                from.positions,
                from.inputs.with(time, inputs, order),
                from.clearance,
                from.suggested));
    double longest = longest(from, step);
    for (double elapsed = 0; ; ) {
      State state = arrival.state;
      double parts = Math.max(1, Math.ceil((step - elapsed) / longest - 1e-6));
      double h = (step - elapsed) / parts;
      double now = time + elapsed;
      double[][] moved = positionStep.take(state.surface, state.positions, state.inputs, now, h);
      Change change =
          new Change(state.surface, new DeformedSurface(state.surface.charts, moved, workers));
      if (!(change.load <= TOO_LONG)) {
        if (h < SHORTEST * step) {
          throw change.failure(now);
        }
        longest = h / (change.load < 10 ? change.load : 10);
        continue;
      }
      settle(arrival, change, now + h, h / change.load);
      if (parts == 1) {
        return arrival;
      }
      elapsed += h;
      longest = longest(arrival.state, step);
    }
  }

  /** A formula of order k stays stable if its step doubles only once in k − 1 steps. */
  private double longest(State state, double step) {
    boolean first = order > 1 && state.positions.size() == 1;
    return Math.min(
        state.suggested,
        first ? step / Math.pow(FIRST_STEP, order - 1) : 2 * state.positions.shortestStep());
  }

  /** Accepts a sub-step, and mends the points if they need it. */
  private void settle(Arrival arrival, Change change, double time, double suggested) {
    DeformedSurface surface = change.after;
    State state = arrival.state;
    for (int point = 0; point < surface.size(); point++) {
      arrival.compression[point] *= change.before.jacobian[point] / surface.jacobian[point];
    }
    TimeLevels positions = state.positions.with(time, surface.positions, order);
    TimeLevels inputs = state.inputs;
    double clearance = state.clearance - change.travel;
    PointSet points = surface.points();
    boolean[] interior = new boolean[points.size()];
    if (clearance <= 0 || surface.charts.creased) {
      SheetCollisions collisions =
          new SheetCollisions(surface.stencils().graph(), change.before.positions, workers);
      if (GrowingModes.first(collisions.pinched) >= 0) {
        throw redistribution(time)
            .failure(surface.stencils().graph(), GrowingModes.first(collisions.pinched));
      }
      clearance = collisions.clearance;
      interior = collisions.interior;
      boolean[] rough = collisions.beside;
      for (int point = 0; point < rough.length; point++) {
        rough[point] |= points.rough()[point];
      }
      points = points.with(points.spacing(), rough);
    }
    if (GrowingModes.first(points.rough()) >= 0 || isWorn(surface)) {
      Redistribution transfer = redistribution(time);
      surface = transfer.charts(points, interior).undeformed;
      positions = positions.map(transfer);
      inputs = inputs.map(transfer);
      arrival.compression = transfer.apply(arrival.compression);
      arrival.transfers.add(transfer);
    }
    arrival.state = new State(surface, positions, inputs, clearance, suggested);
  }

  private boolean isWorn(DeformedSurface surface) {
    DeformedSurface first = surface.charts.undeformed;
    double[] spacing = surface.points().spacing();
    return IntStream.range(0, spacing.length)
        .anyMatch(
            point ->
                surface.mostStretch[point] > WORN * first.mostStretch[point]
                    || WORN * surface.leastStretch[point] < first.leastStretch[point]
                    || (Math.abs(surface.bend[point]) > WORN * Math.abs(first.bend[point])
                        && Math.abs(surface.bend[point]) * spacing[point]
                            > WORN * grading.perRadius()));
  }

  /** How much a sub-step has changed the surface. */
  private final class Change {
    final DeformedSurface before;
    final DeformedSurface after;

    /** The longest move along a normal. */
    double travel;

    /** The change over the most that a sub-step aims at: a spacing, or the {@link #STRAIN}. */
    double load;

    private int worst;

    Change(DeformedSurface before, DeformedSurface after) {
      this.before = before;
      this.after = after;
      PointSet points = before.points();
      for (int point = 0; point < points.size() && !Double.isNaN(load); point++) {
        double along = 0;
        double cosine = 0;
        for (int axis = 0; axis < 3; axis++) {
          double normal = before.normal(axis)[point] + after.normal(axis)[point];
          along += 0.5 * normal * (after.positions[axis][point] - before.positions[axis][point]);
          cosine += before.normal(axis)[point] * after.normal(axis)[point];
        }
        double strain =
            Math.max(
                Math.abs(after.mostStretch[point] / before.mostStretch[point] - 1),
                Math.abs(after.leastStretch[point] / before.leastStretch[point] - 1));
        double here = Math.abs(along) / points.spacing()[point];
        if (!points.rough()[point]) {
          // A normal that flips shows a fold, which the lengths alone could miss.
          here = Math.max(here, Math.max(strain, 1 - cosine) / STRAIN);
        }
        travel = Math.max(travel, Math.abs(along));
        if (!(here <= load)) {
          load = here;
          worst = point;
        }
      }
    }

    RuntimeException failure(double time) {
      for (double[] coordinate : after.positions) {
        int lost = Vectors.firstBeyond(coordinate, Double.MAX_VALUE);
        if (lost >= 0) {
          return MotionFailure.NOT_FINITE.at(time, before.points().describe(lost));
        }
      }
      return redistribution(time).failure(before.stencils().graph(), worst);
    }
  }
}
