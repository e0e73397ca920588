package org.footpoint.internal.stencil;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * For each small box of a {@link LocalFrame}, the near candidates by their distance from the box's
 * centre. Only the few at about the stencil's radius are then left to compare for each point.
 */
final class NearOrders {
  /** Candidates with their distances, ascending. None that is left out is nearer than the last. */
  static final class Order {
    final int[] candidates;
    final float[] distances;

    Order(int count) {
      candidates = new int[count];
      distances = new float[count];
    }
  }

  private static final int BOXES_PER_CELL = 32;
  private static final int STEPS_PER_BOX = LocalFrame.STEPS / BOXES_PER_CELL;
  private static final int SIDE = BOXES_PER_CELL / 2 + 1;

  /** Distances that differ by more than this from the centre keep their order in the whole box. */
  static final float DOUBT = (float) (1.01 * Math.sqrt(3) / BOXES_PER_CELL);

  private final Candidates candidates;
  private final int dimension;
  private final double reach;
  private final int considered;
  private final AtomicReferenceArray<@Nullable Order> orders =
      new AtomicReferenceArray<>(SIDE * SIDE * SIDE);

  NearOrders(StencilShape shape) {
    dimension = shape.dimension();
    candidates = Candidates.of(dimension);
    reach = Math.sqrt(candidates.squaredLength(shape.size() - 1)) + 0.5;
    considered = candidates.countWithin(reach + 1);
  }

  Order around(LocalFrame frame) {
    int box = 0;
    for (int axis = 0; axis < 3; axis++) {
      box = box * SIDE + frame.steps[axis] / STEPS_PER_BOX;
    }
    Order order = orders.get(box);
    if (order == null) {
      order = sort(frame);
      orders.set(box, order);
    }
    return order;
  }

  private Order sort(LocalFrame frame) {
    double[] center = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      int box = frame.steps[axis] / STEPS_PER_BOX;
      center[axis] = (box + 0.5) / BOXES_PER_CELL;
    }
    Order order = new Order(considered);
    int count = 0;
    for (int candidate = 0; candidate < considered; candidate++) {
      float distance = (float) candidates.distance(candidate, center);
      if (distance <= reach) {
        int place = count++;
        for (; place > 0 && order.distances[place - 1] > distance; place--) {
          order.distances[place] = order.distances[place - 1];
          order.candidates[place] = order.candidates[place - 1];
        }
        order.distances[place] = distance;
        order.candidates[place] = candidate;
      }
    }
    Order trimmed = new Order(count);
    System.arraycopy(order.candidates, 0, trimmed.candidates, 0, count);
    System.arraycopy(order.distances, 0, trimmed.distances, 0, count);
    return trimmed;
  }
}
