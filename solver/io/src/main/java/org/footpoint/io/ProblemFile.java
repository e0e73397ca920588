package org.footpoint.io;

import java.nio.file.Path;
import java.util.List;
import org.footpoint.error.InputException;
import org.footpoint.io.internal.problem.LoadedProblem;
import org.footpoint.model.Problem;

/**
 * A problem read from a TOML file. Whatever is wrong with the file throws an {@link InputException}
 * that gives the line's number and quotes it.
 */
public final class ProblemFile {
  private final LoadedProblem loaded;

  private ProblemFile(LoadedProblem loaded) {
    this.loaded = loaded;
  }

  /** Reads a problem file, and the surface file that it names. */
  public static ProblemFile read(Path file) {
    return read(file, List.of());
  }

  /**
   * Reads a problem file with some settings changed. Each override is a dotted key, "=", and a TOML
   * value or bare text, such as {@code grid.spacing=0.05} or {@code solver.backend=spqr}.
   */
  public static ProblemFile read(Path file, List<String> overrides) {
    return new ProblemFile(LoadedProblem.read(file, overrides));
  }

  /** The problem, ready to be solved. */
  public Problem problem() {
    return loaded.problem();
  }
}
