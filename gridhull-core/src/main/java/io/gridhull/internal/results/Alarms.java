package io.gridhull.internal.results;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.internal.verify.Wording;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The soft rules that a valid schedule breaks at a price, which a reader must not overlook. */
public final class Alarms {
  /** A run is far from its gap if it ends at this many times that, and above FAR_GAP. */
  private static final double FAR_TIMES = 3;

  private static final double FAR_GAP = 0.002;

  private static final List<CostKind> PENALTIES =
      List.of(
          CostKind.SHEDDING,
          CostKind.SHORTFALL,
          CostKind.OVERLOAD,
          CostKind.INTERFACE_OVERLOAD,
          CostKind.CONSTRAINT);

  private static final double NEGLIGIBLE_MW = 1e-3;

  private Alarms() {}

  /** Returns what makes the headline cost a poor guide, with the cause and what to try. */
  public static List<String> verdicts(SolutionSummary summary, Audit audit, double targetGap) {
    List<String> verdicts = new ArrayList<>();
    boolean far =
        !summary.status().equals("optimal")
            && summary.gap() > Math.max(FAR_GAP, FAR_TIMES * targetGap);
    boolean unproven =
        !summary.status().equals("optimal")
            && !(summary.gap() <= FAR_GAP)
            && !(summary.gap() <= FAR_TIMES * targetGap);
    if (far) {
      verdicts.add(
          ("FAR FROM THE GAP: the search ended with a gap of %s%%, so a better schedule may exist. If a time limit"
                  + " or Ctrl-C ended it, allow more time; otherwise try the other --method, or a longer --lookahead in windows.")
              .formatted(Figures.number(100 * summary.gap())));
    }
    double penalties = PENALTIES.stream().mapToDouble(audit::cost).sum();
    double gross =
        Stream.of(CostKind.values()).mapToDouble(kind -> Math.max(0, audit.cost(kind))).sum();
    if (penalties > Math.max(0.01, gross / 2)) {
      boolean avoidable = unproven && !(audit.cost() - summary.bound() < penalties / 2);
      verdicts.add(
          "MOSTLY PENALTIES: %s%% of the cost is for breaking soft rules, above all for %s. %s"
              .formatted(
                  Figures.number(Math.rint(100 * penalties / gross)),
                  Collections.max(PENALTIES, Comparator.comparingDouble(audit::cost))
                      .label()
                      .toLowerCase(Locale.ROOT),
                  avoidable
                      ? "A longer search, or a longer --lookahead in windows, may avoid them."
                      : "The bound shows that the case itself is short; check its loads, capacities, limits and penalties."));
    }
    return verdicts;
  }

  /** Returns the alarms as a paragraph of a summary, or no lines at all. */
  public static List<String> lines(Scenarios problem, List<Schedule> schedules, Audit audit) {
    List<String> alarms = of(problem, schedules, audit);
    return alarms.isEmpty()
        ? alarms
        : Stream.concat(Stream.of(""), alarms.stream().map(alarm -> "!! " + alarm)).toList();
  }

  /** Returns a sentence for each kind of soft rule that is broken. */
  public static List<String> of(Scenarios problem, List<Schedule> schedules, Audit audit) {
    var shed = new Excess(problem, "LOAD SHED", "at bus");
    var shortfall = new Excess(problem, "RESERVE SHORTFALL", "of reserve");
    var cut = new Excess(problem, "INTERFACE OVERLOAD", "on interface");
    List<String> broken = new ArrayList<>();
    var overload = new Excess(problem, "LINE OVERLOAD", "on line");
    for (int s = 0; s < schedules.size(); s++) {
      Case system = problem.cases().get(s);
      Ledger ledger = audit.ledger(s);
      for (var bus : system.buses()) {
        shed.add(s, bus.name(), schedules.get(s).get(Quantity.LOAD_SHED_MW, bus.name()));
      }
      for (var reserve : system.reserves()) {
        shortfall.add(s, reserve.name(), ledger.get(Derived.SHORTFALL_MW, reserve.name()));
      }
      for (var flow : system.interfaces()) {
        cut.add(s, flow.name(), ledger.get(Derived.INTERFACE_OVERLOAD_MW, flow.name()));
      }
      system.constraints().stream()
          .filter(
              rule ->
                  ledger
                      .get(Derived.CONSTRAINT_VIOLATION, rule.name())
                      .anyMatch(by -> by > NEGLIGIBLE_MW))
          .forEach(rule -> broken.add(rule.name()));
      for (var line : system.lines()) {
        overload.add(s, line.name(), ledger.get(Derived.OVERLOAD_MW, line.name()));
      }
    }
    return Stream.concat(
            Stream.of(shed, shortfall, overload, cut)
                .filter(tally -> !tally.steps.isEmpty())
                .map(Excess::sentence),
            broken.stream()
                .limit(1)
                .map(
                    unused ->
                        "CONSTRAINT BROKEN, at its penalty: "
                            + Text.quote(new LinkedHashSet<>(broken))))
        .toList();
  }

  private static final class Excess {
    private final Scenarios problem;
    private final String title;
    private final String place;
    private final BitSet steps = new BitSet();
    private double expectedMwh;
    private double worstMw;
    private String worst = "";

    Excess(Scenarios problem, String title, String place) {
      this.problem = problem;
      this.title = title;
      this.place = place;
    }

    void add(int scenario, String name, Series mw) {
      var horizon = problem.horizon();
      for (int n = 0; n < horizon.nodes(); n++) {
        if (mw.at(n) > NEGLIGIBLE_MW) {
          steps.set(horizon.step(n));
          double probability = problem.probability(scenario) * horizon.probability(n);
          expectedMwh += probability * mw.at(n) * horizon.stepMinutes() / 60;
          if (mw.at(n) > worstMw) {
            worstMw = mw.at(n);
            worst = "\"" + name + "\", " + Wording.when(problem, scenario, n);
          }
        }
      }
    }

    String sentence() {

      return String.format(
          Locale.ROOT,
          "%s: %,.3f MWh%s in %d of %d steps; at worst %,.3f MW %s %s",
          title,
          expectedMwh,
          Figures.isUncertain(problem) ? " expected" : "",
          steps.cardinality(),
          problem.horizon().steps(),
          worstMw,
          place,
          worst);
    }
  }
}
