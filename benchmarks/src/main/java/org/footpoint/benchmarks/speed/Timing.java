package org.footpoint.benchmarks.speed;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One run of a job, from the start of its process to the end.
 *
 * @param seconds infinite if the run was cut short
 * @param peakBytes the peak resident memory; 0 where there is no /proc
 * @param report the JSON that it wrote, by pointer, such as "/fields/u/error"
 */
record Timing(double seconds, double peakBytes, Map<String, String> report) {
  private static final int POLL_MILLISECONDS = 50;

  static Timing of(Job job, double limit) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("footpoint-speed");
    Path printed = scratch.resolve("stdout");
    Path out = scratch.resolve("out");
    ProcessBuilder builder =
        new ProcessBuilder(job.command(out))
            .redirectOutput(printed.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    long start = System.nanoTime();
    Process process = builder.start();
    try {
      double peak = 0;
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakOf(process));
        if ((System.nanoTime() - start) / 1e9 > limit) {
          return new Timing(Double.POSITIVE_INFINITY, peak, Map.of());
        }
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IOException(job + " ended with status " + process.exitValue());
      }
      return new Timing(
          seconds, peak, read(job.baseline() ? printed : out.resolve("summary.json")));
    } finally {
      process.destroyForcibly().waitFor();
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static double peakOf(Process process) {
    try {
      return Files.readAllLines(
              Path.of("/proc/" + process.pid() + "/status"), StandardCharsets.ISO_8859_1)
          .stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> 1024.0 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }

  private static Map<String, String> read(Path file) throws IOException {
    Map<String, String> values = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
    }
    return values;
  }

  String text(String pointer) {
    return Objects.requireNonNull(report.get(pointer), pointer);
  }

  double number(String pointer) {
    return Double.parseDouble(text(pointer));
  }

  double error() {
    return number(report.containsKey("/error") ? "/error" : "/fields/u/error");
  }

  double secondsPerNodeAndStep() {
    return seconds / number("/nodes") / number("/steps");
  }
}
