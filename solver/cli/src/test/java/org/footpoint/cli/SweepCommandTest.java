package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
  @TempDir Path folder;

  private Outcome sweep(Object... options) throws IOException {
    Stream<Object> start = Stream.of("sweep", Cases.write(folder, Cases.HEAT), "--out", folder);
    return Outcome.of(Stream.concat(start, Stream.of(options)).toArray());
  }

  @Test
  void eachRowIsTheRunWithItsSettings() throws IOException {
    sweep("--vary", "parameters.D=0.5,1", "--vary", "grid.spacing=0.1,0.05", "--threads=1")
        .assertDone();
    Path table = folder.resolve("sweep.csv");
    assertThat(Files.readString(table))
        .startsWith("parameters.D,grid.spacing,status,message,nodes,seconds,u.error,u.integral,");
    double[] errors = Cases.column(table, "u.error");
    double[] peaks = Cases.column(table, "u.max");
    Path alone = folder.resolve("alone");
    Outcome.of(
            "run",
            folder.resolve("case.toml"),
            "--out",
            alone,
            "--set",
            "output.formats=['csv']",
            "--threads=1")
        .assertDone();
    assertThat(Cases.column(alone.resolve("history.csv"), "u.error")).endsWith(errors[2]);
    assertThat(peaks[1] / Math.exp(-0.5)).isBetween(0.99, 1.01);
    assertThat(peaks[3] / Math.exp(-1)).isBetween(0.99, 1.01);
  }

  @Test
  void moreTrialsKeepTheEarlierOnes() throws IOException {
    sweep("--set", "grid.holes=0.05", "--trials", 2, "--threads", 1).assertDone();
    List<String> before = Files.readAllLines(folder.resolve("sweep.csv"));
    Outcome second = sweep("--set", "grid.holes=0.05", "--trials", 3).assertDone();
    assertThat(second.out()).contains("3 ok (2 from before)");
    assertThat(Files.readAllLines(folder.resolve("sweep.csv")).subList(0, 3)).isEqualTo(before);
    assertThat(Cases.column(folder.resolve("sweep.csv"), "u.error")).doesNotHaveDuplicates();
  }

  @Test
  void aFailedRunIsARow() throws IOException {
    String equations = "dt(u) = lap(v),dt(u) = lap(u) + 1e9*u^3,dt(u) = lap(u)";
    Outcome outcome = sweep("--vary", "fields.u.equation=" + equations);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("2 of 3 runs failed");
    List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
    assertThat(rows.get(1)).startsWith("dt(u) = lap(v),failed,").contains("'v'");
    assertThat(rows.get(2)).contains(",failed,", "step");
    assertThat(rows.get(3)).startsWith("dt(u) = lap(u),ok,");
  }

  @Test
  void aMisspeltKeyIsBadInput() throws IOException {
    Outcome outcome = sweep("--vary", "grid.spcing=0.1,0.05", "--quiet");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("no run could start", "'spacing'");
  }

  @Test
  void refusesOptionsThatCannotWork() throws IOException {
    sweep().assertError(2, "nothing is varied");
    sweep("--trials", 0).assertError(2, "--trials");
    sweep("--trials", 2, "--conf", "a=b").assertError(2, "needs --master");
    sweep("--trials", 2, "--master", "local[2]").assertError(2, "Spark module");
  }
}
