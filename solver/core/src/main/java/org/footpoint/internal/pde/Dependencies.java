package org.footpoint.internal.pde;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.footpoint.model.Boundary;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;

/** What formulas read, through any derivatives. */
public final class Dependencies {
  private Dependencies() {}

  /** The quantities, other than derivatives, that a formula reads at any depth. */
  public static Set<Quantity> leavesOf(Formula formula) {
    Set<Quantity> leaves = new LinkedHashSet<>();
    for (Quantity input : formula.inputs()) {
      List<Formula> operands = operandsOf(input);
      if (operands.isEmpty()) {
        leaves.add(input);
      }
      operands.forEach(operand -> leaves.addAll(leavesOf(operand)));
    }
    return leaves;
  }

  /** The formulas inside a quantity; the one that is differentiated comes first. */
  static List<Formula> operandsOf(Quantity quantity) {
    if (quantity instanceof Quantity.Derivative derivative) {
      return List.of(derivative.of());
    } else if (quantity instanceof Quantity.Laplacian laplacian) {
      return List.of(laplacian.of());
    } else if (quantity instanceof Quantity.Diffusion diffusion) {
      return List.of(diffusion.of(), diffusion.coefficient());
    } else if (quantity instanceof Quantity.Advection advection) {
      return List.of(advection.of(), advection.x(), advection.y(), advection.z());
    }
    return List.of();
  }

  /** The fields that a formula reads. */
  public static Set<String> fieldsOf(Formula formula) {
    Set<String> fields = new LinkedHashSet<>();
    for (Quantity leaf : leavesOf(formula)) {
      if (leaf instanceof Quantity.Value value) {
        fields.add(value.field());
      }
    }
    return fields;
  }

  /** Whether a formula can change while the surface stands still. */
  static boolean varies(Formula formula) {
    return leavesOf(formula).stream()
        .anyMatch(leaf -> leaf instanceof Quantity.Time || leaf instanceof Quantity.Value);
  }

  /** The formulas in a field's matrix. */
  static List<Formula> coefficientsOf(Field field) {
    List<Formula> formulas = new ArrayList<>();
    field.ownWeight().ifPresent(formulas::add);
    field.boundary().flatMap(Boundary::weight).ifPresent(formulas::add);
    for (Field.Diffusion term : field.diffusion()) {
      formulas.add(term.factor());
      formulas.add(term.coefficient());
    }
    return formulas;
  }

  /** All the formulas in a field's equation and its condition on the edge. */
  static List<Formula> formulasOf(Field field) {
    List<Formula> formulas = coefficientsOf(field);
    field.source().ifPresent(formulas::add);
    field.boundary().map(Boundary::value).ifPresent(formulas::add);
    return formulas;
  }
}
