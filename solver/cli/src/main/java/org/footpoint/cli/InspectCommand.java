package org.footpoint.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.shape.MeshReport;
import org.footpoint.internal.shape.mesh.Defect;
import org.footpoint.io.SurfaceFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "inspect", description = "Describe a mesh or a point cloud.")
final class InspectCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A PLY, OBJ, STL, OFF, XYZ or CSV file.")
  private Path file;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Mesh mesh = SurfaceFiles.read(file);
    MeshReport report = MeshReport.of(mesh);
    SpacingAdvice advice = SpacingAdvice.of(mesh, report.spacing());
    if (json) {
      printJson(spec.commandLine().getOut(), mesh, report, advice);
    } else {
      printText(mesh, report);
      printText(advice);
    }
    return 0;
  }

  private static void printJson(PrintWriter out, Mesh mesh, MeshReport report, SpacingAdvice advice)
      throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      json.writeStartObject();
      json.writeNumberField("vertices", mesh.vertexCount());
      json.writeNumberField("faces", mesh.triangleCount());
      json.writeNumberField("area", report.area());
      json.writeFieldName("bbox_min");
      json.writeArray(corner(report.bounds()::min).toArray(), 0, 3);
      json.writeFieldName("bbox_max");
      json.writeArray(corner(report.bounds()::max).toArray(), 0, 3);
      json.writeNumberField("pieces", report.pieces());
      if (mesh.triangleCount() > 0) {
        json.writeNumberField("boundary_edges", report.boundaryEdges());
        json.writeNumberField("boundary_loops", report.boundaryLoops());
      }
      json.writeObjectFieldStart("defects");
      for (Defect defect : Defect.values()) {
        if (report.defects().containsKey(defect)) {
          json.writeNumberField(name(defect), report.defects().getOrDefault(defect, 0));
        }
      }
      json.writeEndObject();
      json.writeBooleanField("normals", mesh.normals().length > 0);
      json.writeFieldName("data");
      json.writeArray(mesh.data().keySet().toArray(new String[0]), 0, mesh.data().size());
      if (advice.spacing() > 0) {
        json.writeNumberField("suggested_spacing", advice.spacing());
      }
      json.writeFieldName("warnings");
      json.writeArray(advice.warnings().toArray(new String[0]), 0, advice.warnings().size());
      json.writeEndObject();
    }
    out.println();
  }

  private void printText(Mesh mesh, MeshReport report) {
    boolean cloud = mesh.triangleCount() == 0;
    row("vertices", mesh.vertexCount() + (mesh.normals().length > 0 ? ", with normals" : ""));
    row("faces", cloud ? "0: a point cloud" : mesh.triangleCount() + " triangles");
    row("area", Numbers.rounded(report.area(), 6) + (cloud ? ", estimated" : ""));
    row("bbox_min", spell(corner(report.bounds()::min)));
    row("bbox_max", spell(corner(report.bounds()::max)));
    row("pieces", Integer.toString(report.pieces()));
    if (!cloud) {
      int loops = report.boundaryLoops();
      String open =
          report.boundaryEdges() + " edges in " + loops + (loops == 1 ? " loop" : " loops");
      row("boundary", report.boundaryEdges() == 0 ? "none: closed" : open);
    }
    String label = "defects";
    for (Defect defect : Defect.values()) {
      if (report.defects().containsKey(defect)) {
        String kind = name(defect).replace('_', ' ');
        row(label, kind + ": " + report.defects().get(defect) + " (" + treatment(defect) + ")");
        label = "";
      }
    }
    if (report.defects().isEmpty()) {
      row(label, "none");
    }
    if (!mesh.data().isEmpty()) {
      row("data", String.join(", ", mesh.data().keySet()));
    }
  }

  private void printText(SpacingAdvice advice) {
    String spacing = Numbers.rounded(advice.spacing(), 3) + ", for a first run";
    if (advice.spacing() == 0) {
      row("spacing", "none, because a run would refuse this surface:");
    } else if (advice.resolved()) {
      row("spacing", spacing);
    } else {
      int most = SpacingAdvice.MOST_NODES;
      row("spacing", spacing + "; grids of up to " + most + " nodes leave parts unresolved:");
    }
    advice.warnings().forEach(warning -> row("", warning));
  }

  private void row(String label, String text) {
    spec.commandLine().getOut().println(label + " ".repeat(10 - label.length()) + text);
  }

  private static DoubleStream corner(IntToDoubleFunction coordinate) {
    return IntStream.range(0, 3).mapToDouble(coordinate);
  }

  /** With enough digits for a small part in map coordinates. */
  private static String spell(DoubleStream point) {
    return point.mapToObj(x -> Numbers.rounded(x, 9)).collect(Collectors.joining(" "));
  }

  private static String name(Defect defect) {
    return defect.name().toLowerCase(Locale.ROOT);
  }

  private static String treatment(Defect defect) {
    return switch (defect) {
      case UNUSED_VERTICES, STRAY_POINTS -> "ignored";
      case COINCIDENT_VERTICES -> "welded";
      case ZERO_AREA_FACES, DOUBLED_FACES -> "dropped";
      case T_JUNCTIONS -> "split";
      case REVERSED_FACES -> "turned";
      default -> "kept";
    };
  }
}
