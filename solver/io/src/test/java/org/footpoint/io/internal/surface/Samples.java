package org.footpoint.io.internal.surface;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.footpoint.geometry.Mesh;
import org.footpoint.io.SurfaceFiles;

/** One small tetrahedron in every format. */
final class Samples {
  static final double[] VERTICES = {0, 0, 0, 0, 1.5, 0, 2.25, 0, 0, 0, 0, -0.5};
  static final int[] TRIANGLES = {0, 1, 2, 0, 2, 3, 0, 3, 1, 1, 3, 2};

  private static final String POINTS = "0 0 0\n0 1.5 0\n2.25 0 0\n0 0 -0.5\n";
  private static final String FACES = "3 0 1 2\n3 0 2 3\n3 0 3 1\n3 1 3 2\n";

  static final String PLY = plyHeader("ascii") + POINTS + FACES;
  static final String OFF = "OFF\n4 4 6\n" + POINTS + FACES;
  static final String OBJ =
      "v 0 0 0\nv 0 1.5 0\nv 2.25 0 0\nv 0 0 -0.5\nf 1 2 3\nf 1 3 4\nf 1 4 2\nf 2 4 3\n";

  private Samples() {}

  /** The text files, by name. */
  static Map<String, String> texts() {
    return new TreeMap<>(Map.of("a.ply", PLY, "a.off", OFF, "a.obj", OBJ, "a.stl", textStl()));
  }

  /** The text and binary files, by name. */
  static Map<String, byte[]> all() {
    Map<String, byte[]> files = new TreeMap<>();
    texts().forEach((name, text) -> files.put(name, bytes(text)));
    files.put("little.ply", binaryPly(ByteOrder.LITTLE_ENDIAN, "\n"));
    files.put("big.ply", binaryPly(ByteOrder.BIG_ENDIAN, "\r\n"));
    files.put("binary.stl", binaryStl());
    return files;
  }

  static String plyHeader(String format) {
    return """
    ply
    format FORMAT 1.0
    element vertex 4
    property float x
    property float y
    property float z
    element face 4
    property list uchar int vertex_indices
    end_header
    """
        .replace("FORMAT", format);
  }

  static byte[] binaryPly(ByteOrder order, String lineEnd) {
    ByteBuffer body = ByteBuffer.allocate(4 * 12 + 4 * 13).order(order);
    for (double coordinate : VERTICES) {
      body.putFloat((float) coordinate);
    }
    for (int i = 0; i < TRIANGLES.length; i += 3) {
      body.put((byte) 3).putInt(TRIANGLES[i]).putInt(TRIANGLES[i + 1]).putInt(TRIANGLES[i + 2]);
    }
    String end = order.equals(ByteOrder.BIG_ENDIAN) ? "big" : "little";
    return join(plyHeader("binary_" + end + "_endian").replace("\n", lineEnd), body.array());
  }

  static String textStl() {
    StringBuilder text = new StringBuilder("solid part\n");
    for (int i = 0; i < TRIANGLES.length; i++) {
      text.append(i % 3 == 0 ? "facet normal 0 0 0\nouter loop\nvertex" : "vertex");
      for (int axis = 0; axis < 3; axis++) {
        text.append(' ').append(VERTICES[3 * TRIANGLES[i] + axis]);
      }
      text.append(i % 3 == 2 ? "\nendloop\nendfacet\n" : "\n");
    }
    return text.append("endsolid\n").toString();
  }

  /** Its title starts with "solid", as many do. */
  static byte[] binaryStl() {
    ByteBuffer out = ByteBuffer.allocate(84 + 4 * 50).order(ByteOrder.LITTLE_ENDIAN);
    out.put(bytes("solid part" + " ".repeat(70))).putInt(4);
    for (int i = 0; i < TRIANGLES.length; i++) {
      out.position(84 + 50 * (i / 3) + 12 * (1 + i % 3));
      for (int axis = 0; axis < 3; axis++) {
        out.putFloat((float) VERTICES[3 * TRIANGLES[i] + axis]);
      }
    }
    return out.array();
  }

  static byte[] join(String header, byte[] body) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(bytes(header));
    out.writeBytes(body);
    return out.toByteArray();
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static Mesh read(Path file, String text) throws IOException {
    return read(file, bytes(text));
  }

  static Mesh read(Path file, byte[] bytes) throws IOException {
    return SurfaceFiles.read(Files.write(file, bytes));
  }

  static double area(Mesh mesh) {
    double[] v = mesh.vertices();
    int[] t = mesh.triangles();
    double area = 0;
    for (int i = 0; i < t.length; i += 3) {
      int a = 3 * t[i];
      int b = 3 * t[i + 1];
      int c = 3 * t[i + 2];
      double squared = 0;
      for (int p = 0; p < 3; p++) {
        int q = (p + 1) % 3;
        double cross =
            (v[b + p] - v[a + p]) * (v[c + q] - v[a + q])
                - (v[b + q] - v[a + q]) * (v[c + p] - v[a + p]);
        squared += cross * cross;
      }
      area += Math.sqrt(squared) / 2;
    }
    return area;
  }
}
