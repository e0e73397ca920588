package org.footpoint.internal.triangulation;

import java.util.ArrayList;
import java.util.List;
import org.footpoint.internal.shape.support.SheetProjector;
import org.footpoint.internal.shape.support.SurfacePoint;
import org.footpoint.internal.shape.support.Vec;
import org.footpoint.internal.util.Lazy;

/**
 * The curve over a {@link FeatureEdge}, as the displacement t(1 − t) g(t) from its chord. The
 * polynomial g interpolates at Chebyshev points, so it is smooth and quick, where each point of the
 * true curve takes an iteration. It is fitted when first needed, since linear elements need none.
 */
final class EdgeCurve {
  /** Enough for rounding accuracy on an arc that turns through {@link SizeField#TURN}. */
  private static final int NODES = 14;

  /** The values of g at so many Chebyshev points. With none, the edge is straight. */
  private final Lazy<List<Vec>> values;

  private static final List<ChebyshevPoints> POINTS =
      List.of(new ChebyshevPoints(NODES), new ChebyshevPoints(3), new ChebyshevPoints(1));

  EdgeCurve(FeatureEdge edge, TrueSurface surface) {
    values = new Lazy<>(() -> fit(edge, surface.projector()));
  }

  /** Falls back on fewer points where those near the ends cannot be found, as on a tiny edge. */
  private static List<Vec> fit(FeatureEdge edge, SheetProjector projector) {
    for (ChebyshevPoints points : POINTS) {
      List<Vec> fitted = new ArrayList<>();
      for (int k = 0; k < points.count() && fitted.size() == k; k++) {
        double t = points.point(k);
        SurfacePoint found = edge.at(t, projector);
        if (found != null) {
          fitted.add(found.point().minus(edge.onChord(t)).times(1 / (t * (1 - t))));
        }
      }
      if (fitted.size() == points.count()) {
        return fitted;
      }
    }
    return List.of();
  }

  /** The polynomial g. */
  Vec bulge(double t) {
    List<Vec> fitted = values.get();
    if (fitted.isEmpty()) {
      return Vec.ZERO;
    }
    return POINTS
        .get(fitted.size() == NODES ? 0 : fitted.size() == 3 ? 1 : 2)
        .interpolate(fitted, t);
  }
}
