package org.footpoint.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.footpoint.error.RunException;
import org.footpoint.io.internal.sweep.Job;
import org.footpoint.io.internal.sweep.Outcome;
import org.footpoint.io.internal.sweep.Outcome.Status;
import org.footpoint.io.internal.sweep.Runner;
import org.jspecify.annotations.Nullable;

/**
 * Makes each run a Spark job of one task. So its result arrives as soon as it ends, and a run that
 * keeps crashing its executor takes no other with it.
 */
final class SparkRunner implements Runner {
  /** Runs that are submitted at a time. Each holds a waiting thread of the driver. */
  private static final int IN_FLIGHT = 1024;

  private final JavaSparkContext spark;
  private final Parcels parcels;
  private final Map<String, String> shippedNames = new HashMap<>();

  SparkRunner(JavaSparkContext spark, Parcels parcels) {
    this.spark = spark;
    this.parcels = parcels;
  }

  @Override
  public int slots() {
    return IN_FLIGHT;
  }

  @Override
  public Outcome run(Job job) {
    try {
      String surface = job.surfaceFile();
      Solve solve = new Solve(surface == null ? null : ship(surface));
      return spark.parallelize(List.of(job), 1).map(solve).collect().get(0);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      if (spark.sc().isStopped() || cause.contains("Master removed our application")) {
        throw new RunException("Spark has stopped: " + cause, e);
      }
      return Outcome.of(Status.FAILED, "Spark gave up on this run: " + cause);
    }
  }

  /** Sends a mesh once; each executor fetches it before its next task. */
  private synchronized String ship(String surface) throws IOException {
    String name = shippedNames.get(surface);
    if (name == null) {
      Path copy = parcels.copy(Path.of(surface));
      spark.addFile(copy.toUri().toString());
      name = String.valueOf(copy.getFileName());
      shippedNames.put(surface, name);
    }
    return name;
  }

  @Override
  public void close() {
    try (parcels) {
      spark.close();
    }
  }

  /** What a worker does. */
  private record Solve(@Nullable String surfaceName) implements Function<Job, Outcome> {
    @Override
    public Outcome call(Job job) {
      Path surface = surfaceName == null ? null : Path.of(SparkFiles.get(surfaceName));
      return job.run(surface, Math.max(1, TaskContext.get().cpuAmount().intValue()));
    }
  }
}
