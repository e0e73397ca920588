package org.footpoint.internal.motion;

import java.util.List;
import org.footpoint.geometry.ClosestPoint;
import org.footpoint.internal.kernel.ParticleKernel;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.tube.KeyTable;
import org.footpoint.internal.tube.Lattice;
import org.footpoint.internal.tube.LatticeRandom;
import org.footpoint.internal.tube.Nodes;
import org.footpoint.internal.tube.Tube;

/**
 * One step of the grid based particle method (Leung and Zhao, 2009): the footpoints move, local
 * fits make a surface of them, and the lattice nodes near that surface get new footpoints. The
 * result depends on the arguments alone, never on earlier steps or on the number of threads.
 */
final class Resampler {
  /** The longest displacement, in cells, for which colliding fronts are sure to be noticed. */
  static final double LONGEST_MOVE = 1.5;

  private final Workers workers;
  private final double holeShare;
  private final LatticeRandom holes;
  private final List<Nearby> lists;
  private final List<Fitter> fitters;
  private final List<BrickProjector> projectors;
  private final Patches patches = new Patches();

  /**
   * A resampler with fits of degree 2 or 4, which leaves the same random holes as the first tube.
   */
  Resampler(
      int dimension,
      int degree,
      double holeShare,
      long seed,
      ParticleKernel kernel,
      Workers workers) {
    this.workers = workers;
    this.holeShare = holeShare;
    holes = new LatticeRandom(seed, LatticeRandom.HOLES);
    lists = workers.each(Nearby::new);
    fitters = workers.each(() -> new Fitter(kernel, dimension, degree));
    projectors = workers.each(() -> new BrickProjector(kernel, dimension));
  }

  /**
   * Moves a tube's footpoints.
   *
   * @param displacement by axis and node, in space
   * @param cargo quantities for the particles to carry, by channel and node
   * @param radius the new tube's, in cells
   * @param time the time after the move, for messages
   */
  Moved move(Tube tube, double[][] displacement, double[][] cargo, double radius, double time) {
    Lattice lattice = tube.lattice();
    Particles particles = new Particles(tube, displacement, time, workers);
    Thinning.apply(particles, workers, lists);
    double[] contact =
        new Contacts(particles, displacement, lattice, time).dropBuried(workers, lists);
    patches.resize(particles.source.length, cargo.length);
    workers.forRanges(
        particles.bricks.size(),
        8,
        (worker, from, to) -> {
          for (int brick = from; brick < to; brick++) {
            fitters.get(worker).fit(particles, brick, cargo, patches);
          }
        });
    double[] corner = new Resolution(particles, patches, lattice, time).check();
    return new Moved(lattice, particles, radius, contact.length > 0 ? contact : corner);
  }

  /** The surface after a move. All but its tube is valid only until the next move. */
  final class Moved {
    private final KeyTable bricks;
    private final int[] workerOf;
    private final int[] firstItem;
    private final int[] firstNode;
    private final double[] corner;
    private final Tube tube;

    private Moved(Lattice lattice, Particles particles, double radius, double[] corner) {
      this.corner = corner;
      bricks = activate(particles.bricks, lattice.dimension(), radius);
      workerOf = new int[bricks.size()];
      firstItem = new int[bricks.size()];
      firstNode = new int[bricks.size() + 1];
      projectors.forEach(projector -> projector.found.count = 0);
      workers.forRanges(
          bricks.size(),
          16,
          (worker, from, to) -> {
            BrickProjector projector = projectors.get(worker);
            for (int brick = from; brick < to; brick++) {
              workerOf[brick] = worker;
              firstItem[brick] = projector.found.count;
              projector.project(bricks.key(brick), particles, patches, radius);
              firstNode[brick + 1] = projector.found.count - firstItem[brick];
            }
          });
      for (int brick = 0; brick < bricks.size(); brick++) {
        firstNode[brick + 1] += firstNode[brick];
      }
      tube = Tube.of(lattice, radius, nodes(lattice), workers);
    }

    private Nodes nodes(Lattice lattice) {
      Nodes nodes = new Nodes(firstNode[bricks.size()]);
      List<ClosestPoint> points = workers.each(ClosestPoint::new);
      forEachFootpoint(
          (worker, found, item, number, i, j, k) -> {
            found.describe(item, patches, lattice, points.get(worker));
            boolean hole = found.failed(item) || (holeShare > 0 && holes.at(i, j, k) < holeShare);
            nodes.set(number, i, j, k, points.get(worker), hole ? Nodes.HOLE : Nodes.INNER);
          });
      return nodes;
    }

    Tube tube() {
      return tube;
    }

    /** A place, in cells, where fronts met or a corner was rounded; empty if there is none. */
    double[] corner() {
      return corner;
    }

    /** The first channels of the cargo at the new footpoints, those of holes included. */
    double[][] cargo(int channels) {
      double[][] values = new double[channels][tube.sizeWithHoles()];
      if (channels > 0) {
        forEachFootpoint(
            (worker, found, item, number, i, j, k) -> {
              int node = tube.find(i, j, k);
              for (int channel = 0; channel < channels; channel++) {
                values[channel][node] = found.cargo(item, patches, channel);
              }
            });
      }
      return values;
    }

    /** Old area over new at each footpoint, if the cargo starts with the way that it has come. */
    double[] compression() {
      double[] ratio = new double[tube.sizeWithHoles()];
      forEachFootpoint(
          (worker, found, item, number, i, j, k) ->
              ratio[tube.find(i, j, k)] = found.compression(item, patches, tube.spacing()));
      return ratio;
    }

    private void forEachFootpoint(Visitor visitor) {
      workers.forRanges(
          bricks.size(),
          64,
          (worker, from, to) -> {
            for (int brick = from; brick < to; brick++) {
              Footpoints found = projectors.get(workerOf[brick]).found;
              long key = bricks.key(brick);
              for (int number = firstNode[brick]; number < firstNode[brick + 1]; number++) {
                int item = firstItem[brick] + number - firstNode[brick];
                visitor.visit(
                    worker,
                    found,
                    item,
                    number,
                    found.coordinate(item, key, 0),
                    found.coordinate(item, key, 1),
                    found.coordinate(item, key, 2));
              }
            }
          });
    }
  }

  /** The bricks that can hold a node of the new tube: those in reach of a brick with particles. */
  private static KeyTable activate(KeyTable occupied, int dimension, double radius) {
    int span = BrickProjector.bricksInReach(radius);
    KeyTable bricks = occupied;
    for (int axis = 0; axis < dimension; axis++) {
      KeyTable wider = new KeyTable(2 * bricks.size());
      for (int brick = 0; brick < bricks.size(); brick++) {
        for (int step = -span; step <= span; step++) {
          wider.add(
              Particles.shifted(
                  bricks.key(brick),
                  axis == 0 ? step : 0,
                  axis == 1 ? step : 0,
                  axis == 2 ? step : 0));
        }
      }
      bricks = wider;
    }
    return bricks;
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(int worker, Footpoints found, int item, int number, int i, int j, int k);
  }
}
