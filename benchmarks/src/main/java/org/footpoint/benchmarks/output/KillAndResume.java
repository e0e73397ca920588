package org.footpoint.benchmarks.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Kills runs at random moments, resumes each, and compares its files with an unbroken run's.
 * Arguments: {@code static} or {@code moving}, then the number of kills (20) and a seed (1).
 */
public final class KillAndResume {
  private static final String SETTINGS =
      """
      [grid]
      spacing = 0.15
      holes = 0.01
      [solver]
      backend = "multilevel"
      [output]
      checkpoint_every = 3
      [time]
      step = 0.005
      """;
  private static final String STATIC = "end = 1\n";
  private static final String MOVING = "end = 0.1\n[motion]\nnormal_speed = \"0.05*u\"\n";

  private KillAndResume() {}

  /** Prints a line for each kill, and exits with 1 if any result differs. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    boolean moving = arguments.length > 0 && arguments[0].equals("moving");
    int kills = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 20;
    Random random = new Random(arguments.length > 2 ? Long.parseLong(arguments[2]) : 1);
    int same = 0;
    try (Scratch scratch =
        new Scratch(Scratch.BRUSSELATOR + SETTINGS + (moving ? MOVING : STATIC))) {
      double seconds = scratch.run("whole");
      Map<String, String> whole = results(scratch.path("whole"));
      for (int kill = 1, attempt = 0; kill <= kills; attempt++) {
        String out = "out" + attempt;
        double moment = seconds * random.nextDouble();
        Process process = scratch.start(out);
        if (process.waitFor((long) (1000 * moment), TimeUnit.MILLISECONDS)) {
          // A run that ends before its kill does not count.
          seconds = moment;
          continue;
        }
        process.destroyForcibly().waitFor();
        scratch.run(out, "--resume");
        boolean identical = results(scratch.path(out)).equals(whole);
        same += identical ? 1 : 0;
        System.out.printf(
            Locale.ROOT,
            "kill %2d at %5.2f s, %s: %s%n",
            kill++,
            moment,
            scratch.log().lines().filter(s -> s.startsWith("resuming")).findAny().orElse("afresh"),
            identical ? "identical" : "DIFFERENT");
      }
      System.out.println(same + " of " + kills + " identical in all " + whole.size() + " files");
    }
    System.exit(same == kills ? 0 : 1);
  }

  private static Map<String, String> results(Path folder) throws IOException {
    Map<String, String> results = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        results.put(file.getFileName().toString(), bytes.replaceAll("\"seconds\": \\{[^}]*}", ""));
      }
    }
    results.keySet().removeIf(name -> name.startsWith("checkpoint"));
    return results;
  }
}
