package org.footpoint.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.footpoint.model.ErrorEstimate;
import org.footpoint.model.Frame;
import org.footpoint.model.Result;
import org.footpoint.model.Spectrum;
import org.jspecify.annotations.Nullable;

/** The last lines of a run: what it found, and how to look at it. */
final class ResultPrinter {
  private ResultPrinter() {}

  static void printFields(PrintWriter out, Result result) {
    Frame frame = result.frame();
    for (String field : frame.fields()) {
      StringBuilder line = new StringBuilder(field);
      ErrorEstimate estimate = result.report().estimates().get(field);
      double size = Math.max(frame.max(field), -frame.min(field));
      double doubt = doubt(estimate, size);
      // Errors of both signs cancel in an integral, so it gets one more digit.
      line.append(": min ").append(Numbers.within(frame.min(field), doubt));
      line.append(", max ").append(Numbers.within(frame.max(field), doubt));
      line.append(", integral ")
          .append(Numbers.within(frame.integral(field), doubt * frame.area() / 10));
      Double correction = result.report().corrections().get(field);
      if (correction != null) {
        line.append(" (held by corrections of ").append(Numbers.rounded(correction, 3)).append(')');
      }
      OptionalDouble error = frame.error(field);
      if (error.isPresent()) {
        line.append(", error ").append(Numbers.rounded(error.getAsDouble(), 4));
      }
      out.println(line);
    }
    for (Map<String, Double> numbers : List.of(frame.scalars(), frame.measures())) {
      numbers.forEach(
          (name, value) -> {
            double doubt = doubt(result.report().estimates().get(name), Math.abs(value));
            out.println(
                name
                    + ": "
                    + Numbers.within(
                        value, Math.max(doubt, doubt > 0 ? 1e-8 * Math.abs(value) : 0)));
          });
    }
    List<String> errors = new ArrayList<>();
    result
        .report()
        .estimates()
        .forEach(
            (field, estimate) ->
                errors.add(
                    Numbers.rounded(estimate.error(), 2)
                        + (estimate.global() ? " in " : " in resolving the pattern of ")
                        + field
                        + (estimate.decay() > 1 ? " (of a hundredth of its peak)" : "")));
    if (!errors.isEmpty()) {
      out.println("estimated error: " + String.join(", ", errors));
    }
  }

  /** The absolute error. However large it is, a value keeps a digit, and is not shown as 0. */
  private static double doubt(@Nullable ErrorEstimate estimate, double size) {
    return estimate == null ? 0 : Math.min(estimate.error() * estimate.decay(), 0.1) * size;
  }

  static void printEigenvalues(PrintWriter out, Spectrum spectrum) {
    List<Double> values = spectrum.eigenvalues();
    List<ErrorEstimate> estimates = List.copyOf(spectrum.report().estimates().values());
    out.println("mode  eigenvalue");
    double least = 1e-6 * values.get(values.size() - 1);
    double firstPositive = values.stream().filter(value -> value > least).findFirst().orElse(1.0);
    for (int k = 0; k < values.size(); k++) {
      double size = Math.max(Math.abs(values.get(k)), firstPositive);
      String value =
          estimates.isEmpty()
              ? Numbers.rounded(values.get(k), 7)
              : Numbers.within(values.get(k), doubt(estimates.get(k), size));
      out.printf(Locale.ROOT, "%-5d %s%n", k, value);
    }
    estimates.stream()
        .mapToDouble(ErrorEstimate::error)
        .max()
        .ifPresent(worst -> out.println("estimated error: up to " + Numbers.rounded(worst, 2)));
  }

  static void printFiles(PrintWriter out, List<Path> files) {
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      String label =
          switch (name) {
            case "preview.png" -> "picture:";
            case "animation.gif" -> "film:";
            case "view.html" -> "browser:";
            case "result.pvd" -> "ParaView:";
            case "history.csv" -> "history:";
            case "summary.json" -> "summary:";
            default -> "values:";
          };
      out.printf(Locale.ROOT, "%-10s %s%n", label, file);
    }
  }
}
