package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.footpoint.model.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The heat equation against exact solutions, and against the errors of an independent model. */
class HeatTest {
  static final String CIRCLE =
      """
      surface.shape = "circle"
      grid.spacing = 0.05
      fields.u = { equation = "dt(u) = lap(u)", exact = "exp(-t)*y" }
      time = { end = 1, step = "dx", start = "exact" }
      """;
  static final String SPHERE =
      CIRCLE.replace("circle", "sphere").replace("exp(-t)*y", "exp(-2*t)*z");

  @ParameterizedTest
  @CsvSource({
    "2,3,0.1,4.96e-3", "2,3,0.05,1.17e-3", "2,3,0.025,2.65e-4", "2,3,0.0125,7.02e-5",
        "2,3,0.00625,1.72e-5", "2,3,0.003125,4.19e-6",
    "2,4,0.1,8.68e-4", "2,4,0.05,1.00e-4", "2,4,0.025,1.26e-5", "2,4,0.0125,8.01e-7",
        "2,4,0.00625,6.74e-8", "2,4,0.003125,9.64e-9",
    "2,5,0.1,3.68e-4", "2,5,0.05,3.14e-5", "2,5,0.025,1.43e-6", "2,5,0.0125,1.51e-7",
        "2,5,0.00625,9.30e-9", "2,5,0.003125,9.84e-10",
    "3,3,0.2,1.05e-1", "3,3,0.1,2.63e-2", "3,4,0.2,2.42e-2", "3,4,0.1,3.52e-3", "3,5,0.2,3.69e-3",
        "3,5,0.1,2.67e-4"
  })
  void spqrGivesTheModelsErrors(int dimension, int degree, double spacing, double expected) {
    Solved.assumeNative();
    double error =
        Solved.error(
            dimension == 2 ? CIRCLE : SPHERE,
            "grid.spacing=" + spacing,
            "grid.degree=" + degree,
            "time.scheme=bdf" + (degree - 1),
            "solver.backend=spqr");
    assertThat(error).isBetween(expected / 2, expected * 4 / 3);
  }

  @ParameterizedTest
  @CsvSource({"3,2.63e-2", "4,3.52e-3", "5,2.67e-4"})
  void theAutomaticToleranceKeepsTheError(int degree, double expected) {
    double error =
        Solved.error(
            SPHERE,
            "grid.spacing=0.1",
            "grid.degree=" + degree,
            "time.scheme=bdf" + (degree - 1),
            "solver.backend=java");
    assertThat(error).isBetween(expected / 2, expected * 4 / 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void startingAloneKeepsTheOrder(int order) {
    // Fine in space and coarse in time, with a reaction, so that only the time error shows.
    String text =
        """
        surface.shape = "circle"
        grid = { spacing = 0.005, degree = 5 }
        solver.backend = "java-direct"
        fields.u = { equation = "dt(u) = lap(u) - u^2 + exp(-2*t)*y^2", exact = "exp(-t)*y" }
        time.end = 1
        """;
    double coarse = Solved.error(text, "time.step=0.025", "time.scheme=bdf" + order);
    double fine = Solved.error(text, "time.step=0.0125", "time.scheme=bdf" + order);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(order - 0.3);
  }

  @ParameterizedTest
  @CsvSource({"1e-6,0", "1,1e6", "1e9,-3e9"})
  void neitherSizeNorPlaceMatters(double radius, double center) {
    String text =
        """
        parameters = { R = %s, C = %s }
        surface = { shape = "sphere", radius = "R", center = ["C", "2*C", "C"] }
        grid.spacing = "0.2*R"
        fields.u = { equation = "dt(u) = lap(u)", exact = "1e-20*exp(-2*t/R^2)*(z - C)/R" }
        time = { end = "R^2", step = "0.2*R^2", start = "exact" }
        solver.backend = "java"
        """;
    assertThat(Solved.error(text.formatted(radius, center)))
        .isCloseTo(Solved.error(text.formatted(1, 0)), withinPercentage(2));
  }

  @Test
  void aSlowRippleOnALargeConstantIsNotFrozen() {
    Frame frame =
        Solved.result(
                SPHERE,
                "grid.spacing=0.15",
                "fields.u.exact=1e6 + 1e-2*exp(-2*t)*z",
                "time.end=0.02",
                "time.step=1e-4",
                "solver.backend=java")
            .frame();
    double decay = 1 - (frame.max("u") - frame.min("u")) / 2e-2;
    assertThat(decay).isCloseTo(1 - Math.exp(-0.04), withinPercentage(5));
  }

  @Test
  void aFixedPenaltyIsIteratedToTheFactoredError() {
    String small = SPHERE + "solver.preset = 'paper'";
    double factored = Solved.error(small, "grid.spacing=0.125", "solver.backend=java-direct");
    assertThat(Solved.error(small, "grid.spacing=0.125", "solver.backend=java"))
        .isCloseTo(factored, withinPercentage(1));
  }

  @Test
  void thePapersPenaltyStalls() {
    assertThat(Solved.error(CIRCLE, "grid.spacing=0.00625", "solver.preset=paper"))
        .isGreaterThan(5 * 1.72e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05})
  void integralsSurviveHoles(double holes) {
    Frame frame =
        Solved.result(
                SPHERE,
                "grid.spacing=0.15",
                "grid.holes=" + holes,
                "fields.u.exact=z^2",
                "time.end=1e-3")
            .frame();
    assertThat(frame.area()).isCloseTo(4 * Math.PI, withinPercentage(1));
    assertThat(frame.integral("u") / frame.area()).isCloseTo(1.0 / 3, withinPercentage(0.1));
  }
}
