package org.footpoint.internal.pde;

import java.util.Arrays;
import java.util.List;
import org.footpoint.model.Field;

/** Holds the integrals of the conserved fields at their first values. */
final class Conservation {
  /** Where ∫u is less than this share of ∫|u|, scaling would magnify, so a constant is added. */
  private static final double ONE_SIGNED = 0.5;

  private final List<Field> fields;
  private final double[] targets;

  /** Takes the integrals of a first state. */
  Conservation(Domain domain, double[][] state) {
    fields = domain.workspace().problem().fields();
    targets = new double[fields.size()];
    Arrays.setAll(
        targets,
        field -> fields.get(field).conserved() ? domain.quadrature().integral(state[field]) : 0);
  }

  Conservation(List<Field> fields, Archive archive) {
    this.fields = fields;
    targets = archive.doubles("integrals");
  }

  void correct(Domain domain, double[][] state) {
    for (int field = 0; field < state.length; field++) {
      if (fields.get(field).conserved()) {
        correct(domain, field, state[field]);
      }
    }
  }

  private void correct(Domain domain, int field, double[] values) {
    Quadrature quadrature = domain.quadrature();
    double integral = quadrature.integral(values);
    double size = quadrature.integralOfSize(values);
    double missing = targets[field] - integral;
    boolean scales = Math.abs(integral) > ONE_SIGNED * size && targets[field] / integral > 0;
    double factor = scales ? targets[field] / integral : 1;
    double shift = scales ? 0 : missing / quadrature.integralOfOne();
    for (int node = 0; node < values.length; node++) {
      values[node] = factor * values[node] + shift;
    }
    domain
        .workspace()
        .ledger()
        .corrected(fields.get(field).name(), size > 0 ? Math.abs(missing) / size : 0);
  }

  void save(Archive archive) {
    archive.put("integrals", targets);
  }
}
