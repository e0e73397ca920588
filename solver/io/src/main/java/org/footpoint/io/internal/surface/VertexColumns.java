package org.footpoint.io.internal.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.footpoint.geometry.Mesh;

/** Sorts named columns into positions, normals and data. A column with no name is left out. */
final class VertexColumns {
  private final List<String> names;
  private final int[] position;
  private final int[] normal;
  private final int[] data;
  private final double[] row;
  private final DoubleList positions;
  private final DoubleList normals;
  private final List<DoubleList> values = new ArrayList<>();

  VertexColumns(List<String> names, int expectedRows) {
    this.names = names;
    position = triple(names, "%s");
    normal = triple(names, "n%s", "normal%s", "normals%s", "%snormal");
    row = new double[names.size()];
    positions = new DoubleList(3 * expectedRows);
    normals = new DoubleList(normal.length * expectedRows);
    IntList others = new IntList(0);
    for (int column = 0; column < row.length; column++) {
      if (!names.get(column).isEmpty() && !has(position, column) && !has(normal, column)) {
        others.add(column);
        values.add(new DoubleList(expectedRows));
      }
    }
    data = others.toArray();
  }

  /** Whether x, y and z are among the names. */
  static boolean namesPosition(List<String> names) {
    return triple(names, "%s").length == 3;
  }

  boolean isCoordinate(int column) {
    return has(position, column);
  }

  void set(int column, double value) {
    row[column] = value;
  }

  void endRow() {
    for (int column : position) {
      positions.add(row[column]);
    }
    for (int column : normal) {
      normals.add(row[column]);
    }
    for (int i = 0; i < data.length; i++) {
      values.get(i).add(row[data[i]]);
    }
  }

  double[] positions() {
    return positions.toArray();
  }

  /** The mesh with the normals and the data. */
  Mesh attachTo(Mesh mesh) {
    Mesh result = normal.length == 0 ? mesh : Normals.attach(mesh, normals.toArray());
    for (int i = 0; i < data.length; i++) {
      result = result.withData(names.get(data[i]), values.get(i).toArray());
    }
    return result;
  }

  /** The columns of the first pattern that is there for x, y and z; empty if none is. */
  private static int[] triple(List<String> names, String... patterns) {
    List<String> plain = new ArrayList<>();
    for (String name : names) {
      plain.add(name.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", ""));
    }
    for (String pattern : patterns) {
      int x = plain.indexOf(pattern.replace("%s", "x"));
      int y = plain.indexOf(pattern.replace("%s", "y"));
      int z = plain.indexOf(pattern.replace("%s", "z"));
      if (x >= 0 && y >= 0 && z >= 0) {
        return new int[] {x, y, z};
      }
    }
    return new int[0];
  }

  private static boolean has(int[] columns, int column) {
    return columns.length == 3
        && (columns[0] == column || columns[1] == column || columns[2] == column);
  }
}
