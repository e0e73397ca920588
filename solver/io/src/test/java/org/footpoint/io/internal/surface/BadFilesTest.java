package org.footpoint.io.internal.surface;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.footpoint.error.InputException;
import org.footpoint.io.SurfaceFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadFilesTest {
  @TempDir Path folder;

  static Stream<Arguments> faults() {
    String ply = Samples.PLY;
    String obj = Samples.OBJ;
    String off = Samples.OFF;
    String stl = Samples.textStl();
    return Stream.of(
        arguments("a.ply", ply.replace("vertex 4", "vertex 400000000"), 3, "needs at least"),
        arguments("a.ply", ply.replace("vertex 4", "vertex 4000000000"), 3, "the limit"),
        arguments("a.ply", ply.replace("vertex 4", "vertex -4"), 3, "between 0"),
        arguments("a.ply", ply.replace("vertex 4", "vertex 5"), 14, "more values"),
        arguments("a.ply", ply.replace("face 4", "face 3"), 17, "count too low"),
        arguments("a.ply", ply.replace("float z", "real z"), 6, "'real' is not a PLY type"),
        arguments("a.ply", ply.replace("float z", "float w"), 3, "x, y and z"),
        arguments("a.ply", ply.replace("1.5", "nan"), 11, "y is NaN"),
        arguments("a.ply", ply.replace("3 0 2 3", "3 0 2 4"), 15, "vertex 4, out of range"),
        arguments("a.ply", ply.replace("3 0 2 3", "3 0 2 1.5"), 15, "whole number"),
        arguments("a.obj", obj.replace("1.5", "NaN"), 2, "found 'NaN'"),
        arguments("a.obj", obj.replace("1.5", "1e999"), 2, "finite"),
        arguments("a.obj", obj.replace("1.5", "1,500"), 3, "both decimal points and commas"),
        arguments("a.obj", obj.replace("v 2.25", "v2.25"), 3, "not an OBJ statement"),
        arguments("a.obj", obj.replace("f 1 3 4", "f 1 3 5"), 6, "vertex 5, out of range"),
        arguments("a.obj", obj.replace("f 1 3 4", "f 0 2 3"), 6, "numbered from 1"),
        arguments("a.obj", obj.replace("f 1 3 4", "f 1 3 -5"), 6, "vertex -5"),
        arguments("a.obj", obj.replace("f 1 3 4", "f 1 3 4294967297"), 6, "out of range"),
        arguments("a.obj", obj + "f 1 2", 9, "cut off"),
        arguments("a.obj", obj + "f 1/1 2/1 3", 9, "cut off"),
        arguments("a.obj", obj + "f" + " 1".repeat(10_001) + "\n", 9, "the limit is 10000"),
        arguments("a.obj", obj + "#" + "-".repeat(5 << 20), 9, "longer than the limit"),
        arguments("a.obj", "v 0 0 0\nvt 0 0\n", 2, "before any face"),
        arguments("a.obj", "<html>\n", 1, "not an OBJ statement"),
        arguments("a.off", off.replace("4 4 6", "4 400000000 6"), 2, "need at least"),
        arguments("a.off", off.replace("4 4 6", "4 3 6"), 10, "count too low"),
        arguments("a.off", off.replace("3 0 2 3", "3 0 2 -1"), 8, "out of range"),
        arguments("a.off", off.replace("1.5", "inf"), 4, "finite"),
        arguments("a.off", "OFF BINARY\n", 1, "binary OFF"),
        arguments("a.stl", stl.replace("1.5", "nan"), 5, "finite"),
        arguments("a.stl", stl.replaceFirst("vertex.*\n", ""), 7, "three vertices"),
        arguments("a.xyz", "1 2 3\r\n4 nan 6\r\n", 2, "for y, but found 'nan'"),
        arguments("a.xyz", "nan 2 3\n4 5 6\n", 1, "for x"),
        arguments("a.xyz", "1 2 3 0 0 1\n4 5 6 0", 2, "cut off"),
        arguments("a.xyz", "1 2\n3 4\n", 1, "three coordinates"),
        arguments("a.pts", "3\n1 2 3\n4 5 6\n", 3, "2 of the 3"),
        arguments("a.csv", "x,y\n1,2\n", 1, "no column z"),
        arguments("a.csv", "x,y,z\n", 1, "no row"),
        arguments("a.csv", "x,y,z\n1,5,2,5,3,5\n", 2, "names 3 columns"),
        arguments("a.csv", "x,y,z\n#DIV/0!,2,3\n4,5,6\n", 2, "'#DIV/0!'"),
        arguments("a.csv", "x,y,z\n1,?,?\n4,5,6\n", 2, "for y"),
        arguments("a.csv", "x;y;z\n1.234,5;2;3\n", 2, "'1.234,5'"),
        arguments("a.csv", "1.234;2,5;3\n", 1, "thousands"),
        arguments("a.csv", "1,5,2,5,3,5\n", 1, "separators or decimal marks"),
        arguments("a.csv", "1,0.5,0.5,0.5\n2,1.5,0.5,0.5\n", 1, "number the rows"),
        arguments("a.csv", "0,1,2\n0.5,0.5,0.5\n", 1, "a point or a header"));
  }

  @ParameterizedTest(name = "{0}: {3}")
  @MethodSource("faults")
  void namesTheFileTheLineAndTheCause(String name, String text, int line, String cause) {
    assertRefused(name, Samples.bytes(text), name + ", line " + line + ": ", cause);
  }

  @Test
  void namesTheByteInBinaryFiles() {
    byte[] ply = Samples.binaryPly(ByteOrder.BIG_ENDIAN, "\n");
    ByteBuffer.wrap(ply).putInt(ply.length - 4, 9);
    assertRefused("a.ply", ply, "byte " + (ply.length - 4), "vertex 9, out of range");
    ByteBuffer.wrap(ply).putFloat(ply.length - 100, Float.NaN);
    assertRefused("a.ply", ply, "byte " + (ply.length - 100), "x is NaN");

    byte[] stl = Samples.binaryStl();
    ByteBuffer edit = ByteBuffer.wrap(stl).order(ByteOrder.LITTLE_ENDIAN);
    edit.putInt(80, -1);
    assertRefused("a.stl", stl, "byte 80", "4294967295 triangles");
    edit.putInt(80, 2);
    assertRefused("a.stl", stl, "100 bytes follow");
    edit.putInt(80, 4).putFloat(84 + 50 + 12, Float.POSITIVE_INFINITY);
    assertRefused("a.stl", stl, "byte 134", "triangle 2");
  }

  @Test
  void everyCutOfAFileThatMarksItsEndIsRefused() {
    Map<String, byte[]> files = Samples.all();
    files.remove("a.obj");
    files.forEach(
        (name, bytes) -> {
          for (int length = 0; length < bytes.length - 1; length++) {
            assertRefused(name, Arrays.copyOf(bytes, length), name);
          }
        });
  }

  @Test
  void saysWhyThereIsNothingToRead() {
    assertRefused("a.step", Samples.bytes("ISO-10303-21;"), "unknown kind", ".ply");
    assertRefused("a.obj", Samples.bytes("# nothing\n"), "no vertices");
    assertThatThrownBy(() -> SurfaceFiles.read(folder)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> SurfaceFiles.read(folder.resolve("b.ply")))
        .hasMessageContaining("b.ply: no such file");
  }

  private void assertRefused(String name, byte[] bytes, String... parts) {
    assertThatThrownBy(() -> Samples.read(folder.resolve(name), bytes), "%d bytes", bytes.length)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
