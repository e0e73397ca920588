package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.footpoint.Footpoint;
import org.footpoint.geometry.Surfaces;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Grid;
import org.footpoint.model.Problem;
import org.footpoint.model.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
  /** What 20 steps print if the first takes 100 s and each other one 2 s. */
  private static String printed(boolean terminal) {
    Problem problem =
        Problem.on(Surfaces.circle(1), Grid.ofSpacing(0.1))
            .withField(Field.evolving("u").withDiffusion(1).withInitial(Formula.constant(1)))
            .withTime(Time.until(1, 0.05));
    StringWriter text = new StringWriter();
    AtomicLong now = new AtomicLong();
    try (Progress progress = new Progress(new PrintWriter(text), false, terminal, now::get)) {
      Footpoint.solve(
          problem,
          run -> {
            now.addAndGet((run.step() == 1 ? 100 : 2) * 1_000_000_000L);
            progress.stepped(run);
          });
    }
    return text.toString();
  }

  @Test
  void plainLinesTakeTheirPaceFromLaterSteps() {
    assertThat(printed(false)).contains("step 5 of 20, t = 0.25, 30 s left").doesNotContain("\r[");
  }

  @Test
  void aTerminalsLineIsRedrawnAndErased() {
    assertThat(printed(true))
        .contains("\r[==========          ] step 10 of 20, t = 0.5, 20 s left")
        .endsWith("  \r")
        .containsOnlyOnce("\n");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1200, 1200", "0.0012344, 0.001234", "-1.5e-7, -1.5e-7", "9999999, 1e7"})
  void roundsNumbers(double value, String text) {
    assertThat(Numbers.rounded(value, 4)).isEqualTo(text);
  }
}
