package org.footpoint.io.internal.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.geometry.Mesh;
import org.footpoint.io.internal.checkpoint.Checkpoint;
import org.footpoint.io.internal.checkpoint.Checkpoints;
import org.footpoint.io.internal.files.Folders;
import org.footpoint.io.internal.files.Text;
import org.footpoint.model.Frame;
import org.footpoint.model.Problem;
import org.footpoint.model.Report;
import org.footpoint.model.Result;
import org.footpoint.model.Run;
import org.footpoint.model.RunListener;
import org.footpoint.model.Snapshot;
import org.footpoint.model.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's frames, checkpoints and results to a folder. Earlier results there stay until the
 * run has its first state.
 *
 * <pre>{@code
 * try (ResultFolder folder = new ResultFolder(directory, settings, problem, mesh, resolved)) {
 *   folder.claim("run", problemFile, force);
 *   folder.finish(Footpoint.solve(problem, folder));
 * }
 * }</pre>
 */
public final class ResultFolder implements RunListener, AutoCloseable {
  /** The nanoseconds for which history.csv and result.pvd may lag behind quick frames. */
  private static final long LIST_LAG = 1_000_000_000L;

  private final Path directory;
  private final OutputSettings settings;
  private final Problem problem;
  private final @Nullable Mesh fileMesh;
  private final Map<String, ?> resolved;
  private final Map<String, String> identity;
  private final Claim claim;
  private final Checkpoints checkpoints;
  private final Schedule schedule;

  private Claim.Owner owner;
  private String title = "Footpoint";
  private Map<String, byte[]> saved = Map.of();
  private int resumedStep = -1;
  private Consumer<String> notes = note -> {};
  private @Nullable ResultFiles files;
  private boolean atEnd;
  private boolean finishing;
  private volatile boolean stopping;
  private volatile boolean advanced;
  private long started = System.nanoTime();
  private long listed = started;
  private double outputSeconds;

  /**
   * Makes and locks the folder.
   *
   * @param fileMesh the content of the surface's file, if it came from one
   * @param resolved the problem file's tables, as nested maps and lists
   */
  public ResultFolder(
      Path directory,
      OutputSettings settings,
      Problem problem,
      @Nullable Mesh fileMesh,
      Map<String, ?> resolved) {
    this.directory = directory;
    this.settings = settings;
    this.problem = problem;
    this.fileMesh = problem.motion().isPresent() ? null : fileMesh;
    this.resolved = resolved;
    identity = Identity.of(problem, fileMesh, resolved);
    owner = new Claim.Owner("run", Identity.fingerprint(identity), "");
    checkpoints = new Checkpoints(directory);
    schedule = new Schedule(settings, System::nanoTime);
    claim = new Claim(directory);
  }

  /** Writes all formats for one frame, in place of any earlier results. */
  public static void write(
      Path directory, Frame frame, Report report, List<Double> eigenvalues, @Nullable Mesh mesh) {
    long start = System.nanoTime();
    try (Claim held = new Claim(directory)) {
      new Checkpoints(directory).deleteAfter(-1);
      ResultFiles.Subject subject =
          new ResultFiles.Subject("Footpoint", frame.fields(), false, mesh, Double.NaN);
      ResultFiles all =
          new ResultFiles(directory, OutputSettings.defaults().formats(), subject, Map.of());
      held.setOwner(new Claim.Owner("java", "", ""));
      all.record(frame);
      all.finish(frame, report, eigenvalues);
      Summary summary = new Summary(frame, report, eigenvalues, Map.of());
      double seconds = secondsSince(start);
      all.writeSummary(summary, seconds, solverSeconds(report) + seconds);
    }
  }

  /** Counts the total time from an earlier {@link System#nanoTime}. */
  public void countTimeFrom(long nanos) {
    started = nanos;
  }

  /**
   * Refuses a folder that holds the results of another problem file or command, unless forced.
   * Without this call, whatever results are there are replaced.
   */
  public void claim(String command, Path problemFile, boolean force) {
    owner = new Claim.Owner(command, owner.fingerprint(), claim.relative(problemFile));
    title = String.valueOf(problemFile.getFileName());
    Optional<Claim.Owner> before = claim.owner();
    if (!force && !before.map(owner::mayReplace).orElse(false) && holdsResults()) {
      String whose =
          before
              .filter(other -> !other.source().isEmpty())
              .map(other -> other.command() + " " + directory.resolve(other.source()).normalize())
              .map(call -> " (footpoint " + call + ")")
              .orElse("");
      throw new InputException(
          directory
              + " holds the results of another problem"
              + whose
              + "; choose another folder with --out, or replace them with --force");
    }
  }

  /** Whether this very problem has a checkpoint here, but has not reached its end. */
  public boolean holdsUnfinishedRun() {
    return !checkpoints.files().isEmpty()
        && !Files.exists(directory.resolve(ResultFiles.SUMMARY))
        && holdsThisProblem();
  }

  private boolean holdsThisProblem() {
    return claim.owner().filter(owner::isSameProblem).isPresent();
  }

  private boolean holdsResults() {
    return !Folders.list(directory, ResultFiles::isResult).isEmpty()
        || !checkpoints.files().isEmpty();
  }

  /**
   * The state to go on from; empty if the run must start at t = 0.
   *
   * @param notes hears where the run starts
   * @param warnings hears of damaged checkpoints
   * @throws InputException if the folder holds another problem, or only damaged checkpoints
   */
  public Optional<Snapshot> resume(Consumer<String> notes, Consumer<String> warnings) {
    Optional<Checkpoint> latest = checkpoints.latest(warnings);
    if (latest.isEmpty()) {
      if (holdsResults() && !holdsThisProblem()) {
        throw cannotResume("it holds the results of another problem");
      }
      notes.accept(directory + " has no checkpoint, so the run starts from the beginning");
      return Optional.empty();
    }
    Checkpoint checkpoint = latest.get();
    Optional<String> difference = Identity.difference(checkpoint.problem(), identity);
    if (difference.isPresent()) {
      throw cannotResume("its checkpoint is from another problem, where " + difference.get());
    }
    this.notes = notes;
    resumedStep = checkpoint.step();
    saved = checkpoint.writers();
    return Optional.of(checkpoint.solver());
  }

  private InputException cannotResume(String reason) {
    return new InputException("cannot resume in " + directory + ": " + reason);
  }

  /**
   * Asks, from any thread, that the run write a checkpoint and fail after its present step.
   *
   * @return whether the run has taken a step, so that there is something to wait for
   */
  public boolean stop() {
    stopping = true;
    return advanced;
  }

  @Override
  public void stepped(Run run) {
    long start = System.nanoTime();
    ResultFiles open = files != null ? files : begin(run.frame().fields());
    int step = run.step();
    if (step == resumedStep) {
      notes.accept("resuming at step " + step + " of " + run.steps());
    }
    atEnd = step == run.steps();
    advanced = step > Math.max(0, resumedStep);
    boolean stop = stopping && !atEnd;
    // A checkpoint precedes its step's frame, which a resumed run adds only if it is still due.
    if (advanced && (stop || schedule.isCheckpointDue(step, run.steps(), resumedStep >= 0))) {
      schedule.checkpoint(
          () -> checkpoints.add(new Checkpoint(step, identity, run.snapshot(), open.save())));
    }
    double stepLength = problem.time().isPresent() ? problem.time().get().end() / run.steps() : 0;
    if (!settings.formats().isEmpty()
        && (stop || schedule.isFrameDue(step, run.steps(), stepLength))) {
      // A frame may make the solver assemble stencils, and that time must not be counted twice.
      double before = solverSeconds(run.report());
      open.record(run.frame());
      outputSeconds -= solverSeconds(run.report()) - before;
      if (step == 0 || start - listed >= LIST_LAG) {
        open.writeLists();
        listed = System.nanoTime();
      }
    }
    outputSeconds += secondsSince(start);
    if (stop) {
      String time = Text.number(run.time());
      throw new RunException(
          "stopped at step " + step + " (t = " + time + "); go on from there with --resume");
    }
  }

  private ResultFiles begin(List<String> fields) {
    checkpoints.deleteAfter(resumedStep);
    ResultFiles.Subject subject =
        new ResultFiles.Subject(
            title, fields, problem.motion().isPresent(), fileMesh, problem.grid().spacing());
    ResultFiles opened = new ResultFiles(directory, settings.formats(), subject, saved);
    files = opened;
    saved = Map.of();
    claim.setOwner(owner);
    return opened;
  }

  /** Writes the remaining files, summary.json last. */
  public void finish(Result result) {
    finish(result.frame(), result.report(), List.of());
  }

  /** Writes the modes as the fields of one frame, and the eigenvalues in summary.json. */
  public void finish(Spectrum spectrum) {
    finish(spectrum.modes(), spectrum.report(), spectrum.eigenvalues());
  }

  private void finish(Frame frame, Report report, List<Double> eigenvalues) {
    long start = System.nanoTime();
    finishing = true;
    ResultFiles open = files != null ? files : begin(frame.fields());
    if (!atEnd) {
      open.record(frame);
    }
    open.finish(frame, report, eigenvalues);
    Summary summary = new Summary(frame, report, eigenvalues, resolved);
    outputSeconds += secondsSince(start);
    open.writeSummary(summary, outputSeconds, secondsSince(started));
  }

  private static double solverSeconds(Report report) {
    double sum = 0;
    for (Report.Phase phase : Report.Phase.values()) {
      sum += report.seconds(phase);
    }
    return sum;
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  /** Unlocks the folder. After a run that failed, it first lists and draws the frames so far. */
  @Override
  public void close() {
    try (claim) {
      if (!finishing && files != null && files.hasRecorded()) {
        finishing = true;
        files.writeLists();
        files.writeViews(List.of());
      }
    }
  }
}
