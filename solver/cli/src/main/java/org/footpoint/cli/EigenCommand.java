package org.footpoint.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.footpoint.Footpoint;
import org.footpoint.error.InputException;
import org.footpoint.io.internal.output.ResultFolder;
import org.footpoint.io.internal.problem.LoadedProblem;
import org.footpoint.io.internal.study.TextTable;
import org.footpoint.model.Problem;
import org.footpoint.model.Spectrum;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "eigen",
    description = "Find the lowest eigenvalues of the surface's Laplacian, and their modes.")
final class EigenCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private CaseOptions options;

  @Option(
      names = "--count",
      paramLabel = "N",
      required = true,
      description = "How many, each repeated by its multiplicity.")
  private int count;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: CASE-eigen-out.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace another problem's results.")
  private boolean force;

  @Option(names = "--quiet", description = "Show no progress.")
  private boolean quiet;

  @Override
  public void run() {
    long start = System.nanoTime();
    CaseOptions.positive("--count", count);
    LoadedProblem loaded = options.load();
    Problem problem = options.problem(loaded);
    Path directory = CaseOptions.folder(out, loaded.file(), "eigen-out");
    Spectrum spectrum;
    try (ResultFolder folder = CaseOptions.open(directory, loaded, start);
        Progress progress = new Progress(spec.commandLine().getErr(), quiet)) {
      folder.claim("eigen", loaded.file(), force);
      spectrum = Footpoint.eigen(problem, count);
      progress.note(Progress.describe(spectrum.report()));
      spectrum.report().warnings().forEach(progress::warned);
      folder.finish(spectrum);
    } catch (InputException e) {
      throw loaded.locate(e);
    }
    TextTable table = new TextTable().row().text("mode", "eigenvalue");
    for (int k = 0; k < spectrum.eigenvalues().size(); k++) {
      table.row().count(k).text(Numbers.rounded(spectrum.eigenvalues().get(k), 7));
    }
    PrintWriter printer = spec.commandLine().getOut();
    table.print(printer);
    Closing.printFiles(printer, directory, loaded.output());
  }
}
