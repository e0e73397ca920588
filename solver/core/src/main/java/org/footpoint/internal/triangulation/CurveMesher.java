package org.footpoint.internal.triangulation;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.shape.support.SheetProjector;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;

/**
 * Turns the first mesh of a curve into a good one. It cuts the curve at its ends and corners into
 * smooth arcs, and spaces the vertices of each evenly in ∫ ds/size, with the sizes of {@link
 * SizeField}.
 */
final class CurveMesher {
  /** Samples are added until the normal turns by less than 4° between them. */
  private static final double COS_FINE = 0.9976;

  /** Leaves room for the arc being longer than the polygon of its samples. */
  private static final double SAFETY = 0.995;

  private static final double BYTES_PER_CELL = 400;

  private final FirstMesh first;
  private final TrueSurface surface;
  private final double longest;
  private final SheetProjector projector;
  private final CreaseFinder finder;

  /** For each vertex of the first mesh that an arc ends at, its new number; −1 until then. */
  private final int[] numbers;

  private final DoubleArrayList vertices = new DoubleArrayList();
  private final IntArrayList cells = new IntArrayList();
  private final List<SurfacePoint> insides = new ArrayList<>();
  private final BitSet corners = new BitSet();

  private CurveMesher(FirstMesh first, TrueSurface surface, double longest) {
    this.first = first;
    this.surface = surface;
    this.longest = longest;
    projector = surface.projector();
    finder = new CreaseFinder(surface, projector);
    numbers = new int[first.points.length];
    Arrays.fill(numbers, -1);
  }

  static SurfaceMesh mesh(
      FirstMesh first,
      TrueSurface surface,
      ProjectedCells.Origin origin,
      double longestEdge,
      Workers workers) {
    CurveMesher mesher =
        new CurveMesher(first, surface, Math.min(longestEdge, 4 * surface.extent()));
    mesher.meshChains();
    ProjectedCells.Layout layout =
        new ProjectedCells.Layout(mesher.vertices.toArray(), mesher.cells.toArray());
    layout.insides.addAll(mesher.insides);
    layout.creased.or(mesher.corners);
    return Refinement.toLength(ProjectedCells.mesh(surface, layout, origin), longestEdge, workers);
  }

  private void meshChains() {
    int[] leaving = new int[first.points.length];
    int[] uses = new int[first.points.length];
    BitSet ends = (BitSet) first.corners.clone();
    int count = first.cells.length / 2;
    for (int cell = 0; cell < count; cell++) {
      leaving[first.cells[2 * cell]] = cell;
      uses[first.cells[2 * cell]] += 1;
      uses[first.cells[2 * cell + 1]] += 1 << 16;
    }
    for (int vertex = 0; vertex < uses.length; vertex++) {
      if (uses[vertex] != 1 + (1 << 16)) {
        ends.set(vertex);
      }
    }
    BitSet done = new BitSet();
    // Chains with ends go first, so that what is left are loops.
    for (int i = 0; i < 2 * count; i++) {
      int start = first.cells[2 * (i % count)];
      if (!done.get(i % count) && (i >= count || ends.get(start))) {
        List<SurfacePoint> chain = new ArrayList<>(List.of(end(i % count, 0)));
        int vertex = -1;
        for (int cell = i % count;
            vertex < 0 || (vertex != start && !ends.get(vertex));
            cell = leaving[vertex]) {
          done.set(cell);
          vertex = first.cells[2 * cell + 1];
          SurfacePoint next = end(cell, 1);
          if (surface.hasNormal(next) || vertex == start || ends.get(vertex)) {
            chain.add(next);
          }
        }
        meshChain(chain, start, vertex, i >= count);
      }
    }
  }

  private SurfacePoint end(int cell, int k) {
    return first.points[first.cells[2 * cell + k]];
  }

  private void meshChain(List<SurfacePoint> chain, int start, int end, boolean loop) {
    if (loop && chain.size() > 2 && !surface.hasNormal(chain.get(0))) {
      chain.remove(0);
      chain.set(chain.size() - 1, chain.get(0));
    }
    List<List<SurfacePoint>> arcs = new ArrayList<>();
    arcs.add(new ArrayList<>(List.of(chain.get(0))));
    for (int i = 1; i < chain.size(); i++) {
      sample(chain.get(i - 1), chain.get(i), arcs, 0);
    }
    if (loop && arcs.size() > 1) {
      List<SurfacePoint> head = arcs.remove(0);
      arcs.get(arcs.size() - 1).addAll(head.subList(1, head.size()));
    }
    int from = endVertex(start, arcs.get(0).get(0).point());
    for (int i = 0; i < arcs.size(); i++) {
      List<SurfacePoint> arc = arcs.get(i);
      from = space(arc, from, i + 1 < arcs.size() ? -1 : end);
      corners.set(from);
    }
    corners.set(numbers[start]);
  }

  private int endVertex(int old, Vec point) {
    if (old >= 0 && numbers[old] >= 0) {
      return numbers[old];
    }
    vertices.add(point.x(), point.y(), surface.dimension() == 2 ? 0 : point.z());
    if (old >= 0) {
      numbers[old] = vertices.size() / 3 - 1;
    }
    return vertices.size() / 3 - 1;
  }

  /** Adds samples after a, up to b, to the last arc, and starts a new arc at each corner. */
  private void sample(SurfacePoint a, SurfacePoint b, List<List<SurfacePoint>> arcs, int depth) {
    Vec chord = b.point().minus(a.point());
    double lean = Math.abs(chord.unit().dot(a.normal()));
    boolean fine = a.normal().dot(b.normal()) > COS_FINE && lean < 0.07;
    CreaseFinder.Crossing corner = fine || !surface.isExact() ? null : finder.between(a, b, false);
    if (corner != null) {
      extend(a, corner.first().movedTo(corner.point()), arcs);
      SurfacePoint next = corner.second().movedTo(corner.point());
      arcs.add(new ArrayList<>(List.of(next)));
      extend(next, b, arcs);
      return;
    }
    if (!fine && chord.length() > 0.2 * surface.finest() && depth < 40) {
      // Off the middle, which a symmetric corner would occupy.
      SurfacePoint middle = projector.project(a, a.point().plus(0.45, chord));
      double farther =
          Math.max(
              middle.point().minus(a.point()).length(), middle.point().minus(b.point()).length());
      if (farther < 0.95 * chord.length() && surface.hasNormal(middle)) {
        sample(a, middle, arcs, depth + 1);
        sample(middle, b, arcs, depth + 1);
        return;
      }
    }
    extend(a, b, arcs);
  }

  private void extend(SurfacePoint a, SurfacePoint b, List<List<SurfacePoint>> arcs) {
    List<SurfacePoint> arc = arcs.get(arcs.size() - 1);
    if (arc.size() > 1 && b.point().minus(a.point()).length() < 0.01 * surface.finest()) {
      arc.remove(arc.size() - 1);
    }
    arc.add(b);
  }

  /**
   * Puts segments on an arc from a new vertex to an old one, or −1, and returns its last vertex.
   */
  private int space(List<SurfacePoint> arc, int from, int end) {
    int count = arc.size() - 1;
    double[] lengths = new double[count];
    double[] sizes = new double[count];
    for (int i = 0; i < count; i++) {
      lengths[i] = arc.get(i + 1).point().minus(arc.get(i).point()).length();
      double turn = arc.get(i + 1).normal().minus(arc.get(i).normal()).length();
      sizes[i] =
          SizeField.size(turn / Math.max(lengths[i], 0.01 * surface.finest()), longest, surface);
    }
    grade(sizes, lengths, end >= 0 && numbers[end] == from);
    double[] reached = new double[count + 1];
    for (int i = 0; i < count; i++) {
      reached[i + 1] = reached[i] + lengths[i] / (SAFETY * sizes[i]);
    }
    MemoryCheck.require(reached[count] + insides.size(), 2, BYTES_PER_CELL);
    int segments =
        Math.max(end >= 0 && numbers[end] == from ? 3 : 1, (int) Math.ceil(reached[count]));
    int previous = from;
    for (int half = 1, i = 0; half < 2 * segments; half++) {
      double goal = reached[count] * half / (2 * segments);
      while (i + 1 < count && reached[i + 1] < goal) {
        i++;
      }
      double t = (goal - reached[i]) / (reached[i + 1] - reached[i]);
      Vec query = arc.get(i).point().plus(t, arc.get(i + 1).point().minus(arc.get(i).point()));
      SurfacePoint found = projector.project(arc.get(t < 0.5 ? i : i + 1), query);
      if (half % 2 == 1) {
        insides.add(found);
      } else {
        cells.add(previous);
        previous = endVertex(-1, found.point());
        cells.add(previous);
      }
    }
    int last = endVertex(end, arc.get(count).point());
    cells.add(previous, last);
    return last;
  }

  private static void grade(double[] sizes, double[] lengths, boolean loop) {
    int count = sizes.length;
    for (int step = 1; step < (loop ? 2 * count : count); step++) {
      limit(sizes, lengths, (step - 1) % count, step % count);
    }
    for (int step = (loop ? 2 * count : count) - 1; step > 0; step--) {
      limit(sizes, lengths, step % count, (step - 1) % count);
    }
  }

  private static void limit(double[] sizes, double[] lengths, int from, int to) {
    sizes[to] =
        Math.min(sizes[to], sizes[from] + SizeField.GRADE * (lengths[from] + lengths[to]) / 2);
  }
}
