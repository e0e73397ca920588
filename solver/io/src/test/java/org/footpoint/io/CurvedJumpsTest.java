package org.footpoint.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Elements keep their order at curved rims and jumps, wherever those cross the cells. */
class CurvedJumpsTest {
  /** The sphere, with s as the height along a random axis. */
  private static String tilted(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double z = random.nextDouble(-1, 1);
    double angle = random.nextDouble(2 * Math.PI);
    double rho = Math.sqrt(1 - z * z);
    return Solved.SPHERE
        + "parameters.s = '(%s)*x + (%s)*y + (%s)*z'\n"
            .formatted(rho * Math.cos(angle), rho * Math.sin(angle), z);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aCapHasItsArea(int seed) {
    double level = new SplittableRandom(-seed).nextDouble(-0.98, 0.98);
    String cap = tilted(seed) + "surface.where = 's > " + level + "'\n";
    assertThat(Solved.frame(cap + Solved.elements(5, 0.5) + "measures.one = 1").area())
        .isCloseTo(2 * Math.PI * (1 - level), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8, 9})
  void aHundredfoldJumpConvergesFast(int seed) {
    String jump =
        tilted(seed)
            + """
            parameters.D = 'if(s > 0.45, 0.01, 1)'
            fields.u = { equation = '-div(D*grad(u)) + u = 2*s + (s - 0.45)/D', exact = '(s - 0.45)/D' }
            """;
    assertThat(Solved.frame(jump + Solved.elements(3, 0.4)).error("u").orElseThrow())
        .isLessThan(3e-4);
    assertThat(Solved.frame(jump + Solved.elements(5, 0.4)).error("u").orElseThrow())
        .isLessThan(3e-6);
  }

  @Test
  void aStripFarThinnerThanTheCellsInsulates() {
    String strip =
        """
        surface = { parametric = ['s1', 's2', '0'], ranges = [[0, 1], [0, 1]] }
        parameters = { s = '0.8*x + 0.6*y - 0.7', answer = 's + 99*min(max(s, 0), 0.01)' }
        [fields.u]
        equation = 'div(if(abs(s - 0.005) < 0.005, 0.01, 1)*grad(u)) = 0'
        boundary.dirichlet = 'answer'
        exact = 'answer'
        """;
    assertThat(Solved.frame(Solved.elements(2, 0.2) + strip).error("u").orElseThrow())
        .isLessThan(5e-3);
  }

  @Test
  void aLaterStimulusIsFittedToo() {
    String text =
        tilted(4)
            + Solved.elements(4, 0.5)
            + """
            fields.u = { equation = 'dt(u) = lap(u) + (s > 0.9)*(t > 0.25)*(t < 0.5)', initial = 0 }
            time = { end = 1, tolerance = 1e-5 }
            """;
    assertThat(Solved.frame(text).integral("u")).isCloseTo(0.05 * Math.PI, withinPercentage(5e-3));
  }

  @Test
  void aJumpMayCrossARim() {
    String text =
        Solved.SPHERE
            + "surface.where = 'z > 0.3'\n"
            + Solved.elements(5, 0.5)
            + "fields.u = { equation = 'u - lap(u) = (x > 0.4)', initial = 0 }";
    // The area that two caps share, by the Gauss–Bonnet theorem.
    double sines = Math.sqrt((1 - 0.09) * (1 - 0.16));
    double shared =
        2
            * (Math.PI
                - Math.acos(-0.12 / sines)
                - 0.3 * Math.acos(0.4 / Math.sqrt(1 - 0.09))
                - 0.4 * Math.acos(0.3 / Math.sqrt(1 - 0.16)));
    assertThat(Solved.frame(text).integral("u")).isCloseTo(shared, withinPercentage(1e-3));
  }
}
