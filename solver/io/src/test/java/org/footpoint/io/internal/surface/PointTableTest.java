package org.footpoint.io.internal.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.footpoint.geometry.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
  @TempDir Path folder;

  private Mesh read(String text) throws IOException {
    return Samples.read(folder.resolve("points.CSV"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 -2 3\n4 5.25 6\n",
        "  1.5\t\t-2  3 # first\n\n// a remark\n4 5.25 6",
        "1.5,-2,3\r\n4,5.25,6\r\n",
        "1.5, -2, 3,\n4, 5.25, 6,\n",
        "1,5 -2 3\n4 5,25 6\n",
        "1,5\t-2\t3\n4\t5,25\t6\n",
        "\uFEFFsep=;\nScan of 12 May 2024;;\n;;\nX [mm];Y [mm];Z [mm]\n1,5;-2;3\n;;\n4;5,25;6\n",
        "x (m) y (m) z (m)\n1.5 -2 3\n4 5.25 6\n",
        "x,y,z\nmm,mm,mm\n1.5,\u22122,3\n4,5.25,6\n",
        "\"x\",\"y\",\"z\"\n\"1,5\",\"-2\",\"3\"\n\"4\",\"5,25\",\"6\"\n",
        ",z,label,y,x\n0,3,\"a, b\",-2,1.5\n1,6,c,5.25,4\n",
        "name\tx\ty\tz\nfirst point\t1.5\t-2\t3\n\t4\t5.25\t6\n",
        "# z, y, x\n3 -2 1.5\n6 5.25 4\n",
        "//X,Y,Z\n2\n1.5,-2,3\n4,5.25,6\n",
        "east;north;height\n1.5;-2;3\n4;5.25;6\n",
        ";1.5;-2;3\n;4;5.25;6\n",
        "\"T\",\"Points:0\",\"Points:1\",\"Points:2\"\n9,1.5,-2,3\n9,4,5.25,6\n",
        "0.15D+01 -2. +3\n4 525E-2 6\n"
      })
  void readsTheSamePoints(String text) throws IOException {
    Mesh mesh = read(text);
    assertThat(mesh.vertices()).containsExactly(1.5, -2, 3, 4, 5.25, 6);
    assertThat(mesh.triangles()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5 5 5 0 0 -1\n6 6 6 1 0 0\n",
        "5 5 5 0 0 -1 255 0 0\n6 6 6 1 0 0 9 9 9\n",
        "5 5 5 1 0 0 0 0 -1\n6 6 6 0 1 0 1 0 0\n",
        "x y z normal_x normal_y normal_z\n5 5 5 0 0 -7\n6 6 6 2 0 0\n"
      })
  void findsNormals(String text) throws IOException {
    assertThat(read(text).normals()).containsExactly(0, 0, -1, 1, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5 5 5 117 73 49\n6 6 6 91 87 74\n",
        "5 5 5 0.2 0.3 0.4\n6 6 6 0.9 0.9 0.1\n",
        "5 5 5 1 0 0\n6 6 6 0 0.6 0.8\n",
        "x y z r g b\n5 5 5 0 0 -1\n6 6 6 1 0 0\n",
        "x y z nx ny nz\n5 5 5 0 0 0\n6 6 6 1 0 0\n"
      })
  void takesNeitherColoursNorZerosForNormals(String text) throws IOException {
    assertThat(read(text).normals()).isEmpty();
  }

  @Test
  void namedColumnsOfNumbersBecomeData() throws IOException {
    Mesh mesh = read("x;y;z;site;heat (K)\n1;2;3;north;20,5\n4;5;6;south;21\n");
    assertThat(mesh.data()).containsOnlyKeys("heat");
    assertThat(mesh.data().get("heat")).containsExactly(20.5, 21);
  }
}
