package org.footpoint.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Small problem files, and the tables that commands make of them. */
final class Cases {
  /** Heat on the unit circle. */
  static final String HEAT =
      """
      [surface]
      shape = "circle"

      [grid]
      spacing = 0.1

      [parameters]
      D = 1

      [fields.u]
      equation = "dt(u) = D*lap(u)"
      exact = "exp(-D*t)*y"

      [time]
      end = 1
      step = "dx"
      """;

  private Cases() {}

  static Path write(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("case.toml"), text);
  }

  /** A column of a CSV file, up to which no cell is quoted; an empty cell is NaN. */
  static double[] column(Path csv, String name) throws IOException {
    List<String> lines = Files.readAllLines(csv);
    int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[index])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }
}
