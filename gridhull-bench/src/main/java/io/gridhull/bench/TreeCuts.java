package io.gridhull.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridhull.Formulation;
import io.gridhull.Gridhull;
import io.gridhull.Method;
import io.gridhull.Result;
import io.gridhull.SolveOptions;
import io.gridhull.bench.TreeRecipe.Assumption;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures how much of the root gap the cuts close on the trees of a {@link TreeRecipe}. */
@Command(name = "tree-cuts", description = "Prints a Markdown table of mean root gaps on trees.")
@SuppressWarnings("NullAway.Init")
public final class TreeCuts implements Callable<Integer> {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String SYSTEM = "cases/ieee118/regulation-load100.json.gz";

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "DATA", description = "The folder with " + SYSTEM + ".")
  Path data;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "ROW",
      description = "none, or any of wide_load, slow_ramps and dear_reserve, joined by +.")
  List<String> rows;

  @Option(names = "--units", description = "Default: 15.")
  int units = 15;

  @Option(names = "--branches", description = "At each node (default: 2).")
  int branches = 2;

  @Option(names = "--steps", description = "Default: 4.")
  int steps = 4;

  @Option(names = "--seeds", description = "Trees in each row (default: 3).")
  int seeds = 3;

  @Option(names = "--time-limit", description = "Seconds for each best cost (default: 60).")
  int limitSeconds = 60;

  @Option(names = "--work", description = "Where the cases are written (default: target/trees).")
  Path work = Path.of("target", "trees");

  TreeCuts() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new TreeCuts()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    ObjectNode system = system();
    List<TreeRecipe> recipes = rows.stream().map(this::recipe).toList();
    Files.createDirectories(work);
    var out = spec.commandLine().getOut();
    out.println(
        "| From the paper | Pairwise | Basic | Tight | Strong | Left by the search | Penalties"
            + " | Closed of pairwise | Closed of basic |");
    out.println("|---|" + "--:|".repeat(8));
    for (int r = 0; r < rows.size(); r++) {
      double[] mean = new double[6];
      for (int seed = 1; seed <= seeds; seed++) {
        double[] gaps = gaps(recipes.get(r).tree(system, seed), rows.get(r) + "-" + seed);
        Arrays.setAll(mean, i -> mean[i] + gaps[i] / seeds);
      }
      out.printf(
          Locale.ROOT,
          "| %s | %s | %.0f%% | %.0f%% |%n",
          rows.get(r),
          Arrays.stream(mean)
              .mapToObj(gap -> String.format(Locale.ROOT, "%.3f%%", 100 * gap))
              .collect(Collectors.joining(" | ")),
          100 * (1 - mean[3] / mean[0]),
          100 * (1 - mean[3] / mean[1]));
      out.flush();
    }
    return 0;
  }

  private ObjectNode system() throws IOException {
    Path file = data.resolve(SYSTEM);
    if (!Files.isRegularFile(file)) {
      throw new ParameterException(spec.commandLine(), file + " is missing; name the data folder.");
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return (ObjectNode) JSON.readTree(in);
    }
  }

  private TreeRecipe recipe(String row) {
    try {
      Set<Assumption> taken =
          Arrays.stream(row.toUpperCase(Locale.ROOT).split("\\+", -1))
              .filter(word -> !word.equals("NONE"))
              .map(Assumption::valueOf)
              .collect(Collectors.toSet());
      return new TreeRecipe(units, branches, steps, taken);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "No row is named " + row + ".", e);
    }
  }

  /** Returns how far below the best cost each bound lies, and then the share of penalties. */
  private double[] gaps(ObjectNode tree, String name) throws IOException {
    Case timed = save(tree, name);
    for (JsonNode unit : tree.path("Generators")) {
      ((ObjectNode) unit)
          .put("Minimum uptime (h)", 1)
          .put("Minimum downtime (h)", 1)
          .putArray("Startup delays (h)")
          .add(1);
    }
    Scenarios timeless = Scenarios.of(save(tree, name + "-timeless"));
    SolveOptions.Builder options = SolveOptions.builder().threads(1).method(Method.MIP).gap(1e-5);
    double[] bounds = {PairwiseBound.of(timeless, timed.thermalUnits()), 0, 0, 0, 0, 0};
    int column = 1;
    for (var form : List.of(Formulation.BASIC, Formulation.TIGHT, Formulation.STRONG)) {
      bounds[column++] =
          Gridhull.bound(Scenarios.of(timed), form, options.build()).cost().orElseThrow();
    }
    Result best =
        Gridhull.solve(timed, options.timeLimit(Duration.ofSeconds(limitSeconds)).build());
    bounds[column] = best.bound().orElseThrow();
    double cost = best.cost().orElseThrow();
    Audit audit = new Verifier(Scenarios.of(timed)).check(best.schedules());
    bounds[column + 1] = cost - audit.cost(CostKind.SHEDDING) - audit.cost(CostKind.SHORTFALL);
    return Arrays.stream(bounds).map(bound -> 1 - bound / cost).toArray();
  }

  private Case save(ObjectNode tree, String name) throws IOException {
    Path file = work.resolve(name + ".json");
    JSON.writeValue(file.toFile(), tree);
    return Gridhull.read(file);
  }
}
