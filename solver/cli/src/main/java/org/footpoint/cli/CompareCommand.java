package org.footpoint.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.io.internal.expression.Spelling;
import org.footpoint.io.internal.files.Folders;
import org.footpoint.io.internal.study.TextTable;
import org.footpoint.model.Backend;
import org.footpoint.model.Method;
import org.footpoint.model.Problem;
import org.footpoint.model.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "compare", description = "Run solver variants side by side.")
final class CompareCommand implements Runnable {
  private record Variant(Method method, Backend backend) {
    @Override
    public String toString() {
      return method + " with " + backend;
    }
  }

  @Spec private CommandSpec spec;
  @Mixin private CaseOptions options;

  @Option(
      names = "--backends",
      paramLabel = "NAME",
      split = ",",
      description = "Default: all of them, or with --methods the problem's own.")
  private List<String> backends = new ArrayList<>();

  @Option(
      names = "--methods",
      paramLabel = "NAME",
      split = ",",
      description = "Default: the problem's own.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--no-spqr",
      description = "Measure differences from the first variant, and spare the run with SPQR.")
  private boolean noSpqr;

  @Option(names = "--out", paramLabel = "DIR", description = "Also write DIR/comparison.csv.")
  private @Nullable Path out;

  @Option(names = "--quiet", description = "Show no progress.")
  private boolean quiet;

  @Override
  public void run() {
    Problem problem = options.problemWithFields(options.load());
    Set<Variant> variants = variants(problem.solver());
    if (out != null) {
      Folders.create(out);
    }
    Progress progress = new Progress(spec.commandLine().getErr(), quiet);
    Map<Variant, Measurement> rows = new LinkedHashMap<>();
    try (VariantProcess process = new VariantProcess(options.arguments())) {
      for (Variant variant : variants) {
        progress.note("running " + variant);
        rows.put(variant, process.measure(variant.method(), variant.backend()));
      }
    }
    rows.values().stream()
        .flatMap(row -> row.warnings().stream())
        .distinct()
        .forEach(progress::warned);

    PrintWriter printer = spec.commandLine().getOut();
    TextTable table = table(rows);
    table.print(printer);
    if (out != null) {
      table.write(out.resolve("comparison.csv"));
    }
    Optional<Variant> reference =
        rows.entrySet().stream()
            .filter(row -> row.getValue().status() == Measurement.Status.DONE)
            .map(Map.Entry::getKey)
            .findFirst();
    if (reference.isEmpty()) {
      if (rows.values().stream().allMatch(row -> row.status() == Measurement.Status.REFUSED)) {
        throw new InputException("every variant refused the problem");
      }
      throw new RunException("no variant solved the problem");
    }
    printer.println("Times are in seconds. Differences are from " + reference.get() + ".");
  }

  private Set<Variant> variants(Solver own) {
    List<Backend> all = Stream.of(Backend.values()).filter(b -> b != Backend.AUTO).toList();
    List<Backend> chosen =
        named(
            "backend",
            backends,
            Backend.values(),
            methods.isEmpty() ? all : List.of(own.backend()));
    Set<Variant> variants = new LinkedHashSet<>();
    if (!noSpqr) {
      variants.add(new Variant(Method.LEAST_SQUARES, Backend.SPQR));
    }
    for (Method method : named("method", methods, Method.values(), List.of(own.method()))) {
      chosen.forEach(backend -> variants.add(new Variant(method, backend)));
    }
    return variants;
  }

  private static <T> List<T> named(String kind, List<String> names, T[] all, List<T> fallback) {
    List<String> known = Stream.of(all).map(Object::toString).toList();
    List<T> chosen = new ArrayList<>();
    for (String name : names) {
      int index = known.indexOf(name.strip());
      if (index < 0) {
        throw new InputException(
            "unknown " + kind + " '" + name + "'" + Spelling.suggestionOrChoices(name, known));
      }
      chosen.add(all[index]);
    }
    return chosen.isEmpty() ? fallback : chosen;
  }

  private static TextTable table(Map<Variant, Measurement> rows) {
    TextTable table = new TextTable().row().text("method", "backend");
    for (Measurement.Figure figure : Measurement.Figure.values()) {
      table.text(figure.heading());
    }
    table.text("status");
    rows.forEach(
        (variant, row) -> {
          String backend = variant.backend().toString();
          boolean asAsked = row.backend().isEmpty() || row.backend().equals(backend);
          table.row().text(variant.method().toString());
          table.text(asAsked ? backend : backend + ":" + row.backend());
          for (Measurement.Figure figure : Measurement.Figure.values()) {
            table.number(figure.format(), row.figures().getOrDefault(figure, Double.NaN));
          }
          String status = row.status().name().toLowerCase(Locale.ROOT);
          table.text(row.reason().isEmpty() ? status : status + ": " + row.reason());
        });
    return table;
  }
}
