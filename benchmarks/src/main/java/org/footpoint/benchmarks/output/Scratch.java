package org.footpoint.benchmarks.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.footpoint.cli.Main;

/** A temporary folder with a problem file, which runs in processes of its own. */
final class Scratch implements AutoCloseable {
  /** The Brusselator on a torus, with its grid, time and output left to the caller. */
  static final String BRUSSELATOR =
      """
      [surface]
      shape = "torus"
      major = 1
      minor = 0.5

      [fields.u]
      equation = "dt(u) = 0.0042*lap(u) + 3 - 11.2*u + u^2*v"
      initial = "3 + 0.1*noise()"

      [fields.v]
      equation = "dt(v) = 0.0111*lap(v) + 10.2*u - u^2*v"
      initial = "3.4 + 0.1*noise()"
      """;

  private final Path root = Files.createTempDirectory("footpoint");

  Scratch(String problem) throws IOException {
    Files.writeString(root.resolve("case.toml"), problem);
  }

  Path path(String name) {
    return root.resolve(name);
  }

  /** Starts a run into the folder of this name. */
  Process start(String out, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("run", path("case.toml").toString(), "--out=" + path(out)));
    command.addAll(List.of(options));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(path("log").toFile())
        .start();
  }

  /** Runs to the end, and returns the seconds that the process took. */
  double run(String out, String... options) throws IOException, InterruptedException {
    long start = System.nanoTime();
    if (start(out, options).waitFor() != 0) {
      throw new IllegalStateException("the run failed:\n" + log());
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** What the latest run printed. */
  String log() throws IOException {
    return Files.readString(path("log"));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
