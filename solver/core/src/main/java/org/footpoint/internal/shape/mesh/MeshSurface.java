package org.footpoint.internal.shape.mesh;

import java.util.Set;
import java.util.stream.IntStream;
import org.footpoint.error.InputException;
import org.footpoint.geometry.Box;
import org.footpoint.geometry.Mesh;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;
import org.footpoint.internal.shape.support.DiscTree;
import org.footpoint.internal.shape.support.ParallelLoops;
import org.footpoint.internal.shape.support.SampledData;
import org.footpoint.internal.shape.support.Segments;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.util.Lazy;

/** A triangle mesh as a surface: its flat faces, or curved ones through the same vertices. */
public final class MeshSurface implements Surface, SampledData {
  private final CleanMesh mesh;
  private final Lazy<DiscTree> tree;
  private final Lazy<EdgeTangents> tangents;
  private final boolean curved;
  private final MeshData data;
  private final int[] boundarySides;
  private final Lazy<Segments> boundary;
  private final double area;
  private final double[] seeds;

  /** Cleans a mesh. Its search tree and its curved faces are made when they are first needed. */
  public MeshSurface(Mesh source, boolean curved, boolean weld) {
    mesh = CleanMesh.of(source, weld);
    if (mesh.faceCount() == 0) {
      throw InputException.at(
          "surface.file", "none of the mesh's " + source.triangleCount() + " faces has an area");
    }
    this.curved = curved;
    tree = ParallelLoops.lazily(mesh::index);
    tangents = ParallelLoops.lazily(() -> new EdgeTangents(mesh));
    data = new MeshData(source);
    boundarySides = mesh.boundarySides();
    boundary = new Lazy<>(this::indexBoundary);
    area = mesh.area();
    seeds = mesh.pointOnEachPiece();
  }

  @Override
  public int dimension() {
    return 3;
  }

  @Override
  public Box bounds() {
    return mesh.bounds();
  }

  @Override
  public double approximateArea() {
    return area;
  }

  @Override
  public double[] seeds(double spacing) {
    return seeds.clone();
  }

  @Override
  public Projector projector() {
    return new MeshProjector(mesh, tree.get(), tangents.get(), curved);
  }

  @Override
  public Set<String> dataNames() {
    return data.names();
  }

  /** The value at the nearest point of the flat faces, by the rules of {@link MeshData}. */
  @Override
  public double data(String name, double x, double y, double z) {
    NearestFacet facets = new NearestFacet(mesh, tree.get());
    int face = facets.find(new Vec(x, y, z), Double.POSITIVE_INFINITY);
    return data.at(name, mesh, face, facets.weight(0), facets.weight(1), facets.weight(2));
  }

  /** The value at the nearest point of the boundary; on a closed surface, as {@link #data}. */
  public double boundaryData(String name, double x, double y, double z) {
    Segments sides = boundary.get();
    if (sides.isEmpty()) {
      return data(name, x, y, z);
    }
    Segments.Foot foot = sides.nearest(new Vec(x, y, z));
    int side = boundarySides[foot.segment()];
    double[] weights = new double[3];
    weights[side % 3] = 1 - foot.along();
    weights[(side + 1) % 3] = foot.along();
    return data.at(name, mesh, side / 3, weights[0], weights[1], weights[2]);
  }

  @Override
  public boolean isFinerThan(String name, double spacing) {
    return !data.isLabel(name)
        && IntStream.range(0, mesh.faceCount())
            .anyMatch(face -> mesh.areaNormal(face).length() < spacing * longestSide(face));
  }

  /** The centroid rule on equal parts of each face, which is exact for linear data. */
  @Override
  public void sample(String name, double spacing, Sink sink) {
    for (int face = 0; face < mesh.faceCount(); face++) {
      int parts = (int) Math.ceil(longestSide(face) / spacing);
      Vec normal = mesh.areaNormal(face).unit();
      double part = mesh.areaNormal(face).length() / (2.0 * parts * parts);
      for (int i = 0; i < parts; i++) {
        // Along a row, upright and inverted parts alternate.
        for (int k = 0; k < 2 * (parts - i) - 1; k++) {
          int j = k / 2;
          double u = (i + (1 + k % 2) / 3.0) / parts;
          double v = (j + (1 + k % 2) / 3.0) / parts;
          Vec point =
              mesh.corner(3 * face).plus(u, mesh.side(3 * face)).plus(-v, mesh.side(3 * face + 2));
          sink.add(point, normal, part, faceData(name, face, u, v));
        }
      }
    }
  }

  private double longestSide(int face) {
    return Math.sqrt(
        Math.max(
            mesh.side(3 * face).squared(),
            Math.max(mesh.side(3 * face + 1).squared(), mesh.side(3 * face + 2).squared())));
  }

  /** The cleaned faces. */
  public CleanMesh mesh() {
    return mesh;
  }

  /** Whether the faces are bent into a smooth surface. */
  public boolean isCurved() {
    return curved;
  }

  /** A new evaluator of the cleaned faces, for use by one thread. */
  public FacePoints facePoints() {
    return new FacePoints(mesh, tangents, curved);
  }

  /** The data in a cleaned face, at the barycentric weights 1 − u − v, u and v. */
  public double faceData(String name, int face, double u, double v) {
    return data.at(name, mesh, face, 1 - u - v, u, v);
  }

  private Segments indexBoundary() {
    int[] ends = new int[2 * boundarySides.length];
    for (int i = 0; i < boundarySides.length; i++) {
      ends[2 * i] = mesh.triangles[boundarySides[i]];
      ends[2 * i + 1] = mesh.triangles[HalfEdges.next(boundarySides[i])];
    }
    return new Segments(mesh.vertices, ends);
  }
}
