package org.footpoint.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.footpoint.geometry.Mesh;
import org.footpoint.geometry.Surface;
import org.footpoint.geometry.Surfaces;
import org.footpoint.io.internal.picture.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has VTK itself read the frames. */
class VtkTest {
  private static final Path PYTHON = Path.of("/usr/bin/python3");
  private static final int NO_VTK = 77;
  private static final List<String> NAMES = List.of("<u> & \"μ\"", "Normals");
  private static final String READER =
      """
      import sys, xml.dom.minidom
      try:
          from vtkmodules.vtkIOXML import vtkXMLPolyDataReader
          from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
      except ImportError:
          sys.exit(77)
      sys.stdout.reconfigure(encoding="utf-8")
      xml.dom.minidom.parse(sys.argv[1])
      reader = vtkXMLPolyDataReader()
      reader.SetFileName(sys.argv[1])
      sizes = vtkCellSizeFilter()
      sizes.SetInputConnection(reader.GetOutputPort())
      sizes.ComputeSumOn()
      sizes.Update()
      mesh = reader.GetOutput()
      data = mesh.GetPointData()
      print(data.GetScalars().GetName())
      print(data.GetArray(1).GetName())
      print(data.GetNormals() is not None)
      print(sum(sizes.GetOutput().GetFieldData().GetArray(n).GetValue(0) for n in ("Length", "Area")))
      points = range(mesh.GetNumberOfPoints())
      print(max(abs(data.GetScalars().GetValue(i) - 2 * mesh.GetPoint(i)[0]) for i in points))
      """;

  @TempDir Path folder;

  @Test
  void aSurfaceHasItsAreaValuesAndNames() throws Exception {
    check(Surfaces.torus(1, 0.4), 4 * Math.PI * Math.PI * 0.4);
  }

  @Test
  void aCurveFarFromTheOriginHasItsLength() throws Exception {
    check(Surfaces.translated(Surfaces.circle(1), 1e7, 0, 0), 2 * Math.PI);
  }

  private void check(Surface surface, double size) throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(PYTHON), PYTHON + " is missing");
    int dimension = surface.dimension();
    Mesh mesh = ExactFrame.meshOf(surface, 0.05);
    double[][] values = new ExactFrame(1, dimension, mesh, NAMES).sample(mesh.vertices());
    Path file = folder.resolve("frame.vtp");
    try (var out = Files.newOutputStream(file)) {
      Vtk.writeFrame(new Scene(1, dimension, mesh, NAMES, List.of(values)), out);
    }
    Process python =
        new ProcessBuilder(PYTHON.toString(), "-c", READER, file.toString())
            .redirectErrorStream(true)
            .start();
    List<String> lines =
        new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    assumeTrue(python.waitFor() != NO_VTK, "VTK for Python (Debian: python3-vtk9) is missing");
    assertThat(lines)
        .hasSize(5)
        .startsWith(NAMES.get(0), NAMES.get(1), dimension == 3 ? "True" : "False");
    assertThat(Double.parseDouble(lines.get(3))).isCloseTo(size, withinPercentage(0.2));
    assertThat(Double.parseDouble(lines.get(4))).isCloseTo(0, within(1e-6));
  }
}
