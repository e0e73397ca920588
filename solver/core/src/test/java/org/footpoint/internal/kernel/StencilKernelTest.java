package org.footpoint.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Both kernels against their definitions, on awkward lengths. */
class StencilKernelTest {
  private static final List<StencilKernel> KERNELS =
      List.of(Kernels.of(false).stencil(), Kernels.of(Kernels.vectorAvailable()).stencil());

  @Property(tries = 100, seed = "1")
  void findsTheLowestPlanes(@ForAll @IntRange(min = 1, max = 32) int count, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int stride = StencilKernel.padded(count, StencilKernel.PLANES);
    int[] planes = random.ints(4L * stride, -100, 100).map(value -> 64 * value).toArray();
    IntStream.range(0, count).forEach(i -> planes[i] += i);
    int[] point = random.ints(3, 0, 50).toArray();
    int wanted = random.nextInt(count + 1);
    IntUnaryOperator height =
        i ->
            planes[i]
                + IntStream.range(0, 3).map(k -> planes[(k + 1) * stride + i] * point[k]).sum();
    int expected =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingInt(height::applyAsInt))
            .limit(wanted)
            .mapToInt(i -> 1 << i)
            .sum();
    for (StencilKernel kernel : KERNELS) {
      assertThat(kernel.lowest(planes, count, point, wanted, new int[stride])).isEqualTo(expected);
    }
  }

  @Property(tries = 60, seed = "2")
  void multipliesFourValuesAtOnce(
      @ForAll @IntRange(min = 1, max = 45) int size, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] weights = random.doubles(size + 1L).toArray();
    int[] columns = random.ints(size + 2L, 0, 9).toArray();
    double[] values = random.doubles(40).toArray();
    for (StencilKernel kernel : KERNELS) {
      double[] sums = new double[8];
      kernel.multiplyFour(weights, 1, size, columns, 2, values, sums);
      for (int k = 0; k < 4; k++) {
        double expected = 0;
        for (int i = 0; i < size; i++) {
          expected += weights[1 + i] * values[4 * columns[2 + i] + k];
        }
        assertThat(sums[k]).isCloseTo(expected, within(1e-13));
      }
    }
  }

  @Property(tries = 60, seed = "3")
  void packsToHalfAUnit(@ForAll @IntRange(min = 1, max = 45) int size, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] first = random.doubles(size + 3L, -1, 1).toArray();
    double[] second = random.doubles(size + 3L, -1, 1).toArray();
    double largest = DoubleStream.of(first).skip(3).map(Math::abs).max().orElseThrow();
    for (StencilKernel kernel : KERNELS) {
      assertThat(kernel.largest(first, 3, size + 3)).isEqualTo(largest);
      long[] packed = new long[size];
      kernel.pack(first, 32_000, second, 30_000, 3, size + 3, packed);
      for (int i = 0; i < size; i++) {
        assertThat((int) packed[i] / 65_536.0).isCloseTo(32_000 * first[3 + i], within(0.5));
        assertThat(((int) packed[i] << 16) / 65_536.0)
            .isCloseTo(30_000 * second[3 + i], within(0.5));
      }
    }
  }
}
