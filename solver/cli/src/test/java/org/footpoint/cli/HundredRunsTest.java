package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.footpoint.model.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Looks for leaks in a JVM whose heap is fixed and touched, so that any growth is native. */
@Timeout(300)
class HundredRunsTest {
  private static final Path SELF = Path.of("/proc/self");
  private static final int WARM_UP = 20;

  @TempDir Path root;

  @Test
  void memoryThreadsAndOpenFilesDoNotGrow() throws Exception {
    assumeTrue(Files.isDirectory(SELF), "this system has no /proc");
    Path log = root.resolve("log");
    // The JVM's compiler must do its growing during the warm-up, and keep its threads.
    List<String> options =
        List.of(
            "-Xms192m",
            "-Xmx192m",
            "-XX:+AlwaysPreTouch",
            "-XX:TieredStopAtLevel=1",
            "-Xbatch",
            "-XX:CompileThresholdScaling=0.01",
            "-XX:-UseDynamicNumberOfCompilerThreads");
    int status =
        ChildJvm.start(log, options, HundredRunsTest.class, Cases.write(root, Cases.HEAT))
            .waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
    List<String> lines = Files.readAllLines(log);
    List<Long> growth =
        lines.subList(lines.size() - 3, lines.size()).stream().map(Long::valueOf).toList();
    // The JVM itself adds about 1 MB. To leak only CHOLMOD's workspace would add 10 MB.
    assertThat(growth.get(0)).as("kB").isLessThan(5000);
    assertThat(growth.get(1)).as("threads").isLessThanOrEqualTo(0);
    assertThat(growth.get(2)).as("open files").isLessThanOrEqualTo(0);
  }

  /** Runs a problem on each backend in turn, one run in three failing, and prints the growth. */
  public static void main(String[] arguments) throws Exception {
    Path file = Path.of(arguments[0]);
    List<Backend> backends =
        Stream.of(Backend.SPQR, Backend.CHOLMOD, Backend.MULTILEVEL, Backend.JAVA)
            .filter(backend -> run(file, backend, false).status() != 2)
            .toList();
    long[] before = {};
    for (int run = 0; run < WARM_UP + 100; run++) {
      if (run == WARM_UP) {
        before = usage();
      }
      boolean failing = run % 3 == 0;
      Outcome outcome = run(file, backends.get(run % backends.size()), failing);
      assertThat(outcome.status()).as(outcome.err()).isEqualTo(failing ? 1 : 0);
    }
    long[] after = usage();
    // The system counts a thread for a moment after it has ended.
    for (int wait = 0; wait < 20 && (after[1] > before[1] || after[2] > before[2]); wait++) {
      Thread.sleep(250);
      after = usage();
    }
    for (int i = 0; i < after.length; i++) {
      System.out.println(after[i] - before[i]);
    }
  }

  private static Outcome run(Path file, Backend backend, boolean failing) {
    return Outcome.of(
        "run",
        file,
        "--threads=2",
        "--out=" + file.resolveSibling("out"),
        "--set=grid.spacing=0.02",
        "--set=solver.kernel=scalar",
        "--set=time.end=0.08",
        "--set=output.checkpoint_every=2",
        "--set=output.formats=['csv', 'vtk']",
        "--set=solver.backend=" + backend,
        "--set=fields.u.equation=dt(u) = D*lap(u)" + (failing ? " + sqrt(0.05 - t)" : ""));
  }

  private static long[] usage() throws IOException, InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("footpoint-")) {
        thread.join(1000);
      }
    }
    String status = Files.readString(SELF.resolve("status"));
    try (Stream<Path> open = Files.list(SELF.resolve("fd"))) {
      return new long[] {number(status, "RssAnon"), number(status, "Threads"), open.count()};
    }
  }

  private static long number(String status, String key) {
    return Long.parseLong(status.replaceAll("(?s).*\n" + key + ":\\s*(\\d+).*", "$1"));
  }
}
