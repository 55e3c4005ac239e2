package io.gridhull.internal.tree;

import io.gridhull.InputException;
import io.gridhull.internal.io.CaseDocument;
import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Gives an ordinary case a scenario tree, in one of two ways, and writes the new case file. */
public final class TreeMaker {
  private final CaseDocument document;
  private final Horizon horizon;
  private final List<Uncertainty> varied;
  private final List<String> warnings;

  /**
   * Reads the case.
   *
   * @param names what varies: {@code load}, {@code price} or profiled units; if empty, the load, or
   *     the price of a case with a market
   */
  public TreeMaker(CaseQuery query, List<String> names) {
    Path caseFile = query.files().get(0);
    document = CaseDocument.read(query);
    Case system = document.system();
    horizon = system.horizon();
    warnings = new ArrayList<>(system.warnings());
    if (!horizon.isChain() || horizon.steps() == 1) {
      String problem =
          horizon.isChain()
              ? "it has one step, so it cannot branch"
              : "it has a scenario tree already";
      throw new InputException(
          Text.printable(
              caseFile + ": " + problem + "; give an ordinary case of two steps or more."));
    }
    varied =
        (names.isEmpty() ? List.of(Uncertainty.defaultName(system)) : names)
            .stream().distinct().map(name -> Uncertainty.named(name, document)).toList();
  }

  /**
   * Builds a regular tree, on which each varied series has an independent forecast error.
   *
   * @param pattern the number of ways at each branching
   * @param firstSteps the step, counted from 1, at which each branching shows; empty to spread them
   * @param error the standard deviation in the last step, as a share of the forecast
   */
  public Horizon branch(List<Integer> pattern, List<Integer> firstSteps, double error, long seed) {
    if (!(error >= 0 && error <= 1)) {
      throw new InputException(
          "--error is " + Text.number(error) + "; use a share from 0 to 1, such as 0.05 for 5%.");
    }
    var branching = new Branching(pattern, firstSteps, horizon.steps());
    checkSize(branching.nodes());
    Horizon tree = branching.tree(horizon.stepMinutes());
    document.setTree(tree);
    var random = new Random(seed);
    boolean clipped = false;
    for (Uncertainty series : varied) {
      double[] forecast = IntStream.range(0, tree.steps()).mapToDouble(series::forecast).toArray();
      double[] errors = ForecastError.sample(tree, error, random);
      clipped |= Arrays.stream(errors).anyMatch(share -> share < -1);
      double[] values = new double[errors.length];
      Arrays.setAll(values, n -> forecast[tree.step(n)] * Math.max(0, 1 + errors[n]));
      series.set(tree, values);
    }
    if (clipped) {
      warnings.add("Some errors are below -100% and are cut there, which raises the mean.");
    }
    return tree;
  }

  /** Builds a tree of so many scenarios from a CSV file of paths of the one varied series. */
  public Horizon reduce(Path pathFile, int scenarios) {
    if (scenarios < 1) {
      throw new InputException("--scenarios is " + scenarios + "; use 1 or more.");
    }
    if (varied.size() > 1) {
      throw new InputException("A file of paths holds one series; give --vary once.");
    }
    double[][] paths = PathFile.read(pathFile, horizon.steps());
    var reduction = new PathReduction(paths, scenarios);
    double[] values = reduction.values();
    checkSize(BigInteger.valueOf(values.length));
    Horizon tree = reduction.tree(horizon.stepMinutes());
    if (scenarios(tree) < scenarios) {
      warnings.add(
          "The %d paths make only %d different scenarios, not %d."
              .formatted(paths[0].length, scenarios(tree), scenarios));
    }
    document.setTree(tree);
    varied.get(0).set(tree, values);
    return tree;
  }

  public static long scenarios(Horizon tree) {
    return IntStream.range(0, tree.nodes()).filter(n -> tree.childCount(n) == 0).count();
  }

  private void checkSize(BigInteger nodes) {
    long most =
        Math.min(Limits.NODES, Limits.OBJECT_NODES / Math.max(1, objects(document.system())));
    if (nodes.compareTo(BigInteger.valueOf(most)) > 0) {
      String size =
          nodes.bitLength() < Long.SIZE
              ? nodes.toString()
              : String.format(Locale.ROOT, "%.1e", new BigDecimal(nodes));
      throw new InputException(
          "The tree would have %s nodes, and the limit for this case is %d; branch less, or later."
              .formatted(size, most));
    }
  }

  private static int objects(Case system) {
    return system.thermalUnits().size()
        + system.profiledUnits().size()
        + system.combinedCyclePlants().size()
        + system.storageUnits().size()
        + system.priceSensitiveLoads().size()
        + system.buses().size()
        + system.lines().size()
        + system.reserves().size();
  }

  /** Returns what was changed or doubted, from reading the case onwards. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void writeTo(Writer out) throws IOException {
    document.writeTo(out);
  }
}
