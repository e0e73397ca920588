package org.footpoint.internal.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.footpoint.internal.util.GaussLegendre;

/** Points and weights in the reference element, with the basis functions tabulated there. */
final class ReferenceRule {
  final ReferenceElement element;
  final double[][] places;
  final double[] weights;

  /** The number of points. */
  final int size;

  /** Whether the points lie on the first facet, and the weights measure that. */
  final boolean onFacet;

  /** The values (0) and derivatives (1, 2) of the basis, with a row for each node. */
  final double[][] byNode;

  /** The same, with a row for each point. */
  final double[][] byPoint;

  private ReferenceRule(
      ReferenceElement element, double[][] places, double[] weights, boolean onFacet) {
    this.element = element;
    this.places = places;
    this.weights = weights;
    this.onFacet = onFacet;
    size = places.length;
    byNode = new double[element.corners][size * element.size];
    byPoint = new double[element.corners][size * element.size];
    for (int derivative = 0; derivative < element.corners; derivative++) {
      for (int point = 0; point < size; point++) {
        double[] basis = element.basis(places[point], derivative);
        for (int node = 0; node < basis.length; node++) {
          byNode[derivative][node * size + point] = basis[node];
          byPoint[derivative][point * basis.length + node] = basis[node];
        }
      }
    }
  }

  /** The rule for a cell's integrals. Linear elements, whose mass is lumped, take the centroid. */
  static ReferenceRule inside(ReferenceElement element) {
    if (element.degree > 1) {
      return gauss(element);
    }
    return element.corners == 2
        ? alongSide(element, 1, false)
        : new ReferenceRule(
            element, new double[][] {{1.0 / 3, 1.0 / 3, 1.0 / 3}}, new double[] {0.5}, false);
  }

  /** Gauss's rule, collapsed onto the triangle (Duffy, 1982), which is exact to degree 2p. */
  static ReferenceRule gauss(ReferenceElement element) {
    return gauss(element, element.degree + (element.corners == 2 ? 2 : 1));
  }

  /** The same with so many points in each direction. */
  static ReferenceRule gauss(ReferenceElement element, int count) {
    if (element.corners == 2) {
      return alongSide(element, count, false);
    }
    GaussLegendre gauss = new GaussLegendre(count);
    int n = gauss.size();
    double[][] places = new double[n * n][];
    double[] weights = new double[n * n];
    for (int point = 0; point < weights.length; point++) {
      double second = gauss.node(point / n);
      double third = (1 - second) * gauss.node(point % n);
      places[point] = new double[] {1 - second - third, second, third};
      weights[point] = (1 - second) * gauss.weight(point / n) * gauss.weight(point % n);
    }
    return new ReferenceRule(element, places, weights, false);
  }

  /** Gauss's rule on the first facet. Linear elements take its ends, as their mass is lumped. */
  static ReferenceRule facet(ReferenceElement element) {
    return element.corners == 2 || element.degree == 1
        ? facetNodes(element)
        : alongSide(element, element.degree + 1, true);
  }

  private static ReferenceRule alongSide(ReferenceElement element, int count, boolean onFacet) {
    GaussLegendre gauss = new GaussLegendre(count);
    double[][] places = new double[count][];
    double[] weights = new double[count];
    Arrays.setAll(places, point -> new double[] {1 - gauss.node(point), gauss.node(point), 0});
    Arrays.setAll(weights, gauss::weight);
    return new ReferenceRule(element, places, weights, onFacet);
  }

  /** The element's own nodes, with equal weights. */
  static ReferenceRule nodes(ReferenceElement element) {
    double[] weights = new double[element.size];
    Arrays.fill(weights, 1.0 / (element.size * (element.corners - 1)));
    return new ReferenceRule(element, element.nodes, weights, false);
  }

  /** The nodes moved a share of the way to the centre, where a formula has the cell's own value. */
  static ReferenceRule insetNodes(ReferenceElement element, double share) {
    double[][] places = new double[element.size][3];
    for (int node = 0; node < places.length; node++) {
      for (int k = 0; k < element.corners; k++) {
        places[node][k] = (1 - share) * element.nodes[node][k] + share / element.corners;
      }
    }
    return new ReferenceRule(element, places, nodes(element).weights, false);
  }

  /** The nodes of the first facet, with equal weights. */
  static ReferenceRule facetNodes(ReferenceElement element) {
    double[][] places =
        IntStream.of(element.facetNodes()).mapToObj(i -> element.nodes[i]).toArray(double[][]::new);
    double[] weights = new double[places.length];
    Arrays.fill(weights, 1.0 / places.length);
    return new ReferenceRule(element, places, weights, true);
  }
}
