package org.footpoint.internal.shape.analytic;

import java.util.Set;
import org.footpoint.geometry.Box;
import org.footpoint.geometry.Projector;
import org.footpoint.geometry.Surface;

/** Another surface, moved by (dx, dy, dz). */
public record Translated(Surface surface, double dx, double dy, double dz) implements Surface {
  @Override
  public int dimension() {
    return surface.dimension();
  }

  @Override
  public Box bounds() {
    Box box = surface.bounds();
    return new Box(
        box.minX() + dx,
        box.minY() + dy,
        box.minZ() + dz,
        box.maxX() + dx,
        box.maxY() + dy,
        box.maxZ() + dz);
  }

  @Override
  public double approximateArea() {
    return surface.approximateArea();
  }

  @Override
  public double[] seeds(double spacing) {
    double[] seeds = surface.seeds(spacing).clone();
    for (int i = 0; i < seeds.length; i += 3) {
      seeds[i] += dx;
      seeds[i + 1] += dy;
      seeds[i + 2] += dz;
    }
    return seeds;
  }

  @Override
  public Projector projector() {
    Projector unmoved = surface.projector();
    return (x, y, z, reach, out) -> {
      if (!unmoved.project(x - dx, y - dy, z - dz, reach, out)) {
        return false;
      }
      boolean pastEdge = out.pastEdge();
      out.setPosition(out.position(0) + dx, out.position(1) + dy, out.position(2) + dz);
      if (pastEdge) {
        out.markPastEdge();
      }
      return true;
    };
  }

  @Override
  public Set<String> dataNames() {
    return surface.dataNames();
  }

  @Override
  public double data(String name, double x, double y, double z) {
    return surface.data(name, x - dx, y - dy, z - dz);
  }
}
