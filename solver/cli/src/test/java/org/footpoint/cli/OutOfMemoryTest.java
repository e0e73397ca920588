package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves a problem that the heap would hold, in a JVM whose heap is nearly full. */
@Timeout(300)
class OutOfMemoryTest {
  private static final int FREE_MEGABYTES = 20;
  private static final List<byte[]> BALLAST = new ArrayList<>();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "run, --threads=2, 'error: out of memory: Java may use 2.. MB.*FOOTPOINT_JAVA_OPTS=-Xmx'",
    "sweep, --trials=1, 'grid.seed=0: failed: out of memory: .*--jobs'"
  })
  void theMessageSaysWhatToDo(String command, String option, String message) throws Exception {
    Path file = Cases.write(folder, Cases.HEAT.replace("circle", "sphere").replace("0.1", "0.03"));
    Path log = folder.resolve("log");
    Process process =
        ChildJvm.start(
            log,
            List.of("-Xmx256m"),
            OutOfMemoryTest.class,
            command,
            file,
            option,
            "--out",
            folder.resolve("out"));

    assertThat(process.waitFor()).as(Files.readString(log)).isEqualTo(1);
    assertThat(log).content().containsPattern(message).doesNotContain("OutOfMemoryError", "\tat ");
  }

  /** Fills the heap, and runs a command. */
  public static void main(String[] arguments) {
    while (BALLAST.size() < (Runtime.getRuntime().maxMemory() >> 20) - FREE_MEGABYTES) {
      BALLAST.add(new byte[1 << 20]);
    }
    Main.main(arguments);
  }
}
