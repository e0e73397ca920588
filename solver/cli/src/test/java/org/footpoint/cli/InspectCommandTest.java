package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  /** A unit square in two unwelded halves, a triangle apart from it, and a stray vertex. */
  private static final String UNTIDY =
      """
      v 0 0 0
      v 1 0 0
      v 1 1 0
      v 1 1 0
      v 0 1 0
      v 0 0 2
      v 2 0 2
      v 0 2 2
      v 9 9 9
      f 1 2 3
      f 1 4 5
      f 6 7 8
      """;

  @TempDir Path folder;

  @Test
  void describesAnUntidyMesh() throws IOException {
    Path file = Files.writeString(folder.resolve("a.obj"), UNTIDY);
    assertThat(inspect(file))
        .containsEntry("/vertices", 9.0)
        .containsEntry("/faces", 3.0)
        .containsEntry("/area", 3.0)
        .containsEntry("/bbox_max/2", 2.0)
        .containsEntry("/pieces", 2.0)
        .containsEntry("/boundary_edges", 7.0)
        .containsEntry("/boundary_loops", 2.0)
        .containsEntry("/defects/unused_vertices", 1.0)
        .containsEntry("/defects/coincident_vertices", 1.0)
        .containsKey("/suggested_spacing");
    assertThat(Outcome.of("inspect", file).assertDone().out())
        .contains("area      3", "7 edges in 2 loops", "coincident vertices: 1 (welded)");
  }

  @Test
  void describesFilesWithNoArea() throws IOException {
    Path point = Files.writeString(folder.resolve("a.xyz"), "1 2 3\n");
    Path line = Files.writeString(folder.resolve("a.obj"), "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n");
    for (Path file : List.of(point, line)) {
      assertThat(inspect(file)).containsEntry("/area", 0.0).doesNotContainKey("/suggested_spacing");
    }
  }

  /** Two unit squares, one above the other. */
  private Path plates(double gap) throws IOException {
    String square = "v 0 0 Z\nv 1 0 Z\nv 1 1 Z\nv 0 1 Z\nf -4 -3 -2 -1\n";
    return Files.writeString(
        folder.resolve("a.obj"), square.replace("Z", "0") + square.replace("Z", "" + gap));
  }

  @Test
  void theSpacingSeparatesCloseSheets() throws IOException {
    // The tube is 6.2 cells wide, and the area alone would give a spacing of 0.02.
    assertThat(inspect(plates(0.08)).get("/suggested_spacing")).isBetween(0.008, 0.08 / 5.2);
    assertThat(Outcome.of("inspect", plates(0.2)).assertDone().out())
        .endsWith("0.02, for a first run" + System.lineSeparator());
  }

  @Test
  void saysWhyNoSpacingWillDo() throws IOException {
    assertThat(Outcome.of("inspect", plates(0.015)).assertDone().out())
        .contains("0.02, for a first run; grids of up to 500000 nodes", "two sheets");
    Path point = Files.writeString(folder.resolve("a.xyz"), "1 2 3\n");
    assertThat(Outcome.of("inspect", point, "--json").assertDone().out())
        .contains("\"warnings\" : [ \"a cloud needs at least 24");
  }

  @Test
  void aDamagedFileIsBadInput() throws IOException {
    Path file = Files.writeString(folder.resolve("a.obj"), UNTIDY + "f 1 2 10\n");
    Outcome.of("inspect", file, "--json").assertError(2, "a.obj, line 13", "out of range");
  }

  @TestFactory
  List<DynamicTest> realFilesMatchTheirManifests() throws IOException {
    String data = System.getenv("FOOTPOINT_DATA");
    assumeTrue(data != null, "FOOTPOINT_DATA is not set, so no real files are read");
    List<DynamicTest> tests = new ArrayList<>();
    for (String set : List.of("formats", "meshes")) {
      List<String> lines = Files.readAllLines(Path.of(data, set, "MANIFEST.tsv"));
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split("\t", -1);
        tests.add(
            DynamicTest.dynamicTest(cells[0], () -> check(Path.of(data, set, cells[0]), cells)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  /** The cells are the name, the vertices, the area (empty for a cloud) and the box's corners. */
  private static void check(Path file, String[] cells) throws IOException {
    Map<String, Double> found = inspect(file);
    // For STL the manifest counts three vertices a triangle.
    double vertices =
        cells[0].matches("(?i).*stl") ? 3 * found.get("/faces") : found.get("/vertices");
    assertThat(vertices).isEqualTo(Double.parseDouble(cells[1]));
    if (cells[2].isEmpty()) {
      assertThat(found.get("/faces")).isZero();
    } else {
      assertThat(found.get("/area")).isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1));
    }
    double[] low =
        Arrays.stream(cells[3].split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    double[] high =
        Arrays.stream(cells[4].split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    for (int axis = 0; axis < 3; axis++) {
      // The manifest rounds to twelve digits.
      double rounding = 1e-11 * Math.max(Math.abs(low[axis]), Math.abs(high[axis]));
      assertThat(found.get("/bbox_min/" + axis)).isCloseTo(low[axis], within(rounding));
      assertThat(found.get("/bbox_max/" + axis)).isCloseTo(high[axis], within(rounding));
    }
  }

  /** The numbers of the JSON report, by their paths. */
  private static Map<String, Double> inspect(Path file) throws IOException {
    String json = Outcome.of("inspect", file, "--json").assertDone().out();
    Map<String, Double> numbers = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isNumeric()) {
          numbers.put(
              parser.getParsingContext().pathAsPointer().toString(), parser.getDoubleValue());
        }
      }
    }
    return numbers;
  }
}
