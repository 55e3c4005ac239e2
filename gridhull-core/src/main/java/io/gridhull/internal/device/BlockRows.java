package io.gridhull.internal.device;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A block's own rows in a program, with an expression for each measure that has a price. */
public final class BlockRows {
  private static final Expr[] NOTHING = {};

  public final Device device;

  /** Its columns are from the first up to, but not including, the end. */
  public final int firstColumn;

  public final int endColumn;

  /** The part of its cost that no column has. */
  public final double offset;

  private final Roster roster;
  private final double[] costs;

  /** By channel, then slot or node. Empty for a measure that is 0 throughout. */
  private final Expr[][] amounts;

  /**
   * Adds the rows.
   *
   * @param counted its measures that have a price, besides output, capacity and reserve
   */
  public BlockRows(
      LinearProgram lp, Supplier<Device> rows, Roster roster, Member member, Set<Measure> counted) {
    this.roster = roster;
    firstColumn = lp.columns();
    double before = lp.offset();
    lp.setOffset(0);
    device = rows.get();
    endColumn = lp.columns();
    offset = lp.offset();
    lp.setOffset(before + offset);
    costs = IntStream.range(firstColumn, endColumn).mapToDouble(lp::cost).toArray();
    amounts = new Expr[roster.channels()][];
    for (int channel = 0; channel < amounts.length; channel++) {
      Measure measure = Measure.of(channel);
      amounts[channel] =
          measure.isCommon() || counted.contains(measure) ? amounts(member, channel) : NOTHING;
    }
  }

  private Expr[] amounts(Member member, int channel) {
    boolean byNode = Measure.of(channel).isByNode();
    var sums = new Expr[byNode ? roster.nodes : roster.slots];
    Expr zero = Expr.zero();
    boolean any = byNode;
    for (int i = 0; i < sums.length; i++) {
      Expr sum =
          member.isIn(i / roster.nodes)
              ? device.amount(roster, channel, i / roster.nodes, i % roster.nodes)
              : zero;
      sums[i] = sum.size() > 0 || sum.constant() != 0 ? sum : zero;
      any |= sum.size() > 0 || sum.constant() != 0;
    }
    return any ? sums : NOTHING;
  }

  /** Returns a measure by slot or node, or an empty array if it is 0. Nothing may be changed. */
  public Expr[] amounts(int channel) {
    return amounts[channel];
  }

  /** Makes the objective of a program that it has to itself its cost less its revenue. */
  void price(LinearProgram lp, Tariff tariff) {
    for (int j = firstColumn; j < endColumn; j++) {
      lp.setCost(j, costs[j - firstColumn]);
    }
    lp.setOffset(offset);
    for (int channel = 0; channel < amounts.length; channel++) {
      double[] prices = tariff.of(channel);
      for (int i = 0; i < amounts[channel].length; i++) {
        lp.addCost(amounts[channel][i], -prices[i]);
      }
    }
  }

  /** Writes its cost and its measures at a point into a plan. */
  public Plan fill(Plan plan, double[] values) {
    for (int channel = 0; channel < amounts.length; channel++) {
      Expr[] sums = amounts[channel];
      if (sums.length > 0) {
        double[] target = plan.make(channel);
        for (int i = 0; i < sums.length; i++) {
          target[i] = sums[i].valueAt(values);
        }
      }
    }
    plan.cost = offset;
    for (int j = firstColumn; j < endColumn; j++) {
      plan.cost += costs[j - firstColumn] * values[j];
    }
    return plan;
  }
}
