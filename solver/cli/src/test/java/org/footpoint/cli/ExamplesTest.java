package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.footpoint.Footpoint;
import org.footpoint.Simulation;
import org.footpoint.io.ProblemFile;
import org.footpoint.model.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
  private static final Path EXAMPLES = Path.of("../../examples");
  private static final int STEPS = 3;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.filter(file -> file.toString().endsWith(".toml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void takesItsFirstSteps(Path file) {
    Problem problem = ProblemFile.read(file).problem();
    if (problem.fields().isEmpty() && problem.measures().isEmpty()) {
      assertThat(Footpoint.eigen(problem, 2).eigenvalues().get(0)).isCloseTo(0, within(1e-4));
      return;
    }
    try (Simulation run = Footpoint.start(problem)) {
      for (int step = 0; step < STEPS && problem.time().isPresent(); step++) {
        run.step();
      }
      assertThat(run.report().steps()).isEqualTo(problem.time().isPresent() ? STEPS : 0);
      assertThat(run.frame().fields()).isNotEmpty();
      for (String field : run.frame().fields()) {
        assertThat(run.frame().integral(field)).isFinite();
      }
    }
  }
}
