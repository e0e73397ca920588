import java.nio.file.Path;
import java.util.List;
import org.footpoint.Footpoint;
import org.footpoint.geometry.Surfaces;
import org.footpoint.io.Results;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Grid;
import org.footpoint.model.Problem;
import org.footpoint.model.Quantity;
import org.footpoint.model.Result;
import org.footpoint.model.Time;

/** The problem of brusselator.toml, from Java. The argument, if any, is the end time. */
final class Brusselator {
  private static final double A = 3;
  private static final double B = 10.2;

  private Brusselator() {}

  public static void main(String[] args) {
    List<String> both = List.of("u", "v");
    Field u =
        Field.evolving("u")
            .withDiffusion(3.8 / 900)
            .withSource(Formula.ofFields(both, c -> A - (B + 1) * c[0] + c[0] * c[0] * c[1]))
            .withInitial(noiseAround(A, 0));
    Field v =
        Field.evolving("v")
            .withDiffusion(10.0 / 900)
            .withSource(Formula.ofFields(both, c -> B * c[0] - c[0] * c[0] * c[1]))
            .withInitial(noiseAround(B / A, 1));
    Problem problem =
        Problem.on(Surfaces.bumpyTorus(1, 0.4, 8, 0.08), Grid.ofSpacing(0.035).withSeed(1))
            .withField(u)
            .withField(v)
            .withTime(Time.until(args.length > 0 ? Double.parseDouble(args[0]) : 8));

    Result result = Footpoint.solve(problem);

    Results.write(result, Path.of("brusselator-out"));
    System.out.println("u reaches " + result.frame().max("u"));
    System.out.println("Look at brusselator-out/preview.png");
  }

  private static Formula noiseAround(double mean, int stream) {
    return Formula.of(List.of(new Quantity.Noise(stream)), noise -> mean + 0.1 * noise[0]);
  }
}
