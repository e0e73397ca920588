package org.footpoint.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.footpoint.error.InputException;
import org.footpoint.internal.triangulation.SurfaceMesh;
import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;

/**
 * Where a condition holds on a mesh. A condition that reads the surface's data holds on the source
 * triangles and edges at all of whose vertices it does, so that refinement does not change it.
 */
public final class Region {
  /** Gives places in the cells of a mesh. */
  @FunctionalInterface
  public interface Places {
    /** Returns the cell of one of the places, and writes its three barycentric weights. */
    int locate(int place, double[] barycentric);
  }

  /** A corner with less weight does not count. */
  private static final double NO_WEIGHT = 1e-7;

  private final RunContext context;
  private final SurfaceMesh mesh;
  private final Formula condition;

  /** The region of a condition that reads neither the time nor the fields. */
  public Region(RunContext context, SurfaceMesh mesh, Formula condition) {
    this.context = context;
    this.mesh = mesh;
    this.condition = condition;
  }

  /** The places at which the condition is neither 0 nor NaN. */
  public BitSet holdsAt(int count, Places places) {
    PlaceEvaluator own = new PlaceEvaluator(context, mesh, count, places);
    BitSet holds = new BitSet();
    double[] values = own.evaluate(condition);
    IntStream.range(0, count).filter(place -> Math.abs(values[place]) > 0).forEach(holds::set);
    boolean readsData = condition.inputs().stream().anyMatch(Quantity.Data.class::isInstance);
    double[] weights = new double[3];
    for (int corner = 0; readsData && corner < mesh.corners(); corner++) {
      double[] atCorner = own.withDataOf(corner).evaluate(condition);
      for (int place = holds.nextSetBit(0); place >= 0; place = holds.nextSetBit(place + 1)) {
        if (!(Math.abs(atCorner[place]) > 0)
            && mesh.rootWeight(places.locate(place, weights), weights, corner) > NO_WEIGHT) {
          holds.clear(place);
        }
      }
    }
    return holds;
  }

  /** The cells whose centres are in the region. */
  public BitSet cells() {
    return holdsAt(
        mesh.cellCount(),
        (cell, weights) -> {
          Arrays.setAll(weights, k -> k < mesh.corners() ? 1.0 / mesh.corners() : 0);
          return cell;
        });
  }

  /** The vertices that are in the region, or belong to one of its cells. */
  public BitSet vertices() {
    int corners = mesh.corners();
    BitSet vertices = new BitSet();
    BitSet cells = cells();
    BitSet own =
        holdsAt(
            mesh.cells().length,
            (corner, weights) -> {
              Arrays.setAll(weights, k -> k == corner % corners ? 1 : 0);
              return corner / corners;
            });
    for (int corner = 0; corner < mesh.cells().length; corner++) {
      if (own.get(corner) || cells.get(corner / corners)) {
        vertices.set(mesh.cells()[corner]);
      }
    }
    return vertices;
  }

  /** Whether a condition's rim can cross a source triangle, so that cutting can fit it. */
  public static boolean hasCurvedRim(Formula condition) {
    return !condition.inputs().stream().allMatch(Quantity.Data.class::isInstance);
  }

  /** The error for a region that is empty. */
  public static InputException matchesNothing(String key, String where) {
    return InputException.at(
        key, "the condition matches nothing " + where + ", or too little for this grid");
  }
}
