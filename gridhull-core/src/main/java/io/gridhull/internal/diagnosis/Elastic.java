package io.gridhull.internal.diagnosis;

import static io.gridhull.internal.diagnosis.Reasons.mw;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.diagnosis.Reasons.Kind;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the schedule that keeps every device's rules and misses the balance and the hard reserves
 * by the fewest MW (Chinneck, "Feasibility and infeasibility in optimization", elastic programs).
 */
final class Elastic {
  /**
   * A MW of reserve weighs less than one of power, so that a shortage of both blames the reserve.
   */
  private static final double RESERVE_WEIGHT = 0.5;

  /** An earlier miss weighs a little more, so that a tie blames the step that cannot be reached. */
  private static final double EARLINESS_WEIGHT = 0.01;

  private final Scenarios scenarios;
  private final List<Slack> slacks = new ArrayList<>();
  private final Trial trial;

  Elastic(Scenarios scenarios) {
    this.scenarios = scenarios;
    trial = new Trial(scenarios, this::addSlacks);
    Horizon horizon = scenarios.horizon();
    for (Slack slack : slacks) {
      for (int n = 0; n < horizon.nodes(); n++) {
        double early = 1 + EARLINESS_WEIGHT * (horizon.steps() - horizon.step(n)) / horizon.steps();
        trial.lp.setCost(slack.columns[n], early * (slack.product == null ? 1 : RESERVE_WEIGHT));
      }
    }
  }

  /**
   * Returns the misses of the nearest schedule. If that takes too long, those of the relaxation
   * stand in. Returns none if time is up, or if some device has no schedule of its own.
   */
  List<String> misses(Deadline deadline) {
    LpOutcome relaxed;
    try (LpSolver solver = LpSolver.highs(trial.lp)) {
      relaxed = solver.solveLp(deadline);
    }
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
    for (int n = 0; n < scenarios.horizon().nodes(); n++) {
      for (Slack slack : slacks) {
        int node = n;
        double missMw = values[slack.columns[n]];
        if (missMw > 1e-6) {
          reasons.add(slack.kind, slack.scenario, n, () -> slack.text.apply(node, mw(missMw)));
        }
      }
    }
    return reasons.lines();
  }

  private List<Slack> addSlacks(LinearProgram lp) {
    for (int s = 0; s < scenarios.cases().size(); s++) {
      Case system = scenarios.cases().get(s);
      if (system.marketPrice().isPresent()) {
        continue;
      }
      var islands = new Islands(system);
      for (int i = 0; i < islands.count(); i++) {
        for (Kind kind : List.of(Kind.SHORTAGE, Kind.SURPLUS)) {
          int island = i;
          BiFunction<Integer, String, String> text =
              (n, miss) ->
                  "%sload is %s, and the nearest schedule gives %s too %s"
                      .formatted(
                          islands.in(island),
                          mw(islands.loadMw[island][n]),
                          miss,
                          kind == Kind.SHORTAGE ? "little" : "much");
          slacks.add(new Slack(lp, kind, s, islands.anyBus(i), null, text));
        }
      }
      for (Reserve product : system.reserves()) {
        BiFunction<Integer, String, String> text =
            (n, miss) ->
                "reserve %s needs %s%s, and the nearest schedule is %s short"
                    .formatted(
                        Text.quote(product.name()),
                        mw(product.amountMw().at(n)),
                        product.type() == ReserveType.CAPACITY ? " above the load" : "",
                        miss);
        slacks.add(new Slack(lp, Kind.RESERVE, s, islands.anyBus(0), product, text));
      }
    }
    return slacks;
  }

  /** An imagined source or sink of power, or source of one reserve product. */
  private final class Slack implements Device {
    final Kind kind;
    final int scenario;
    final String bus;
    final @Nullable Reserve product;

    /** Describes a miss, given its node and amount. */
    final BiFunction<Integer, String, String> text;

    final int[] columns = new int[scenarios.horizon().nodes()];

    Slack(
        LinearProgram lp,
        Kind kind,
        int scenario,
        String bus,
        @Nullable Reserve product,
        BiFunction<Integer, String, String> text) {
      this.kind = kind;
      this.scenario = scenario;
      this.bus = bus;
      this.product = product;
      this.text = text;
      Arrays.setAll(columns, n -> lp.addColumn("slack", n, 0, Double.POSITIVE_INFINITY, 0));
    }

    @Override
    public boolean isIn(int s) {
      return s == scenario;
    }

    @Override
    public String bus(int s) {
      return bus;
    }

    @Override
    public Expr injection(int s, int node) {
      return term(s, node, kind == Kind.SHORTAGE ? 1 : kind == Kind.SURPLUS ? -1 : 0);
    }

    @Override
    public Expr reserve(int s, String name, int node) {
      return term(s, node, product != null && product.name().equals(name) ? 1 : 0);
    }

    @Override
    public Expr capacity(int s, int node) {
      boolean counts =
          product != null
              && product.type() == ReserveType.CAPACITY
              && Double.isInfinite(product.shortfallPenalty().at(node));
      return term(s, node, counts ? 1 : 0);
    }

    private Expr term(int s, int node, int coefficient) {
      return Expr.of(columns[node], isIn(s) ? coefficient : 0);
    }

    @Override
    public void write(double[] values, List<Schedule.Builder> schedules) {}
  }
}
