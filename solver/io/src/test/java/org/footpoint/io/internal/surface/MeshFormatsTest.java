package org.footpoint.io.internal.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.footpoint.geometry.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshFormatsTest {
  @TempDir Path folder;

  private Mesh read(String name, String text) throws IOException {
    return Samples.read(folder.resolve(name), text);
  }

  private void assertTetrahedron(String name, byte[] bytes) throws IOException {
    Mesh mesh = Samples.read(folder.resolve(name), bytes);
    assertThat(mesh.vertices()).as(name).containsExactly(Samples.VERTICES);
    assertThat(mesh.triangles()).as(name).containsExactly(Samples.TRIANGLES);
  }

  @Test
  void everyFormatGivesTheSameMesh() throws IOException {
    for (Map.Entry<String, byte[]> file : Samples.all().entrySet()) {
      assertTetrahedron(file.getKey(), file.getValue());
      assertTetrahedron(file.getKey().toUpperCase(Locale.ROOT), file.getValue());
    }
    assertTetrahedron("mac.ply", Samples.binaryPly(ByteOrder.BIG_ENDIAN, "\r"));
  }

  @Test
  void readsTextAsPeopleSaveIt() throws IOException {
    List<Function<String, byte[]>> ways =
        List.of(
            text -> Samples.bytes("\uFEFF" + text),
            text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
            text -> text.getBytes(StandardCharsets.UTF_16BE),
            text -> Samples.bytes(text.replace('\n', '\r')),
            text -> Samples.bytes(text.replace("\n", " \r\n\r\n").replace(" ", " \t")),
            text -> Samples.bytes(text.strip()),
            text -> Samples.bytes(text + "\u001A"),
            text -> Samples.bytes(text.replace('.', ',')),
            text -> Samples.bytes(text.toUpperCase(Locale.ROOT)),
            text -> ("# Möbius\n" + text).getBytes(StandardCharsets.ISO_8859_1));
    for (Map.Entry<String, String> file : Samples.texts().entrySet()) {
      for (Function<String, byte[]> way : ways) {
        assertTetrahedron(file.getKey(), way.apply(file.getValue()));
      }
    }
  }

  @Test
  void aLineMayStraddleTheBufferAnywhere() throws IOException {
    for (int padding = 65_480; padding < 65_540; padding++) {
      String text = "#" + "-".repeat(padding) + "\n" + Samples.OBJ;
      assertTetrahedron("a.obj", Samples.bytes(text.replace("\n", "\r\n")));
    }
  }

  @Test
  void objTakesEveryKindOfCornerAndContinuedLines() throws IOException {
    String text =
        """
        mtllib C:\\models\\
        f 1 2 3
        v 0 0 0 1
        v 0 1.5 0 0.2 0.3 0.4
        v 2.25 \\
          0 0
        v 0 0 -5e-1 # the apex
        vt 0 0
        vn 0 0 1
        l 1 2 \\
          3 4
        f 1/1 3/1 4/1
        f -4//1 -1//1 \\
          -3//1
        f 2/1/1 4/1/1 3/1/-1
        """;
    assertTetrahedron("a.obj", Samples.bytes(text));
  }

  @Test
  void objKeepsNormalsOnlyIfEachVertexHasOne() throws IOException {
    String head = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 2\nvn 0 1 0\nvn 1 0 0\n";
    assertThat(read("a.obj", head + "f 1//3 2//1 3//2\n").normals())
        .containsExactly(1, 0, 0, 0, 0, 1, 0, 1, 0);
    assertThat(read("a.obj", head + "f 1//1 2//1 3//1\nf 3//2 2//2 1//2\n").normals()).isEmpty();
    assertThat(read("a.obj", head).normals()).containsExactly(0, 0, 1, 0, 1, 0, 1, 0, 0);
  }

  @Test
  void plyTakesAnyElementsAndPropertiesInAnyOrder() throws IOException {
    String text =
        """
        ply
        format ascii 1.0
        comment faces come first
        element face 1
        property list uchar float texcoord
        property list uint8 int32 vertex_index
        property uchar flags
        element nothing 400000000
        element vertex 3
        property float z
        property list uchar int neighbours
        property double temperature
        property float y
        property float x
        end_header
        2 0.5 0.5 3 2 1 0 7
        3 0 20.5 2 1
        6 2 0 2 nan 5 4
        9 1 1 -3 8 7
        """;
    Mesh mesh = read("a.ply", text);
    assertThat(mesh.vertices()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(mesh.triangles()).containsExactly(2, 1, 0);
    assertThat(mesh.data()).containsOnlyKeys("temperature");
    assertThat(Arrays.toString(mesh.data().get("temperature"))).isEqualTo("[20.5, NaN, -3.0]");
  }

  @Test
  void binaryPlyKnowsSignedFromUnsigned() throws IOException {
    String header =
        "ply\rformat binary_big_endian 1.0\relement vertex 1\rproperty uchar first\r"
            + "property char x\rproperty short y\rproperty int z\rproperty uchar a\r"
            + "property ushort b\rproperty uint c\rproperty double d\rend_header\r";
    byte[] body = new byte[23];
    Arrays.fill(body, (byte) -1);
    ByteBuffer.wrap(body).put((byte) '\n').putDouble(15, 0.1);
    Mesh mesh = Samples.read(folder.resolve("a.ply"), Samples.join(header, body));
    assertThat(mesh.vertices()).containsExactly(-1, -1, -1);
    assertThat(mesh.data().values().stream().map(values -> values[0]))
        .containsExactly(10.0, 255.0, 65_535.0, 4_294_967_295.0, 0.1);
  }

  @Test
  void plyStripsKeepTheirWinding() throws IOException {
    String text =
        Samples.plyHeader("ascii").replace("face 4", "tristrips 1")
            + "0 0 0\n1 0 0\n0 1 0\n1 1 0\n8 0 1 2 3 -1 3 2 0\n";
    assertThat(read("a.ply", text).triangles()).containsExactly(0, 1, 2, 2, 1, 3, 3, 2, 0);
  }

  @Test
  void offTellsNormalsFromColoursByItsKeyword() throws IOException {
    assertThat(read("a.off", "COFF 1 0 0\n1 2 3 0 0 1 1\n").normals()).isEmpty();
    assertThat(read("a.off", "CNOFF1 0\n1 2 3 0 -1 0 9 9 9 1\n").normals())
        .containsExactly(0, -1, 0);
    assertThat(read("a.off", "4nOFF\n3\n1 0 0\n2 4 6 2\n").vertices()).containsExactly(1, 2, 3);
    assertTetrahedron("a.off", Samples.bytes(Samples.OFF.substring(4)));
  }

  @Test
  void stlJoinsOnlyEqualVertices() throws IOException {
    String signedZero = Samples.textStl().replaceFirst("(?s)(.*)vertex 0.0", "$1vertex -0.0");
    assertTetrahedron("a.stl", Samples.bytes(signedZero));
    String apart = Samples.textStl().replaceFirst("2.25", "2.2500000000000004");
    assertThat(read("a.stl", apart).vertexCount()).isEqualTo(5);
  }

  @Test
  void binaryStlMayHavePaddingOrNoCount() throws IOException {
    byte[] stl = Samples.binaryStl();
    assertTetrahedron("a.stl", Arrays.copyOf(stl, stl.length + 1));
    stl[80] = 0;
    assertTetrahedron("a.stl", stl);
  }
}
