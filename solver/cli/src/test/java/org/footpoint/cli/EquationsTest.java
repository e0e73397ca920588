package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.footpoint.Footpoint;
import org.footpoint.error.InputException;
import org.footpoint.model.Frame;
import org.footpoint.model.Problem;
import org.footpoint.model.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of term, alone and together, against solutions made from spherical harmonics. */
class EquationsTest {
  private static final String SPHERE = "surface.shape = \"sphere\"\n";
  private static final String STEPS = "time = { end = 0.25, step = \"dx/4\" }\n";

  private static void assertSecondOrder(String text) {
    double coarse = Solved.error(text, "grid.spacing=0.125");
    double fine = Solved.error(text, "grid.spacing=0.0625");
    assertThat(fine).isLessThan(1e-2);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(1.75);
  }

  /**
   * For U = e^(−t)·x: ΔU = −2U, ∇z·∇U = −zU, |∇U|² = e^(−2t) − U², and ∇·(U(−y, x, 0)) = −e^(−t)·y.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lap(u) - u^3 + U + U^3",
        "(2 + z)*lap(u) + U*(3 + 2*z)",
        "div((2 + z*t)*grad(u)) + U*(3 + 3*z*t)",
        "div((1 + u^2)*grad(u)) + U + 4*U^3 - 2*U*exp(-2*t)",
        "-advect(u, -y, x, 0) - U - exp(-t)*y",
        "lap(u) + dot(grad(u), grad(u)) + U + U^2 - exp(-2*t)",
        "lap(u) + 0.2*explicit(lap(u)) + 1.4*U",
        "div((2 + z)*grad(u)) - advect(u, -y, x, 0) + dot(grad(u), grad(z)) + u^2 + U*(3 + 4*z) - exp(-t)*y - U^2"
      })
  void oneField(String rightSide) {
    assertSecondOrder(
        SPHERE
            + STEPS
            + "parameters.U = \"exp(-t)*x\"\nfields.u = { exact = \"U\", equation = \"dt(u) = "
            + rightSide
            + "\" }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dt(u) = lap(u) - lap(v) | exp(-2*t)*cos(2*t)*x | equation = 'dt(v) = lap(v) + lap(u)', exact = '-exp(-2*t)*sin(2*t)*x'",
        "dt(u) = 1e-6*lap(v) | exp(-4*t)*x | equation = 'v = -1e6*lap(u)'",
        "dt(u) = lap(u) + v | exp(-1.5*t)*x | equation = '-lap(v) = u'"
      })
  void coupledFields(String equation, String exact, String other) {
    assertSecondOrder(
        SPHERE
            + STEPS
            + "fields.u = { equation = '%s', exact = '%s' }\nfields.v = { %s }"
                .formatted(equation, exact, other));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u - lap(u) = 3*x",
        "-lap(u) = 2*x",
        "lap(u) + 4*u = 2*x",
        "-lap(u) + 10*u^3 = 2*x + 10*x^3",
        "u - div((1 + u^2)*grad(u)) = x + 4*x^3",
        "u - 0.1*lap(u) + advect(u, -y, x, 0) = 1.2*x - y"
      })
  void steady(String equation) {
    assertSecondOrder(
        SPHERE + "fields.u = { equation = '%s', exact = 'x', initial = '0' }".formatted(equation));
  }

  @Test
  void poissonWarnsOfASourceWithAMean() {
    Result result =
        Solved.result(
            SPHERE + "fields.u = { equation = '-lap(u) = 2*x + 1', exact = 'x' }",
            "grid.spacing=0.125");
    assertThat(result.report().warnings()).anyMatch(warning -> warning.contains("zero mean"));
    assertThat(result.frame().integral("u")).isCloseTo(0, within(1e-10));
    assertThat(result.frame().error("u").orElseThrow()).isLessThan(1e-2);
  }

  /** On the equator the conormal is −z. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x*y | 'neumann'",
        "x*z | { dirichlet = '0' }",
        "x*z + x*y | { dirichlet = 'exp(-6*t)*x*y' }",
        "x*z + x*y | { neumann = '-exp(-6*t)*x' }",
        "x*z + x*y | { robin = ['2', 'exp(-6*t)*(2*x*y - x)'] }"
      },
      quoteCharacter = '`')
  void edgeConditions(String harmonic, String boundary) {
    String text =
        """
        surface.shape = "hemisphere"
        fields.u = { equation = "dt(u) = lap(u)", exact = "exp(-6*t)*(%s)", boundary = %s }
        time = { end = 0.1, step = "dx/10" }
        """
            .formatted(harmonic, boundary);
    double fine = Solved.error(text, "grid.spacing=0.05");
    assertThat(fine).isLessThan(2e-3);
    assertThat(Solved.error(text, "grid.spacing=0.1") / fine).isGreaterThan(3.3);
  }

  @Test
  void theSphereHasItsEigenvalues() {
    List<Double> found =
        Footpoint.eigen(Solved.problem(SPHERE, "grid.spacing=0.1"), 16).eigenvalues();
    assertThat(found).hasSize(16);
    for (int k = 0; k < 16; k++) {
      int l = (int) Math.sqrt(k);
      assertThat(found.get(k)).isCloseTo(l * (l + 1), within(0.03));
    }
  }

  @Test
  void cahnHilliardGrowsAtTheLinearRateAndKeepsItsMass() {
    String text =
        """
        grid.spacing = 0.05
        fields.u = { equation = "dt(u) = lap(mu)", initial = "0.5 + 1e-4*x*y", conserve = true }
        fields.mu.equation = "mu = -0.1^2*lap(u) + 2*u*(1 - u)*(1 - 2*u)"
        time = { end = 0.1, step = 0.002 }
        """;
    List<Frame> frames = new ArrayList<>();
    Footpoint.solve(Solved.problem(SPHERE + text), run -> frames.add(run.frame()));
    Frame first = frames.get(0);
    Frame last = frames.get(frames.size() - 1);
    // About ½ the well's curvature is −1, so a mode with −Δ = λ grows at λ − Cn²λ².
    double rate =
        Math.log((last.max("u") - last.min("u")) / (first.max("u") - first.min("u"))) / 0.1;
    assertThat(rate).isCloseTo(6 - 0.01 * 36, withinPercentage(2));
    assertThat(last.integral("u")).isCloseTo(first.integral("u"), within(1e-12));
  }

  @Test
  void aFieldOfZeroMassIsConservedByAConstant() {
    Frame frame =
        Solved.result(
                SPHERE
                    + STEPS
                    + "fields.u = { equation = 'dt(u) = lap(u) + 1', exact = 'exp(-2*t)*x', conserve = true }",
                "grid.spacing=0.125")
            .frame();
    assertThat(frame.integral("u")).isCloseTo(0, within(1e-12));
    assertThat(frame.error("u").orElseThrow()).isLessThan(1e-2);
  }

  @ParameterizedTest
  @CsvSource({"-lap(u),u", "div(x*grad(u)),u", "-explicit(lap(u)),u", "lap(v),lap(u)"})
  void backwardDiffusionIsRefused(String rightSide, String other) {
    String text =
        SPHERE
            + STEPS
            + "fields.u = { equation = 'dt(u) = %s', initial = 'x' }\nfields.v.equation = 'v = %s'"
                .formatted(rightSide, other);
    assertThatThrownBy(() -> Solved.result(text, "grid.spacing=0.25"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("backward");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-100*u | true",
        "explicit(lap(u)) | true",
        "-advect(u, -50*y, 50*x, 0) | true",
        "lap(u) + u - u^3 | false"
      })
  void explicitTermsThatTheStepCannotHoldAreFlagged(String rightSide, boolean flagged) {
    Problem problem =
        Solved.problem(
            SPHERE
                + "fields.u = { equation = 'dt(u) = %s', initial = 'x' }\ntime = { end = 10, step = 0.1 }"
                    .formatted(rightSide),
            "grid.spacing=0.2");
    assertThatThrownBy(
            () ->
                Footpoint.solve(
                    problem,
                    run -> {
                      throw new IllegalStateException(
                          "flagged: "
                              + run.report().warnings().stream()
                                  .anyMatch(warning -> warning.contains("too long")));
                    }))
        .hasMessage("flagged: " + flagged);
  }
}
