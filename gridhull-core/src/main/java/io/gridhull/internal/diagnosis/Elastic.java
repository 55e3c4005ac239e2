package io.gridhull.internal.diagnosis;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Finds the schedule that keeps every device's rules and misses the hard system rows by the fewest
 * MW (Chinneck, "Feasibility and infeasibility in optimization", elastic programs).
 */
final class Elastic {
  /** A MW of another rule weighs less than one of power, so that a shortage of both blames it. */
  private static final double RULE_WEIGHT = 0.5;

  /** An earlier miss weighs a little more, so that a tie blames the step that cannot be reached. */
  private static final double EARLINESS_WEIGHT = 0.01;

  private final Scenarios scenarios;
  private final List<Miss> misses = new ArrayList<>();
  private final Map<Integer, Islands> islands = new HashMap<>();
  private final Trial trial;

  /** A column by which a row's sum falls short of its right side, or else exceeds it. */
  private record Miss(SystemRow row, boolean isShort, int column) {}

  Elastic(Scenarios scenarios) {
    this.scenarios = scenarios;
    trial = new Trial(scenarios, this::ease);
  }

  /** Water is not missed: a cascade ties devices, but asks nothing of them. */
  private Expr ease(Trial own, SystemRow row) {
    Expr terms = Expr.zero();
    if (row.key.kind() == RowKind.CASCADE) {
      return terms;
    }
    Horizon horizon = scenarios.horizon();
    int node = row.key.node();
    double early = 1 + EARLINESS_WEIGHT * (horizon.steps() - horizon.step(node)) / horizon.steps();
    double cost = early * (row.key.kind() == RowKind.BALANCE ? 1 : RULE_WEIGHT) / row.unitsPerMw;
    for (boolean isShort : row.isEquality ? List.of(true, false) : List.of(true)) {
      var miss = new Miss(row, isShort, own.addMiss(node, cost));
      misses.add(miss);
      terms.add(miss.column, isShort ? 1 : -1);
    }
    return terms;
  }

  /**
   * Returns the misses of the nearest schedule. If that takes too long, those of the relaxation
   * stand in. Returns none if time is up, or if some device has no schedule of its own.
   */
  List<String> misses(Deadline deadline) {
    LpOutcome relaxed = trial.solve(solver -> solver.solveLp(deadline));
    if (!relaxed.isOptimal()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(misses(relaxed.values()));
    // With an answer in hand, leave time to find the rules and the units as well.
    double seconds = deadline.remainingSeconds() / (lines.isEmpty() ? 1 : 4);
    LpOutcome exact = trial.solve(new Deadline(seconds, deadline::hasPassed));
    if (exact.status() != LpOutcome.Status.STOPPED) {
      return exact.isOptimal() ? misses(exact.values()) : List.of();
    }
    if (!lines.isEmpty()) {
      lines.add("these amounts let units be partly on, so the true ones may be larger");
    }
    return lines;
  }

  private List<String> misses(double[] values) {
    var reasons = new Reasons(scenarios);
    misses.stream()
        .filter(miss -> values[miss.column] > 1e-6)
        .sorted(Comparator.comparingInt(miss -> miss.row.key.node()))
        .forEachOrdered(
            miss ->
                reasons.add(
                    kind(miss),
                    miss.row.key.scenario(),
                    miss.row.key.node(),
                    () -> text(miss, values[miss.column])));
    return reasons.lines();
  }

  private static Reasons.Kind kind(Miss miss) {
    return switch (miss.row.key.kind()) {
      case BALANCE -> miss.isShort ? Reasons.Kind.SHORTAGE : Reasons.Kind.SURPLUS;
      case RESERVE, LARGEST_LOSS -> Reasons.Kind.RESERVE;
      default -> Reasons.Kind.LIMIT;
    };
  }

  private String text(Miss miss, double amount) {
    RowKey key = miss.row.key;
    Case system = scenarios.cases().get(key.scenario());
    String name = Text.quote(miss.row.owner);
    String side = key.upper() || !miss.isShort ? "above" : "below";
    return switch (key.kind()) {
      case BALANCE -> {
        Islands own = islands.computeIfAbsent(key.scenario(), unused -> new Islands(system));
        yield "%sload is %s, and the nearest schedule gives %s too %s"
            .formatted(
                own.in(key.object()),
                Reasons.mw(own.loadMw[key.object()][key.node()]),
                Reasons.mw(amount),
                miss.isShort ? "little" : "much");
      }
      case RESERVE -> {
        Reserve product = system.reserves().get(key.object());
        yield "reserve %s needs %s%s, and the nearest schedule is %s short"
            .formatted(
                name,
                Reasons.mw(product.amountMw().at(key.node())),
                product.type() == ReserveType.CAPACITY ? " above the load" : "",
                Reasons.mw(amount));
      }
      case LARGEST_LOSS ->
          "reserve %s must cover the loss of %s, and the nearest schedule is %s short"
              .formatted(
                  name,
                  Text.quote(trial.model.rules.roster.members.get(key.detail()).name()),
                  Reasons.mw(amount));
      case LINE ->
          "line %s has a hard limit, and the nearest schedule is %s over it%s"
              .formatted(
                  name,
                  Reasons.mw(amount),
                  key.detail() == Grid.INTACT
                      ? ""
                      : " after contingency "
                          + Text.quote(system.contingencies().get(key.detail()).name()));
      case INTERFACE ->
          "interface %s has a hard limit, and the nearest schedule is %s %s it"
              .formatted(name, Reasons.mw(amount), side);
      default ->
          String.format(
              Locale.ROOT,
              "constraint %s is hard, and in the period that ends here the nearest schedule is %,.2f %s its bound",
              name,
              amount,
              side);
    };
  }
}
