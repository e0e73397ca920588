package org.footpoint.geometry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.footpoint.error.InputException;

/**
 * Vertices and triangles as a file gives them, or points alone. The arrays are shared, not copied:
 * do not change them.
 */
public final class Mesh {
  private static final double[] NONE = {};

  private final double[] vertices;
  private final int[] triangles;
  private final double[] normals;
  private final Map<String, double[]> data;

  private Mesh(double[] vertices, int[] triangles, double[] normals, Map<String, double[]> data) {
    this.vertices = vertices;
    this.triangles = triangles;
    this.normals = normals;
    this.data = data;
  }

  /**
   * A mesh from x, y, z triples and triples of zero-based vertex numbers. With no triangles it is a
   * point cloud.
   */
  public static Mesh of(double[] vertices, int[] triangles) {
    if (vertices.length % 3 != 0 || triangles.length % 3 != 0) {
      throw new InputException("a mesh's vertices and triangles must come in threes");
    }
    for (int i = 0; i < vertices.length; i++) {
      if (!Double.isFinite(vertices[i])) {
        throw new InputException("vertex " + i / 3 + " has the coordinate " + vertices[i]);
      }
    }
    int count = vertices.length / 3;
    for (int i = 0; i < triangles.length; i++) {
      if (triangles[i] < 0 || triangles[i] >= count) {
        throw new InputException(
            "triangle " + i / 3 + " uses vertex " + triangles[i] + ", but there are " + count);
      }
    }
    return new Mesh(vertices, triangles, NONE, Map.of());
  }

  /** This mesh with a normal for each vertex, as x, y, z triples. */
  public Mesh withNormals(double[] vertexNormals) {
    requireLength("normals", vertexNormals, vertices.length);
    return new Mesh(vertices, triangles, vertexNormals, data);
  }

  /** This mesh with one more named value for each vertex. */
  public Mesh withData(String name, double[] values) {
    requireLength("'" + name + "'", values, vertexCount());
    Map<String, double[]> more = new LinkedHashMap<>(data);
    more.put(name, values);
    return new Mesh(vertices, triangles, normals, Collections.unmodifiableMap(more));
  }

  private static void requireLength(String what, double[] values, int length) {
    if (values.length != length) {
      throw new InputException(what + " needs " + length + " numbers, not " + values.length);
    }
  }

  /** The number of vertices. */
  public int vertexCount() {
    return vertices.length / 3;
  }

  /** The number of triangles. */
  public int triangleCount() {
    return triangles.length / 3;
  }

  /** The vertices as x, y, z triples. */
  public double[] vertices() {
    return vertices;
  }

  /** The triangles as triples of vertex numbers. */
  public int[] triangles() {
    return triangles;
  }

  /** The vertex normals as x, y, z triples; empty if there are none. */
  public double[] normals() {
    return normals;
  }

  /** The named per-vertex values. */
  public Map<String, double[]> data() {
    return data;
  }
}
