package org.footpoint.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.footpoint.error.InputException;
import org.footpoint.geometry.Surfaces;
import org.footpoint.io.ProblemFile;
import org.footpoint.model.Problem;
import org.footpoint.model.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem file and the changes to it, which every solving command takes. */
final class CaseOptions {
  @Parameters(
      index = "0",
      paramLabel = "CASE.toml",
      description = "The problem file; for eigen, also a surface file.")
  private Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting, as in --set grid.spacing=0.05.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** Reads the problem file, with the user's overrides and then these. */
  ProblemFile load(String... more) {
    Preload.awaitParser();
    List<String> all = Stream.concat(overrides.stream(), Stream.of(more)).toList();
    return Surfaces.withThreads(threads(), () -> ProblemFile.read(file, all));
  }

  /** The same for a command that also takes a surface file in its place. */
  ProblemFile loadOrSurface(String... more) {
    Preload.awaitParser();
    List<String> all = Stream.concat(overrides.stream(), Stream.of(more)).toList();
    return Surfaces.withThreads(threads(), () -> ProblemFile.readOrSurface(file, all));
  }

  /** Reads the problem file for a command that needs an equation. */
  ProblemFile loadWithFields(String... more) {
    ProblemFile loaded = load(more);
    Problem problem = loaded.problem();
    if (problem.fields().isEmpty() && problem.motion().isEmpty() && problem.measures().isEmpty()) {
      throw loaded.locate(
          InputException.at(
              "fields", "there is nothing to solve; add a table [fields.u] with an equation"));
    }
    return loaded;
  }

  /** A problem on the threads that were asked for. */
  Problem onThreads(Problem problem) {
    return problem.withSolver(problem.solver().withThreads(threads));
  }

  Path file() {
    return file;
  }

  List<String> overrides() {
    return overrides;
  }

  int threads() {
    return Solver.defaults().withThreads(threads).threads();
  }

  /** The folder that was asked for, or else NAME-SUFFIX in the working directory. */
  static Path folder(@Nullable Path asked, Path problemFile, String suffix) {
    String name = String.valueOf(problemFile.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return asked != null ? asked : Path.of(name + "-" + suffix);
  }

  /** The value of an option that counts something. */
  static int positive(String option, int value) {
    if (value < 1) {
      throw new InputException(option + " must be 1 or more, not " + value);
    }
    return value;
  }
}
