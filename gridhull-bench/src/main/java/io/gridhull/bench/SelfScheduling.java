package io.gridhull.bench;

import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.market.MarketSearch;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Times self-scheduling within one process, since it takes less than the start of a JVM. A time
 * covers the search and the verification of its schedule, and is the median of warm runs.
 */
@Command(
    name = "self-scheduling",
    description = "Prints a Markdown table of self-scheduling times.")
@SuppressWarnings("NullAway.Init")
public final class SelfScheduling implements Callable<Integer> {
  private static final int TREE_NODES = 100_000;
  private static final int BRANCHES = 100;
  private static final int RUNS = 15;

  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "CASE",
      description = "One unit with constant limits and a Market section of energy prices.")
  List<Path> files;

  @Option(
      names = "--mip-limit",
      paramLabel = "SECONDS",
      description = "For the tight MIP on HiGHS, to a gap of 0.01%%; 0 skips it (default: 600).")
  double mipLimitSeconds = 600;

  SelfScheduling() {}

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new SelfScheduling()).execute(arguments));
  }

  @Override
  public Integer call() {
    var out = spec.commandLine().getOut();
    out.println(
        "| File | Steps | Piecewise (ms) | Quadratic (ms) | Ten times the steps (ms)"
            + " | Binary tree (ms) | Fan (ms) | MIP (s) | Speed-up |");
    out.println("|---|" + "--:|".repeat(8));
    for (Path file : files) {
      out.println(row(file));
      out.flush();
    }
    return 0;
  }

  private String row(Path file) {
    Case market = CaseReader.read(file);
    int steps = market.horizon().steps();
    double minutes = market.horizon().stepMinutes();
    medianMillis(market, 3 * RUNS);
    double millis = medianMillis(market, RUNS);
    return String.format(
        Locale.ROOT,
        "| %s | %,d | %.1f | %.1f | %.1f | %.0f | %.0f | %s |",
        file.getFileName(),
        steps,
        millis,
        medianMillis(withQuadraticCost(market), RUNS),
        medianMillis(repeated(market, Horizon.chain(10 * steps, minutes)), RUNS),
        medianMillis(repeated(market, binaryTree(minutes)), 3),
        medianMillis(repeated(market, fan(minutes)), 3),
        mipLimitSeconds > 0 ? againstMip(market, millis) : "- | -");
  }

  private static Incumbent incumbent(Scenarios problem, double gap) {
    return new Incumbent(new Verifier(problem)::appraise, gap, (bound, cost) -> {});
  }

  private static Incumbent solve(Scenarios problem) {
    Incumbent found = incumbent(problem, 0);
    MarketSearch.solve(problem, new MipPlan(), found, Deadline.none());
    if (!found.isSettled()) {
      throw new IllegalStateException("The schedule is not proven optimal.");
    }
    return found;
  }

  private static double medianMillis(Case market, int runs) {
    double[] millis = new double[runs];
    for (int run = 0; run < runs; run++) {
      Deadline clock = Deadline.none();
      solve(Scenarios.of(market));
      millis[run] = 1000 * clock.elapsedSeconds();
    }
    Arrays.sort(millis);
    return millis[runs / 2];
  }

  private String againstMip(Case market, double millis) {
    Scenarios problem = Scenarios.of(market);
    Incumbent found = incumbent(problem, 1e-4);
    var deadline = new Deadline(mipLimitSeconds, () -> false);
    MipSearch.solve(problem, new MipPlan(), found, deadline);
    double seconds = deadline.elapsedSeconds();
    double exact = solve(problem).cost();
    double slack = 1e-6 * Math.abs(exact);
    if (exact < found.bound() - slack || exact > found.cost() + slack) {
      throw new IllegalStateException("The MIP contradicts the optimum of " + exact + ".");
    }
    String prefix = found.isSettled() ? "" : "over ";
    return String.format(
        Locale.ROOT, "%s%.1f | %s%,.0f", prefix, seconds, prefix, 1000 * seconds / millis);
  }

  /** Replaces the cost by the parabola through its two ends and its middle. */
  private static Case withQuadraticCost(Case market) {
    ThermalUnit unit = market.thermalUnits().get(0);
    CostCurve curve = unit.curve(0);
    double low = curve.minMw();
    double high = curve.maxMw();
    double sag = (curve.costAt(low) + curve.costAt(high)) / 2 - curve.costAt((low + high) / 2);
    double a = Math.max(0, 4 * sag / Math.pow(high - low, 2));
    double b = (curve.costAt(high) - curve.costAt(low)) / (high - low) - a * (high + low);
    double c = curve.costAt(low) - (b + a * low) * low;
    CostCurve parabola = CostCurve.quadratic(low, high, c, b, a);
    return market.toBuilder()
        .thermalUnits(List.of(unit.toBuilder().curve(parabola).build()))
        .build();
  }

  /** Returns the unit on another horizon, whose nodes take the prices in turn. */
  private static Case repeated(Case market, Horizon horizon) {
    Series price = market.marketPrice().orElseThrow();
    double[] prices = new double[horizon.nodes()];
    Arrays.setAll(prices, n -> price.at(n % price.size()));
    return Case.builder(horizon)
        .thermalUnits(market.thermalUnits())
        .marketPrice(Series.of(prices))
        .build();
  }

  /** Returns the smallest full binary tree of at least {@link #TREE_NODES} nodes. */
  private static Horizon binaryTree(double minutes) {
    int nodes = 2 * Integer.highestOneBit(TREE_NODES) - 1;
    return Horizon.tree(
        IntStream.range(0, nodes).map(n -> (n + 1) / 2 - 1).toArray(),
        IntStream.range(0, nodes).mapToDouble(n -> n == 0 ? 1 : 0.5).toArray(),
        minutes);
  }

  /** Returns a root with {@link #BRANCHES} long branches. */
  private static Horizon fan(double minutes) {
    int length = TREE_NODES / BRANCHES;
    return Horizon.tree(
        IntStream.rangeClosed(0, TREE_NODES).map(n -> n % length == 1 ? 0 : n - 1).toArray(),
        IntStream.rangeClosed(0, TREE_NODES)
            .mapToDouble(n -> n % length == 1 ? 1.0 / BRANCHES : 1)
            .toArray(),
        minutes);
  }
}
