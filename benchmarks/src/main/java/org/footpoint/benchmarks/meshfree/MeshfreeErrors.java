package org.footpoint.benchmarks.meshfree;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.footpoint.Footpoint;
import org.footpoint.error.UnsuitableSurfaceException;
import org.footpoint.geometry.Mesh;
import org.footpoint.geometry.Surface;
import org.footpoint.io.ProblemFile;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Grid;
import org.footpoint.model.Method;
import org.footpoint.model.Problem;
import org.footpoint.model.Report;
import org.footpoint.model.Result;
import org.footpoint.model.Solver;
import org.footpoint.model.Spectrum;
import org.footpoint.model.Time;

/**
 * Reruns the errors in the manual's page on the meshfree method. The arguments, if any, are the
 * backends to use. FOOTPOINT_DATA names the folder that holds meshes/.
 */
public final class MeshfreeErrors {
  private static final List<String> BACKENDS = List.of("spqr", "umfpack", "java-direct", "java");
  private static final List<String> MESHES =
      List.of("bob.obj", "bumpy_torus.ply", "spot_quads.obj", "pig.ply", "fandisk.obj");

  private static final String HEAT =
      """
      fields.u = { equation = "dt(u) = lap(u)", exact = "exp(-6*t)*x*y" }
      grid = { spacing = 0.1, degree = 4 }
      time = { end = 0.1, step = 0.005, scheme = "bdf4" }
      solver = { method = "meshfree", estimate = false }
      """;

  private MeshfreeErrors() {}

  /** Prints a Markdown table. */
  public static void main(String[] args) {
    System.out.println("| case | backend | points | error |\n|---|---|---|---|");
    for (String backend : args.length > 0 ? List.of(args) : BACKENDS) {
      String file = "benchmarks/cases/bump.toml";
      for (int degree : new int[] {3, 4, 6}) {
        run(file, backend, 0.1, degree, "bdf4", 1.0 / 160);
      }
      run(file, backend, 0.05, 4, "bdf4", 1.0 / 160);
      for (int degree : new int[] {6, 8}) {
        run("benchmarks/cases/spike_meshfree.toml", backend, 0.02, degree, "bdf5", 1.0 / 400);
      }
      run("examples/oscillating_ellipsoid.toml", backend, 0.1, 4, "bdf3", 0.01);
      compareEigenvalues(backend);
    }
    run("examples/expanding_circle.toml", "auto", 0.0125, 4, "bdf3", 4 * 0.0125 * 0.0125);
    run("examples/oscillating_ellipsoid.toml", "auto", 0.05, 4, "bdf3", 2 * 0.05 * 0.05);
    print("heat on 20,000 random points", ProblemFile.parse(HEAT, randomSphere()).problem());
    String data = System.getenv("FOOTPOINT_DATA");
    if (data == null) {
      System.err.println("FOOTPOINT_DATA is not set, so the meshes are left out");
    } else {
      MESHES.forEach(name -> compareWithElements(Path.of(data, "meshes", name)));
    }
  }

  private static void run(
      String file, String backend, double spacing, int degree, String scheme, double step) {
    List<String> settings =
        List.of(
            "solver.method=meshfree",
            "solver.estimate=false",
            "solver.tolerance=1e-5",
            "solver.backend=" + backend,
            "grid.spacing=" + spacing,
            "grid.degree=" + degree,
            "time.scheme=" + scheme,
            "time.step=" + step,
            "time.start=exact");
    print(
        Path.of(file).getFileName() + ", Δx = " + spacing + ", p = " + degree + ", " + scheme,
        ProblemFile.read(Path.of(file), settings).problem());
  }

  /** Seven eigenvalues of a flat ellipsoid, against elements of degree 6. */
  private static void compareEigenvalues(String backend) {
    String text =
        """
        surface = { shape = "ellipsoid", axes = [1.5, 1, 0.45] }
        grid = { spacing = %s, degree = %d }
        solver = { method = "%s", backend = "%s", estimate = false }
        """;
    Function<String, Spectrum> solve =
        given -> Footpoint.eigen(ProblemFile.parse(given, null).problem(), 8);
    Spectrum points = solve.apply(text.formatted("0.11", 4, "meshfree", backend));
    List<Double> right = solve.apply(text.formatted("0.4", 6, "fem", "auto")).eigenvalues();
    double error =
        IntStream.range(1, right.size())
            .mapToDouble(k -> Math.abs(points.eigenvalues().get(k) / right.get(k) - 1))
            .max()
            .orElseThrow();
    print("eigenvalues of an ellipsoid, Δx = 0.11, p = 4", points.report(), error);
  }

  private static void print(String label, Problem problem) {
    Result result = Footpoint.solve(problem);
    print(label, result.report(), result.frame().error("u").orElseThrow());
  }

  private static void print(String label, Report report, double error) {
    System.out.printf(
        Locale.ROOT, "| %s | %s | %,d | %.1e |%n", label, report.backend(), report.nodes(), error);
  }

  private static Mesh randomSphere() {
    SplittableRandom random = new SplittableRandom(1);
    double[] points = new double[3 * 20_000];
    for (int at = 0; at < points.length; at += 3) {
      double z = random.nextDouble(-1, 1);
      double angle = random.nextDouble(2 * Math.PI);
      points[at] = Math.sqrt(1 - z * z) * Math.cos(angle);
      points[at + 1] = Math.sqrt(1 - z * z) * Math.sin(angle);
      points[at + 2] = z;
    }
    return Mesh.of(points, new int[0]);
  }

  /** Diffuses a wave as long as the surface, until it has lost about half its height. */
  private static void compareWithElements(Path mesh) {
    Surface surface =
        ProblemFile.read(Path.of("benchmarks/cases/bump.toml"), List.of("surface.file=" + mesh))
            .problem()
            .surface();
    double k = 2 * Math.PI / surface.bounds().longestSide();
    Field u =
        Field.evolving("u")
            .withDiffusion(1)
            .withInitial(Formula.of((x, y, z) -> Math.sin(k * x) + Math.cos(k * (y + z))));
    Function<Method, Result> solve =
        method ->
            Footpoint.solve(
                Problem.on(
                        surface, Grid.ofCells(surface, 40).withDegree(method == Method.FEM ? 3 : 4))
                    .withField(u)
                    .withTime(Time.until(0.5 / (k * k), 0.025 / (k * k)))
                    .withSolver(Solver.defaults().withMethod(method).withEstimate(false)));
    try {
      Result points = solve.apply(Method.MESHFREE);
      double[] values = points.frame().values("u");
      double[] reference = solve.apply(Method.FEM).frame().sample(points.frame().footpoints())[0];
      double misses =
          IntStream.range(0, values.length)
              .mapToDouble(i -> Math.pow(values[i] - reference[i], 2))
              .sum();
      double squares = Arrays.stream(reference).map(value -> value * value).sum();
      print(mesh.getFileName() + ", rms from fem", points.report(), Math.sqrt(misses / squares));
    } catch (UnsuitableSurfaceException refusal) {
      System.out.println("| " + mesh.getFileName() + " | | | " + refusal.getMessage() + " |");
    }
  }
}
