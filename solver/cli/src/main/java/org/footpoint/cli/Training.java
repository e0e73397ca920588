package org.footpoint.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A few tiny runs, from which the launcher learns the classes that belong in its archive. Between
 * them they use every method, a motion, the automatic choices, a mesh file and the eigensolver.
 */
final class Training {
  private static final String OCTAHEDRON =
      """
      v 1 0 0
      v 0 1 0
      v -1 0 0
      v 0 -1 0
      v 0 0 1
      v 0 0 -1
      f 1 2 5
      f 2 3 5
      f 3 4 5
      f 4 1 5
      f 2 1 6
      f 3 2 6
      f 4 3 6
      f 1 4 6
      """;

  private Training() {}

  /** Takes a problem file, and a folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path work = Path.of(arguments[1]);
    Path mesh = Files.writeString(work.resolve("octahedron.obj"), OCTAHEDRON);
    List<String> linear = List.of("surface.file=" + mesh.toAbsolutePath(), "grid.degree=1");
    List<String> elements =
        List.of("solver.method=fem", "grid.spacing=0.7", "grid.degree=3", "solver.kernel=vector");
    List<String> points =
        List.of(
            "solver.method=meshfree",
            "grid.spacing=0.4",
            "time.scheme=bdf3",
            "motion.normal_speed=0.1");
    List<String> forced =
        List.of(
            "solver.method=meshfree",
            "grid.spacing=0.25",
            "fields.u={equation='dt(u) = lap(u) + z*(2*cos(t) - sin(t))', exact='z*cos(t)'}",
            "time={end=2, step=0.1, scheme='bdf4', start='exact'}");
    List<String> automatic = List.of("grid={}", "accuracy=0.01", "fields.u.initial=z > 0.3");
    System.setProperty("java.awt.headless", "true");
    Preload.start();
    int runs = 0;
    for (List<String> settings :
        List.of(List.<String>of(), linear, elements, points, forced, automatic)) {
      execute(List.of("run", arguments[0]), settings, work.resolve("run" + runs++));
    }
    execute(List.of("eigen", arguments[0], "--count=1"), elements, work.resolve("eigen"));
  }

  private static void execute(List<String> command, List<String> settings, Path out) {
    List<String> all = new ArrayList<>(command);
    all.add("--out=" + out);
    settings.forEach(setting -> all.add("--set=" + setting));
    if (!settings.isEmpty()) {
      all.add("--set=output.formats=[\"csv\"]");
    }
    PrintWriter printer = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    Main.execute(printer, printer, all.toArray(String[]::new));
  }
}
