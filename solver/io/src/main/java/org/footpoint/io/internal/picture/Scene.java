package org.footpoint.io.internal.picture;

import java.util.List;
import org.footpoint.geometry.Mesh;

/**
 * What is shown of one frame.
 *
 * @param mesh the surface with vertex normals, or a curve's segments (a, b, b)
 * @param values for each field, its value at each vertex; NaN where there is none
 */
public record Scene(
    double time, int dimension, Mesh mesh, List<String> fields, List<double[]> values) {}
