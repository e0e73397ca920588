package org.footpoint.io;

import java.nio.file.Path;
import java.util.List;
import org.footpoint.geometry.Mesh;
import org.footpoint.io.internal.output.ResultFolder;
import org.footpoint.model.Result;
import org.footpoint.model.Spectrum;

/**
 * Writes the files that the command line does: summary.json, result.csv, history.csv, result.pvd
 * with one frame, view.html and preview.png. The folder is made if it is missing, and earlier
 * results in it are replaced.
 */
public final class Results {
  private Results() {}

  /** Writes a run's final state; result.csv has a row for each footpoint. */
  public static void write(Result result, Path folder) {
    ResultFolder.write(folder, result.frame(), result.report(), List.of(), null);
  }

  /** Writes a run's final state; result.csv has a row for each of a mesh's vertices, in order. */
  public static void write(Result result, Mesh mesh, Path folder) {
    ResultFolder.write(folder, result.frame(), result.report(), List.of(), mesh);
  }

  /** Writes eigenvalues and their modes. */
  public static void write(Spectrum spectrum, Path folder) {
    ResultFolder.write(folder, spectrum.modes(), spectrum.report(), spectrum.eigenvalues(), null);
  }
}
