package org.footpoint.benchmarks.motion;

import java.nio.file.Path;
import java.util.List;
import org.footpoint.io.ProblemFile;
import org.footpoint.model.Problem;

/** The problem files of the checkout, from whose root the benchmarks are run. */
final class Examples {
  private Examples() {}

  static Problem read(String name, String... overrides) {
    return ProblemFile.read(file(name), List.of(overrides)).problem();
  }

  static Path file(String name) {
    return Path.of("examples", name + ".toml");
  }
}
