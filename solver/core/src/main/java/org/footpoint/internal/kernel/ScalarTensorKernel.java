package org.footpoint.internal.kernel;

/** Plain loops, written out along y so that the weights stay in registers. */
final class ScalarTensorKernel implements TensorKernel {
  @Override
  public void collapse(
      int width,
      int layers,
      double[] box,
      int corner,
      double[] weights,
      int from,
      int to,
      double[] lines) {
    for (int row = from; row < to; row++) {
      collapseRow(width, layers, box, corner, weights, row * (width + layers), lines, row * width);
    }
  }

  private static void collapseRow(
      int width,
      int layers,
      double[] box,
      int corner,
      double[] weights,
      int at,
      double[] line,
      int lineAt) {
    for (int i = 0; i < width; i += 2) {
      double even = 0;
      double odd = 0;
      for (int k = 0; k < layers; k++) {
        int start = corner + i + k * LAYER;
        even += weights[at + width + k] * alongY(width, box, start, weights, at);
        odd += weights[at + width + k] * alongY(width, box, start + 1, weights, at);
      }
      line[lineAt + i] = even;
      line[lineAt + i + 1] = odd;
    }
  }

  private static double alongY(int width, double[] box, int start, double[] weights, int at) {
    double sum =
        (weights[at] * box[start] + weights[at + 1] * box[start + LINE])
            + (weights[at + 2] * box[start + 2 * LINE] + weights[at + 3] * box[start + 3 * LINE]);
    return width == 4
        ? sum
        : sum + (weights[at + 4] * box[start + 4 * LINE] + weights[at + 5] * box[start + 5 * LINE]);
  }
}
