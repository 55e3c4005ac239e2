package io.gridhull.cli;

import io.gridhull.internal.mip.MipReport;
import io.gridhull.internal.mip.RootBound;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table that {@code compare} prints, with a column for each formulation. */
final class Comparison {
  /** One formulation's root bound, and its solve. */
  record Trial(
      String name, RootBound root, MipReport report, double cost, double bound, double seconds) {}

  private final List<Trial> trials;
  private final double hull;
  private final boolean hullConverged;
  private final double best;
  private final TextTable table = new TextTable();

  Comparison(List<Trial> trials, double hull, boolean hullConverged) {
    this.trials = trials;
    this.hull = hull;
    this.hullConverged = hullConverged;
    best = trials.stream().mapToDouble(Trial::cost).min().orElse(Double.POSITIVE_INFINITY);
    row("", Trial::name);
    row("Rows", t -> count(t.root().size().rows()));
    row("Columns", t -> count(t.root().size().columns()));
    row("Integer columns", t -> count(t.root().size().integers()));
    row("Nonzeros", t -> count(t.root().size().nonzeros()));
    row(
        "Root bound ($)",
        t -> Terminal.dollars(t.root().dollars()) + (t.root().converged() ? "" : "*"));
    row("Root gap", t -> Terminal.percent(gap(best, t.root().dollars())));
    row("Gap closed", t -> closed(t, best));
    row("Way to the hull closed", t -> closed(t, hull));
    row(
        "Cuts",
        t -> count(t.report().cuts().values().stream().mapToLong(Integer::longValue).sum()));
    var families =
        trials.stream()
            .map(t -> t.report().cuts().keySet())
            .flatMap(Collection::stream)
            .collect(Collectors.toCollection(TreeSet::new));
    families.forEach(
        family -> row("  " + family, t -> count(t.report().cuts().getOrDefault(family, 0))));
    row("Nodes", t -> count(t.report().nodes()));
    row("Cost ($)", t -> Terminal.dollars(t.cost()));
    row("Final gap", t -> Terminal.percent(gap(t.cost(), t.bound())));
    row("Time (s)", t -> Terminal.format("%.1f", t.seconds()));
  }

  private void row(String label, Function<Trial, String> cell) {
    table.add(Stream.concat(Stream.of(label), trials.stream().map(cell)).toList());
  }

  private static String count(long number) {
    return Terminal.format("%,d", number);
  }

  private static double gap(double cost, double bound) {
    return cost == bound && cost == 0 ? 0 : Math.max(0, cost - bound) / Math.abs(cost);
  }

  /** Returns how far a root bound has come from the first formulation's towards a goal. */
  private String closed(Trial trial, double goal) {
    double first = trials.get(0).root().dollars();
    double share = (trial.root().dollars() - first) / (goal - first);
    return Double.isFinite(share) && Double.isFinite(goal) && goal - first > 1e-7 * Math.abs(goal)
        ? Terminal.format("%.1f%%", 100 * share)
        : "-";
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(table.lines());
    lines.add("");
    lines.add("Convex-hull bound ($): " + Terminal.dollars(hull) + (hullConverged ? "" : "*"));
    if (!hullConverged || trials.stream().anyMatch(trial -> !trial.root().converged())) {
      lines.add("* The rounds were cut short; the bound is valid but may rise further.");
    }
    return lines;
  }
}
