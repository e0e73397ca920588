package org.footpoint.benchmarks.output;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;

/**
 * Measures the share of a long run that goes into frames, checkpoints and results at their default
 * settings. Arguments: the seconds to aim at (300) and the spacing (0.02).
 */
public final class OutputShare {
  private static final double STEP = 0.005;
  private static final int TRIAL_STEPS = 300;
  private static final double LIMIT = 0.05;

  private OutputShare() {}

  /** Prints the share, and exits with 1 if it is 5% or more. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    double aim = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 300;
    String spacing = arguments.length > 1 ? arguments[1] : "0.02";
    String settings = "[grid]\nspacing = " + spacing + "\n[time]\nend = 1\nstep = " + STEP;
    double share;
    try (Scratch scratch = new Scratch(Scratch.BRUSSELATOR + settings)) {
      scratch.run("out", "--set=time.end=" + TRIAL_STEPS * STEP, "--set=output.formats=[]");
      long steps = Math.round(TRIAL_STEPS * aim / entry(scratch, "solve"));
      double seconds = scratch.run("out", "--set=time.end=" + steps * STEP);
      share = entry(scratch, "output") / seconds;
      System.out.printf(
          Locale.ROOT,
          "%.0f nodes, %d steps: output took %.2f s of %.1f s, or %.2f%%%n",
          entry(scratch, "nodes"),
          steps,
          entry(scratch, "output"),
          seconds,
          100 * share);
    }
    System.exit(share < LIMIT ? 0 : 1);
  }

  /** The first number with this key in the latest summary. */
  private static double entry(Scratch scratch, String key) throws IOException {
    String summary = Files.readString(scratch.path("out").resolve("summary.json"));
    return Double.parseDouble(summary.replaceFirst("(?s).*?\"" + key + "\": ([-0-9.E]+).*", "$1"));
  }
}
