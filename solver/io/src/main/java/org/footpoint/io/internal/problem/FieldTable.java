package org.footpoint.io.internal.problem;

import java.util.List;
import org.footpoint.error.InputException;
import org.footpoint.io.internal.expression.Language;
import org.footpoint.io.internal.expression.Source;
import org.footpoint.model.Boundary;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;

/** Reads [fields.NAME]. */
final class FieldTable {
  private FieldTable() {}

  static Field read(String name, Table table) {
    Language language = table.language();
    if (!table.has("equation")) {
      throw InputException.at(
          "fields." + name,
          String.format(
              "the field '%1$s' has no equation; add one, such as equation = \"dt(%1$s) ="
                  + " lap(%1$s)\", or make '%1$s' a parameter",
              name));
    }
    Field field = language.equation(name, table.expression("equation"));
    if (table.has("initial")) {
      field = field.withInitial(language.known(table.expression("initial")));
    }
    if (table.has("exact")) {
      field = field.withExact(language.known(table.expression("exact")));
    }
    if (field.evolves() && field.initial().isEmpty()) {
      throw InputException.at(
          "fields." + name, "the field '" + name + "' has no first values; add initial or exact");
    }
    field = field.withConserved(table.flag("conserve", false));
    field = field.withDiluted(table.flag("dilution", true));
    if (table.isTable("boundary")) {
      return field.withBoundary(boundary(table.table("boundary").allow(Keys.BOUNDARY)));
    }
    if (table.has("boundary") && !table.required("boundary").equals("neumann")) {
      throw table.error(
          "boundary",
          "must be \"neumann\", { dirichlet = \"...\" }, { neumann = \"...\" } or"
              + " { robin = [\"a\", \"b\"] }");
    }
    table.resolve("boundary", "neumann");
    return field;
  }

  private static Boundary boundary(Table table) {
    Language language = table.language();
    String kind = table.oneOf(Keys.BOUNDARY);
    if (kind.equals("robin")) {
      List<Source> parts = table.expressions(kind, 2, 2);
      return Boundary.robin(language.known(parts.get(0)), language.known(parts.get(1)));
    }
    Formula value = language.known(table.expression(kind));
    return kind.equals("dirichlet") ? Boundary.dirichlet(value) : Boundary.neumann(value);
  }
}
