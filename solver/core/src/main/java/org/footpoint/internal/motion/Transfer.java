package org.footpoint.internal.motion;

import java.util.ArrayList;
import java.util.List;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.pde.Domain;
import org.footpoint.internal.pde.Mover;
import org.footpoint.internal.pde.Workspace;
import org.footpoint.internal.stencil.Operator;
import org.footpoint.internal.tube.Tube;
import org.footpoint.model.Field;
import org.footpoint.model.Report;
import org.jspecify.annotations.Nullable;

/**
 * Takes nodal values to a new tube, by interpolating on the old one at a point for each new node.
 *
 * <p>A node that stays in the tube also keeps its own (I − P)u, except under the paper's preset.
 * Otherwise every step would add an interpolation error, however little the surface had moved.
 */
final class Transfer implements Mover.Move {
  /** Weights are used while they are in the cache, and never stored for the whole tube. */
  private static final int ROWS = 2048;

  private final Domain from;
  private final Domain to;
  private final double[][] points;
  private final double[] compression;
  private final double time;

  private Transfer(Domain from, Tube tube, double[][] points, double[] compression, double time) {
    this.from = from;
    to = new Domain(from.workspace(), tube);
    this.points = points;
    this.compression = compression;
    this.time = time;
  }

  /** Reads the old tube at the new footpoints, and so carries values along the old normals. */
  static Transfer alongNormals(Domain from, Tube tube, double time) {
    return new Transfer(from, tube, tube.footpoints(), new double[0], time);
  }

  /** Reads the old tube where each new footpoint came from. */
  static Transfer alongPaths(Domain from, Journey.Arrival arrival, double time) {
    double[][] origins = new double[3][arrival.tube.size()];
    for (int axis = 0; axis < 3; axis++) {
      double[] footpoint = arrival.tube.footpoint(axis);
      for (int node = 0; node < origins[axis].length; node++) {
        origins[axis][node] = footpoint[node] - arrival.way[axis][node];
      }
    }
    return new Transfer(from, arrival.tube, origins, arrival.compression, time);
  }

  @Override
  public Domain domain() {
    return to;
  }

  @Override
  public List<double[][]> carry(List<double[][]> states) {
    Workspace workspace = from.workspace();
    List<Field> fields = workspace.problem().fields();
    List<double[][]> carried =
        states.stream().map(state -> new double[state.length][to.size()]).toList();
    List<Layer> layers = new ArrayList<>();
    for (int age = 0; age < states.size(); age++) {
      for (int field = 0; field < fields.size(); field++) {
        boolean diluted =
            compression.length > 0 && fields.get(field).evolves() && fields.get(field).diluted();
        layers.add(new Layer(states.get(age)[field], carried.get(age)[field], diluted));
      }
    }
    if (!layers.isEmpty()) {
      workspace.ledger().time(Report.Phase.ASSEMBLE, () -> fill(layers));
    }
    return carried;
  }

  private List<Layer> fill(List<Layer> layers) {
    Workspace workspace = from.workspace();
    Operator extension =
        workspace.problem().solver().paperPreset() ? null : from.stencils().interpolation();
    try (Workers alone = new Workers(1)) {
      workspace
          .workers()
          .forRanges(
              to.size(),
              ROWS,
              (worker, first, end) -> {
                Operator weights =
                    workspace.assembler().interpolation(from.tube(), points, first, end, alone);
                for (int node = first; node < end; node++) {
                  fill(layers, node, weights, node - first, extension);
                }
              });
    }
    return layers;
  }

  private void fill(
      List<Layer> layers, int node, Operator weights, int row, @Nullable Operator extension) {
    Tube tube = to.tube();
    if (weights.pattern().start(row) == weights.pattern().end(row)) {
      throw Breakdown.OUTRUNS.at(time, tube.lattice(), Breakdown.cellsOf(tube, node), 0);
    }
    int old = from.tube().find(tube.index(0)[node], tube.index(1)[node], tube.index(2)[node]);
    for (int k = 0; k < layers.size(); k++) {
      Layer layer = layers.get(k);
      double value = weights.apply(row, layer.before);
      if (extension != null && old >= 0 && old < from.size()) {
        value += layer.before[old] - extension.apply(old, layer.before);
      }
      layer.after[node] = layer.diluted ? value * compression[node] : value;
    }
  }

  /** One field of one state, on the old tube and the new. */
  private static final class Layer {
    final double[] before;
    final double[] after;
    final boolean diluted;

    Layer(double[] before, double[] after, boolean diluted) {
      this.before = before;
      this.after = after;
      this.diluted = diluted;
    }
  }
}
