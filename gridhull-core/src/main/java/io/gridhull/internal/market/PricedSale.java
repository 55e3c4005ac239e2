package io.gridhull.internal.market;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.internal.system.SystemRows;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Devices that a few rows tie, such as a unit with yearly caps, by column generation: each row gets
 * a price, and each device answers by its recursion.
 *
 * <p>The prices give the bound. A schedule comes from each round's responses, from the best mixture
 * of them, or from a small MIP over the statuses on which the last responses differ.
 */
final class PricedSale implements Sale {
  /** Each row takes some rounds of its own, so more are better left to the rows of a MIP. */
  private static final int MOST_ROWS = 40;

  private static final int ROUNDS_PER_ROW = 25;

  /** What breaking a hard row costs for each MW in one step, until mixtures keep it. */
  private static final double PENALTY_PER_MW = 1e5;

  /** The shares by which the best prices are moved, to find schedules on both sides of each row. */
  private static final double[] NUDGES = {0.01, 0.04, 0.15};

  private static final int MOST_NODES = 2000;

  private final Scenarios alone;
  private final Incumbent best;
  private final LinearProgram master = new LinearProgram();
  private final List<Block> blocks = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private List<SystemRow> rows = List.of();
  private boolean tried;

  private record Column(int block, Plan plan, int index) {}

  PricedSale(Scenarios alone, Incumbent best) {
    this.alone = alone;
    this.best = best;
  }

  @Override
  public void improve(double gap, Deadline deadline) {
    if (tried) {
      return;
    }
    tried = true;
    var roster = new Roster(alone);
    rows = new SystemRows(roster).standing();
    for (Member member : rows.size() <= MOST_ROWS ? roster.members : List.<Member>of()) {
      Devices.kind(member).recursion(roster, member, deadline).ifPresent(blocks::add);
    }
    if (blocks.size() == roster.members.size()) {
      addRows();
      try (LpSolver solver = LpSolver.highs(master)) {
        search(roster, solver, gap, deadline);
      } catch (Block.Unpriced e) {
        // The ways that follow use the rows, if there is time left.
      }
    }
    columns.clear();
    blocks.clear();
  }

  private void addRows() {
    Map<Slack, Integer> slacks = new HashMap<>();
    for (SystemRow row : rows) {
      double penalty = PENALTY_PER_MW / row.unitsPerMw;
      Expr eased = Expr.of(master.addColumn("short", 0, 0, Double.POSITIVE_INFINITY, penalty));
      eased.add(
          row.isEquality
              ? master.addColumn("over", 0, 0, Double.POSITIVE_INFINITY, penalty)
              : Expr.ZERO,
          -1);
      for (Slack slack : row.slacks) {
        eased.add(
            slacks.computeIfAbsent(
                slack, s -> master.addColumn("slack", 0, 0, Double.POSITIVE_INFINITY, s.cost())),
            1);
      }
      master.addRow(
          "rule",
          0,
          row.rightSide,
          eased,
          row.isEquality ? row.rightSide : Double.POSITIVE_INFINITY);
    }
    blocks.forEach(unused -> master.addRow("one_plan", 0, 1, Expr.zero(), 1));
  }

  private void search(Roster roster, LpSolver solver, double gap, Deadline deadline) {
    double[] prices = new double[rows.size()];
    double[] mixture = {};
    for (int round = 0; round <= ROUNDS_PER_ROW * (rows.size() + 1); round++) {
      respond(roster, prices);
      LpOutcome mixed = solver.solveLp(deadline);
      if (!mixed.isOptimal() || Sale.isWithin(gap, best)) {
        return;
      }
      mixture = mixed.values();
      Arrays.setAll(prices, i -> allowed(rows.get(i), mixed.duals()[i]));
      if (Sale.isWithin(Math.max(1e-9, gap / 20), best.bound(), mixed.objective())) {
        break;
      }
    }
    double[] weights = mixture;
    List<Column> near =
        new ArrayList<>(columns.stream().filter(column -> weights[column.index] > 1e-9).toList());
    offer(near, column -> weights[column.index]);
    for (double nudge : NUDGES) {
      for (int i = 0; i < prices.length; i++) {
        for (int sign = -1;
            sign <= 1 && prices[i] != 0 && !Sale.isWithin(gap, best) && !deadline.hasPassed();
            sign += 2) {
          double[] moved = prices.clone();
          moved[i] = allowed(rows.get(i), prices[i] * (1 + sign * nudge));
          near.addAll(respond(roster, moved));
        }
      }
      if (!Sale.isWithin(gap, best)) {
        combine(near, gap, deadline);
      }
    }
  }

  /** A price bounds only if it has its row's sign, and is no higher than the row's penalty. */
  private static double allowed(SystemRow row, double price) {
    double penalty =
        row.slacks.stream().mapToDouble(Slack::cost).min().orElse(Double.POSITIVE_INFINITY);
    return row.isEquality ? price : Math.max(0, Math.min(penalty, price));
  }

  /**
   * Adds each block's response as a column, raises the bound, and offers the responses if they keep
   * the hard rows.
   */
  private List<Column> respond(Roster roster, double[] prices) {
    double bound =
        IntStream.range(0, prices.length).mapToDouble(i -> prices[i] * rows.get(i).rightSide).sum();
    double[] sums = new double[rows.size()];
    List<Column> added = new ArrayList<>();
    for (int b = 0; b < blocks.size() && bound < Double.POSITIVE_INFINITY; b++) {
      var tariff = new Tariff(roster.scenarios(), roster.nodes, roster.products.size());
      Seller.fill(alone, tariff.unit);
      var market = new Tariff(roster.scenarios(), roster.nodes, roster.products.size());
      Seller.fill(alone, market.unit);
      forEachUse(
          b,
          (i, uses, k) -> tariff.of(uses.channel(k))[uses.index(k)] += prices[i] * uses.weight(k));
      bound += blocks.get(b).respond(tariff);
      if (bound < Double.POSITIVE_INFINITY) {
        Plan plan = blocks.get(b).plan();
        double[] entries = new double[rows.size() + blocks.size()];
        forEachUse(
            b,
            (i, uses, k) -> entries[i] += uses.weight(k) * plan.at(uses.channel(k), uses.index(k)));
        entries[rows.size() + b] = 1;
        Arrays.setAll(sums, i -> sums[i] + entries[i]);
        added.add(
            new Column(
                b,
                plan,
                master.addColumn(
                    "plan",
                    0,
                    0,
                    Double.POSITIVE_INFINITY,
                    plan.netCost(market),
                    IntStream.range(0, entries.length).toArray(),
                    entries)));
      }
    }
    columns.addAll(added);
    if (bound < Double.POSITIVE_INFINITY
        && IntStream.range(0, sums.length)
            .allMatch(i -> !rows.get(i).isHard() || sums[i] >= rows.get(i).rightSide - 1e-6)) {
      offer(added, column -> 1);
    }
    best.raiseBound(bound);
    return added;
  }

  private interface UseVisitor {
    void visit(int row, DeviceSum uses, int term);
  }

  private void forEachUse(int block, UseVisitor visitor) {
    for (int i = 0; i < rows.size(); i++) {
      DeviceSum uses = rows.get(i).uses;
      for (int k = 0; k < uses.size(); k++) {
        if (uses.device(k) == block) {
          visitor.visit(i, uses, k);
        }
      }
    }
  }

  /** Offers a mixture, which is a schedule if each block's plans agree on its switches. */
  private void offer(List<Column> used, ToDoubleFunction<Column> weight) {
    List<Schedule.Builder> schedules = Seller.blankSchedules(alone);
    for (int b = 0; b < blocks.size(); b++) {
      List<Column> own = ofBlock(b, used);
      Plan mean = own.get(0).plan.blank();
      own.forEach(column -> mean.add(weight.applyAsDouble(column), column.plan));
      if (Arrays.stream(mean.switches)
          .anyMatch(value -> Math.abs(value - Math.rint(value)) > 1e-6)) {
        return;
      }
      blocks.get(b).write(mean, schedules);
    }
    best.offer(schedules.stream().map(Schedule.Builder::build).toList());
  }

  private static List<Column> ofBlock(int block, List<Column> some) {
    return some.stream().filter(column -> column.block == block).toList();
  }

  /** Solves the MIP with each thermal unit's statuses fixed where its plans agree. */
  private void combine(List<Column> near, double gap, Deadline deadline) {
    Case market = alone.cases().get(0);
    var fixed = new FixedStatus[market.thermalUnits().size()][alone.horizon().nodes()];
    for (int g = 0; g < fixed.length; g++) {
      List<Column> own = ofBlock(g, near);
      for (int n = 0; n < fixed[g].length; n++) {
        double on = 0;
        for (Column column : own) {
          on += column.plan.switches[n];
        }
        fixed[g][n] =
            on == 0 ? FixedStatus.OFF : on == own.size() ? FixedStatus.ON : FixedStatus.FREE;
      }
    }
    if (fixed.length > 0 && market.combinedCyclePlants().isEmpty()) {
      var plan =
          new MipPlan()
              .fixed(fixed, MipPlan.Fixings.HEURISTIC)
              .startsFromIncumbent(false)
              .nodeLimit(MOST_NODES)
              .gap(gap / 8);
      MipSearch.solve(alone, plan, best, deadline);
    }
  }
}
