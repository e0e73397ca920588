package org.footpoint.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.footpoint.Footpoint;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.io.internal.files.Folders;
import org.footpoint.io.internal.problem.LoadedProblem;
import org.footpoint.io.internal.study.Convergence;
import org.footpoint.io.internal.study.ErrorPlot;
import org.footpoint.io.internal.study.TextTable;
import org.footpoint.model.Field;
import org.footpoint.model.Grid;
import org.footpoint.model.Problem;
import org.footpoint.model.Result;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "converge", description = "Measure errors and their orders on a series of grids.")
final class ConvergeCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private CaseOptions options;

  @Option(
      names = "--spacing",
      paramLabel = "DX",
      split = ",",
      required = true,
      description = "The grids' spacings, as in 0.1,0.05,0.025.")
  private List<String> spacings = new ArrayList<>();

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Give the mean and the range over so many seeds.")
  private int trials = 1;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: CASE-converge-out.")
  private @Nullable Path out;

  @Option(names = "--quiet", description = "Show no progress.")
  private boolean quiet;

  @Override
  public void run() {
    CaseOptions.positive("--trials", trials);
    Map<Double, LoadedProblem> grids = load();
    LoadedProblem first = grids.values().iterator().next();
    List<Problem> problems = grids.values().stream().map(options::problemWithFields).toList();
    List<Field> fields = problems.get(0).fields();
    if (grids.size() < 2 && fields.stream().allMatch(field -> field.exact().isEmpty())) {
      throw new InputException("without an exact solution, --spacing needs two grids or more");
    }
    Path directory = CaseOptions.folder(out, first.file(), "converge-out");
    Folders.create(directory);
    Progress notes = new Progress(spec.commandLine().getErr(), quiet);
    Convergence study =
        Convergence.study(problems, trials, problem -> solve(problem, grids, notes));
    study.warnings().forEach(notes::warned);
    if (study.needsFinest()) {
      notes.note("fields without an exact solution are measured against the finest grid");
    }

    PrintWriter printer = spec.commandLine().getOut();
    TextTable table = study.table();
    table.print(printer);
    Path csv = directory.resolve("convergence.csv");
    table.write(csv);
    printer.println("table:  " + csv);
    Path png = directory.resolve("convergence.png");
    if (plot(study, first, png, notes)) {
      printer.println("plot:   " + png);
    }
    if (study.failures() > 0) {
      throw new RunException(study.failures() + " of " + trials * grids.size() + " runs failed");
    }
  }

  /** The file is read anew for each spacing, because its expressions may use dx. */
  private Map<Double, LoadedProblem> load() {
    Map<Double, LoadedProblem> grids = new LinkedHashMap<>();
    for (String spacing : spacings) {
      LoadedProblem loaded = options.load("grid.spacing=" + spacing);
      if (grids.put(loaded.problem().grid().spacing(), loaded) != null) {
        throw new InputException("--spacing lists " + spacing + " twice");
      }
    }
    if (grids.isEmpty()) {
      throw new InputException("--spacing needs a list, as in 0.1,0.05,0.025");
    }
    return grids;
  }

  private Result solve(Problem problem, Map<Double, LoadedProblem> grids, Progress notes) {
    Grid grid = problem.grid();
    notes.note(
        "spacing "
            + Numbers.rounded(grid.spacing(), 6)
            + (trials > 1 ? ", seed " + grid.seed() : ""));
    try (Progress progress = new Progress(spec.commandLine().getErr(), quiet || trials > 1)) {
      // The study collects the warnings, each once.
      return Footpoint.solve(problem, run -> progress.stepped(run));
    } catch (InputException e) {
      throw Objects.requireNonNull(grids.get(grid.spacing())).locate(e);
    }
  }

  private static boolean plot(Convergence study, LoadedProblem loaded, Path file, Progress notes) {
    Folders.delete(file);
    Problem problem = loaded.problem();
    try {
      ErrorPlot plot = new ErrorPlot(CaseOptions.nameOf(loaded.file()), "spacing");
      for (int field = 0; field < problem.fields().size(); field++) {
        study.addTo(plot, field, problem.fields().get(field).name());
      }
      if (plot.isEmpty()) {
        return false;
      }
      plot.addSlope(problem.fields().get(0).name(), problem.grid().degree() - 1);
      plot.write(file);
      return true;
    } catch (LinkageError | InternalError e) {
      notes.warned("no plot, because Java cannot draw text here; install fontconfig and a font");
      return false;
    }
  }
}
