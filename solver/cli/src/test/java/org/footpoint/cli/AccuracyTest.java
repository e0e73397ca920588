package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.footpoint.Footpoint;
import org.footpoint.io.ProblemFile;
import org.footpoint.model.Frame;
import org.footpoint.model.Method;
import org.footpoint.model.Problem;
import org.footpoint.model.Report;
import org.footpoint.model.Result;
import org.footpoint.model.Run;
import org.footpoint.model.RunListener;
import org.footpoint.model.Snapshot;
import org.footpoint.model.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that choose their own settings, and the estimates of runs that do not. */
class AccuracyTest {
  private static final String HEAT =
      """
      surface.shape = "sphere"
      fields.u = { equation = "dt(u) = lap(u)", exact = "exp(-12*t)*(5*z^3 - 3*z) + exp(-2*t)*x" }
      time.end = 0.1
      """;

  /** The mean time to reach a cap of 0.15, in which the tube is wrong at any spacing. */
  private static final String PASSAGE =
      """
      grid.spacing = 0.1
      [surface]
      parametric = ["sin(s1)*cos(s2)", "sin(s1)*sin(s2)", "cos(s1)"]
      ranges = [[0.15, "pi"], [0, "2*pi"]]
      periodic = [false, true]
      [fields.u]
      equation = "-lap(u) = 1"
      boundary.dirichlet = "0"
      exact = "log((1 - z)/(1 - cos(0.15)))"
      initial = 0
      """;

  private static final String TRAP =
      """
      surface.shape = "sphere"
      grid.spacing = 0.15
      fields.u.equation = "-lap(u) + 100*(z > cos(0.3))*u = 1"
      """;

  private static double estimate(Result result) {
    return result.report().estimates().get("u").error();
  }

  private static double error(Result result) {
    return result.frame().error("u").orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
  void theAccuracyIsMet(double accuracy) {
    Result result = Solved.estimated(HEAT, "accuracy=" + accuracy);
    assertThat(error(result)).isLessThan(2 * accuracy);
    assertThat(estimate(result)).isBetween(error(result) / 3, accuracy);
    assertThat(result.report().warnings()).isEmpty();
    assertThat(result.report().explanation()).startsWith("chose 'fem' of degree");
  }

  @Test
  void aFieldThatEndsNearZeroIsNotTakenForUnresolved() {
    Result result =
        Solved.estimated(
            """
            surface.shape = "circle"
            fields.u = { equation = "dt(u) = v", exact = "cos(2*t)*x*y" }
            fields.v = { equation = "dt(v) = lap(u)", exact = "-2*sin(2*t)*x*y" }
            time.end = "2*pi"
            """);
    assertThat(result.frame().max("v")).isLessThan(2e-4);
    assertThat(result.report().choices()).containsEntry("grid.spacing", 0.2);
  }

  @Test
  void aThinFrontGetsItsGridAtOnce() {
    List<String> warnings = new ArrayList<>();
    List<Integer> stepsOnCoarseGrids = new ArrayList<>();
    String front =
        """
        surface = { parametric = ["s1", "0"], ranges = [[-1, 1]] }
        fields.u = { equation = "dt(u) = 5e-5*lap(u) + u*(1 - u)*(u - 0.25)", exact = "1/(1 + exp((x - 0.0025*t)/0.01))" }
        time.end = 40
        """;
    RunListener listener =
        new RunListener() {
          @Override
          public void stepped(Run run) {
            if (run.report().nodes() < 100) {
              stepsOnCoarseGrids.add(run.step());
            }
          }

          @Override
          public void warned(String warning) {
            warnings.add(warning);
          }
        };
    assertThat(error(Footpoint.solve(ProblemFile.parse(front, null).problem(), listener)))
        .isLessThan(2e-2);
    assertThat(stepsOnCoarseGrids).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void noiseOnLinearElementsIsNotCalledResolved() {
    String[] rough = {
      "solver.method=fem",
      "grid.degree=1",
      "grid.spacing=0.4",
      "fields.u.initial=noise()",
      "time.end=1e-3"
    };
    assertThat(estimate(Solved.estimated(HEAT, rough))).isGreaterThan(0.05);
  }

  @Test
  void chosenStepsDoNotCrawlAfterAMerge() {
    Result result =
        Solved.estimated(
            """
            surface.level_set = "min(hypot(x + 0.7, y) - 0.6, hypot(x - 0.6, y) - 0.4)"
            surface.bounds = [[-1.5, -1], [1.5, 1]]
            grid = { spacing = 0.03, degree = 4 }
            solver = { method = "meshfree", estimate = false }
            motion.normal_speed = 1
            fields.u = { equation = "dt(u) = 0.3*lap(u)", initial = "x > 0", dilution = false }
            time = { end = 0.4, tolerance = 1e-4 }
            """);
    // The outer arcs of two circles of the radii 1 and 0.8, whose centres are 1.3 apart.
    double length =
        2 * (Math.PI - Math.acos(2.05 / 2.6)) + 1.6 * (Math.PI - Math.acos(1.33 / 2.08));
    assertThat(result.frame().area()).isCloseTo(length, withinPercentage(1));
    assertThat(result.report().steps()).isLessThan(300);
  }

  @Test
  void aMethodThatTakesOverDropsAStepThatIsTooLongForIt() {
    Result result =
        Solved.estimated(
            """
            surface = { shape = "sphere", where = "z > 0" }
            grid.spacing = 0.1
            fields.u = { equation = "dt(u) = lap(u)", exact = "exp(-6*t)*x*y" }
            time = { end = 0.4, step = 0.2, scheme = "euler" }
            """);
    assertThat(result.report().explanation()).contains("took over", "the steps are chosen");
    assertThat(error(result)).isLessThan(2e-2);
  }

  @Test
  void aDeepDecayKeepsItsSign() {
    Result result =
        Solved.estimated(
            """
            surface.shape = "circle"
            fields.u = { equation = "dt(u) = lap(u) - 1e7*u^2", exact = "1/(1 + 1e7*t)" }
            time.end = 1
            """);
    assertThat(error(result)).isLessThan(0.3);
    assertThat(result.report().estimates().get("u").decay()).isCloseTo(1e5, withinPercentage(50));
  }

  @Test
  void aJumpThatNeverDiffusesIsNotRefinedInVain() {
    Result result =
        Solved.estimated(
            """
            surface.shape = "circle"
            fields.u = { equation = "dt(u) + advect(u, -y, x, 0) = 0", initial = "x > 0.7" }
            time.end = 1
            """);
    assertThat(result.report().warnings()).singleElement().asString().contains("never diffuses");
    assertThat(result.report().choices()).containsEntry("grid.degree", 3);
  }

  @Test
  void theChoicesRepeatTheRun() {
    Result first = Solved.estimated(HEAT, "accuracy=1e-4");
    String[] settings =
        first.report().choices().entrySet().stream().map(Object::toString).toArray(String[]::new);
    assertThat(Solved.estimated(HEAT, settings).frame().values("u"))
        .isEqualTo(first.frame().values("u"));
  }

  @ParameterizedTest
  @CsvSource({"least-squares, 0.12, 3", "meshfree, 0.15, 3", "fem, 0.4, 2", "fem, 0.2, 1"})
  void aGivenGridGetsAnEstimate(String method, double spacing, int degree) {
    Result result =
        Solved.estimated(
            HEAT,
            "solver.method=" + method,
            "grid.spacing=" + spacing,
            "grid.degree=" + degree,
            "time.step=0.005");
    double error = Math.max(error(result), errorAlongAMeridian(result.frame()));
    assertThat(estimate(result)).isBetween(error / 3, 10 * error);
    assertThat(result.report().explanation()).isEmpty();
  }

  /** The estimate covers the points between the nodes too, where elements err most. */
  private static double errorAlongAMeridian(Frame frame) {
    double largest = 0;
    for (double angle = 0; angle < Math.PI; angle += 0.02) {
      double x = Math.sin(angle);
      double z = Math.cos(angle);
      double exact = Math.exp(-1.2) * (5 * z * z * z - 3 * z) + Math.exp(-0.2) * x;
      largest = Math.max(largest, Math.abs(frame.sample(new double[] {x, 0, z})[0][0] - exact));
    }
    return largest / frame.max("u");
  }

  @Test
  void aLongStepIsBlamedAndTheAdviceWorks() {
    String[] grid = {
      "solver.method=fem", "grid.spacing=0.4", "time.scheme=euler", "time.step=0.05"
    };
    List<String> warnings = Solved.estimated(HEAT, grid).report().warnings();
    Matcher advice =
        Pattern.compile("set time.step = ([0-9.e-]+),").matcher(String.join(" ", warnings));
    assertThat(advice.find()).as("%s", warnings).isTrue();
    grid[3] = "time.step=" + advice.group(1);
    assertThat(error(Solved.estimated(HEAT, grid))).isLessThan(1e-2);
  }

  @Test
  void elementsTakeOverWhereTheTubeIsWrong() {
    List<Problem> restarts = new ArrayList<>();
    RunListener listener =
        new RunListener() {
          @Override
          public void stepped(Run run) {}

          @Override
          public void restarted(Problem problem) {
            restarts.add(problem);
          }
        };
    Result result = Footpoint.solve(Solved.problem(PASSAGE), listener);
    assertThat(error(result)).isLessThan(1e-2);
    assertThat(result.report().explanation()).startsWith("took over with 'fem'");
    assertThat(restarts).isNotEmpty().allMatch(problem -> problem.method() == Method.FEM);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"solver.method=least-squares", "solver.backend=java-direct", "grid.stencil=40"})
  void aTubeThatIsHeldWarns(String setting) {
    Result result = Solved.estimated(TRAP, setting);
    assertThat(result.report().method()).isEqualTo(Method.LEAST_SQUARES);
    // One-dimensional finite volumes give the largest value 4.625.
    assertThat(result.frame().max("u")).isLessThan(0.8 * 4.625);
    assertThat(estimate(result)).isGreaterThan(0.2);
    assertThat(result.report().warnings())
        .anyMatch(text -> text.contains("the error of 'u' is about"));
  }

  @Test
  void anOpenSurfaceThatMovesGetsElements() {
    String text =
        """
        surface.shape = "hemisphere"
        motion.velocity = ["x", "y", "z"]
        fields.u = { equation = "dt(u) = lap(u)", exact = "(x^2 - y^2)*exp(-4*t - 3*(1 - exp(-2*t)))" }
        time.end = 0.02
        """;
    assertThat(Solved.error(text)).isLessThan(2e-2);
    assertThat(Solved.error(text, "grid.spacing=0.1")).isLessThan(2e-2);
  }

  @Test
  void eigenvaluesMeetTheAccuracy() {
    Spectrum found =
        Footpoint.eigen(Solved.problem("accuracy = 1e-6\nsurface.shape = 'sphere'"), 9);
    for (int mode = 1; mode < 9; mode++) {
      double error = Math.abs(found.eigenvalues().get(mode) / (mode < 4 ? 2 : 6) - 1);
      assertThat(error).isLessThan(1e-6);
      assertThat(found.report().estimates().get("mode" + mode).error()).isLessThan(1e-6);
    }
  }

  @Test
  void aLaterAttemptResumesToTheSameBits() {
    Problem problem = Solved.problem(HEAT, "accuracy=1e-5");
    List<Snapshot> saved = new ArrayList<>();
    Result whole =
        Footpoint.solve(
            problem,
            run -> {
              if (run.step() == 5) {
                saved.add(run.snapshot());
              }
            });
    assertThat(saved).hasSizeGreaterThan(1);
    for (Snapshot snapshot : saved) {
      Result resumed = Footpoint.resume(problem, snapshot, run -> {});
      assertThat(resumed.frame().values("u")).isEqualTo(whole.frame().values("u"));
      assertThat(estimate(resumed)).isEqualTo(estimate(whole));
    }
  }

  @Test
  void aFrontThatRacesOutOfACoarseGridIsNotTakenForConverged() {
    // Nagumo's front has the speed √(2Dk)·(1/2 − a), and ends at x = 1 + √2.
    String text =
        """
        surface = { parametric = ["s1", "0"], ranges = [[0, 5]] }
        time.end = 4
        [fields.u]
        equation = "dt(u) = 0.01*lap(u) + 100*u*(1 - u)*(u - 0.25)"
        initial = "1/(1 + exp((x - 1)/(sqrt(2)*0.01)))"
        """;
    assertThat(Solved.estimated(text).frame().integral("u"))
        .isCloseTo(1 + Math.sqrt(2), within(0.01));
  }

  @Test
  void aMeasureGetsAnEstimateOfItsOwn() {
    Result result = Solved.estimated(HEAT + "measures.cap = 'integral(z > 0.99)'");
    double error = Math.abs(result.frame().measures().get("cap") / (0.02 * Math.PI) - 1);
    assertThat(error).isLessThan(1e-2);
    assertThat(result.report().estimates().get("cap").error()).isGreaterThan(error / 3);
  }

  @Test
  void noiseIsTheSameOnEveryGrid() {
    String text =
        """
        accuracy = 0.5
        surface.shape = "circle"
        fields.u = { equation = "dt(u) = lap(u)", initial = "noise()" }
        time.end = 0.2
        """;
    double[] points = {1, 0, 0, 0, 1, 0, -0.6, 0.8, 0};
    double[] coarse =
        Solved.estimated(text, "grid.spacing=0.05", "grid.degree=3").frame().sample(points)[0];
    double[] fine =
        Solved.estimated(text, "grid.spacing=0.03", "grid.degree=4").frame().sample(points)[0];
    assertThat(coarse).containsExactly(fine, within(1e-3));
    assertThat(Math.abs(fine[0] - fine[2])).isGreaterThan(1e-2);
  }

  @Test
  void aPatternFromNoiseIsJudgedByItsResolution() {
    String text =
        """
        surface.shape = "circle"
        grid.spacing = 0.02
        fields.u = { equation = "dt(u) = 0.01*lap(u) + u - u^3", initial = "0.1*noise()" }
        time = { end = 10, step = 0.1 }
        """;
    Report report = Solved.estimated(text).report();
    assertThat(report.method()).isEqualTo(Method.LEAST_SQUARES);
    assertThat(report.estimates().get("u").global()).isFalse();
    assertThat(report.estimates().get("u").error()).isLessThan(1e-2);
  }
}
