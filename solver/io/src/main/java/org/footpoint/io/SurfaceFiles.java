package org.footpoint.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import org.footpoint.error.InputException;
import org.footpoint.geometry.Mesh;
import org.footpoint.io.internal.surface.ObjReader;
import org.footpoint.io.internal.surface.OffReader;
import org.footpoint.io.internal.surface.PlyReader;
import org.footpoint.io.internal.surface.PointTableReader;
import org.footpoint.io.internal.surface.StlReader;
import org.footpoint.io.internal.text.TextFiles;

/** Reads meshes and point clouds: PLY, OBJ, STL, OFF, and tables of points such as XYZ and CSV. */
public final class SurfaceFiles {
  private SurfaceFiles() {}

  /**
   * Reads a file in the format that its extension names, in either case.
   *
   * <p>The vertices keep the file's order and coordinates; those of an STL file are its distinct
   * ones, in order of first appearance. Polygons are split into triangles, and nothing is cleaned.
   * Normals are kept if every vertex has one, and other named per-vertex values become {@link
   * Mesh#data()}.
   *
   * @throws InputException with the file, the line or byte, and the cause, if it cannot be read
   */
  public static Mesh read(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new InputException(file + ": this is a folder or a device, not a file");
      }
      if (attributes.size() == 0) {
        throw new InputException(file + ": the file is empty");
      }
      Mesh mesh = readByExtension(file);
      if (mesh.vertexCount() == 0) {
        throw new InputException(file + ": the file has no vertices");
      }
      return mesh;
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (OutOfMemoryError e) {
      long heap = Runtime.getRuntime().maxMemory() >> 20;
      throw new InputException(file + ": too large for Java's " + heap + " MB of memory", e);
    }
  }

  private static Mesh readByExtension(Path file) throws IOException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "ply" -> PlyReader.read(file);
      case "obj" -> ObjReader.read(file);
      case "stl" -> StlReader.read(file);
      case "off" -> OffReader.read(file);
      case "xyz", "xyzn", "xyzrgb", "csv", "tsv", "txt", "pts", "asc" ->
          PointTableReader.read(file);
      default ->
          throw new InputException(
              file
                  + ": unknown kind of file; meshes end in .ply, .obj, .stl or .off, and points in"
                  + " .xyz, .csv, .tsv, .txt, .pts or .asc");
    };
  }
}
