package org.footpoint.internal.motion;

import org.footpoint.internal.pde.Domain;
import org.footpoint.internal.pde.Mover;
import org.footpoint.internal.pde.Workspace;
import org.footpoint.internal.stencil.Operator;
import org.footpoint.internal.stencil.Pattern;
import org.footpoint.internal.tube.Tube;
import org.footpoint.model.Report;
import org.jspecify.annotations.Nullable;

/**
 * Takes nodal values to a new tube, by interpolating on the old one at a point for each new node.
 *
 * <p>A node that stays in the tube also keeps its own (I − P)u, except under the paper's preset.
 * Otherwise every step would add an interpolation error, however little the surface had moved.
 */
final class Transfer implements Mover.Move {
  private final Domain from;
  private final Domain to;
  private final double[][] points;
  private final double[] compression;
  private final double time;

  /** For each new unknown, the old one at the same lattice node, or −1. */
  private final int[] sameNode;

  private @Nullable Operator interpolation;

  private Transfer(Domain from, Tube tube, double[][] points, double[] compression, double time) {
    this.from = from;
    to = new Domain(from.workspace(), tube);
    this.points = points;
    this.compression = compression;
    this.time = time;
    sameNode = new int[tube.size()];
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
  public double[] carry(double[] values, boolean diluted) {
    Workspace workspace = from.workspace();
    if (interpolation == null) {
      interpolation = workspace.ledger().time(Report.Phase.ASSEMBLE, this::assemble);
    }
    double[] carried = interpolation.apply(values, 1, workspace.workers());
    double[] extended = workspace.problem().solver().paperPreset() ? values : from.operators().extend(values);
    boolean scales = diluted && compression.length > 0;
    workspace.workers().forRanges(
        carried.length,
        (worker, first, end) -> {
          for (int node = first; node < end; node++) {
            int old = sameNode[node];
            double value = carried[node] + (old < 0 ? 0 : values[old] - extended[old]);
            carried[node] = scales ? value * compression[node] : value;
          }
        });
    return carried;
  }

  private void findSameNodes() {
    Tube tube = to.tube();
    from.workspace().workers().forRanges(
        sameNode.length,
        (worker, first, end) -> {
          for (int node = first; node < end; node++) {
            int old = from.tube().find(tube.index(0)[node], tube.index(1)[node], tube.index(2)[node]);
            sameNode[node] = old < from.size() ? old : -1;
          }
        });
  }

  private Operator assemble() {
    findSameNodes();
    Operator operator = from.interpolation(points, 0, to.size());
    Pattern pattern = operator.pattern();
    for (int node = 0; node < to.size(); node++) {
      if (pattern.start(node) == pattern.end(node)) {
        throw Breakdown.OUTRUNS.at(time, to.tube().lattice(), Breakdown.cellsOf(to.tube(), node), 0);
      }
    }
    return operator;
  }
}
