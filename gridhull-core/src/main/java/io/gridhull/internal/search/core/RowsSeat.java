package io.gridhull.internal.search.core;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.BlockRows;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.Rounding;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A block that the core LP holds by its rows. */
final class RowsSeat implements Seat {
  private static final double WHOLE = 1e-7;

  /** By switch: those that are not free have no column. */
  final FixedStatus[] held;

  private final LinearProgram lp;
  private final Roster roster;
  private final BlockRows rows;
  private final boolean isUnit;
  private final boolean complete;
  private final int[] switches;
  private final double[] lower;
  private final double[] upper;
  private final BitSet ownRows = new BitSet();
  private final @Nullable Rounding idle;

  /**
   * Adds the rows.
   *
   * @param held by switch; only a thermal unit's can be fixed
   * @param own the block's forced switches in the whole problem
   */
  RowsSeat(
      LinearProgram lp,
      Roster roster,
      Member member,
      Block block,
      Set<Measure> counted,
      FixedStatus[] held,
      FixedStatus[] own) {
    this.lp = lp;
    this.roster = roster;
    isUnit = block instanceof UnitBlock;
    this.held = isUnit ? held : own;
    complete = Arrays.equals(this.held, own);
    int firstRow = lp.rows();
    int firstEntry = lp.nonzeros();
    rows =
        new BlockRows(
            lp,
            () ->
                block instanceof UnitBlock unit
                    ? unit.rows(lp, held)
                    : Devices.kind(member).rows(lp, roster.problem, member),
            roster,
            member,
            counted);
    ownRows.set(firstRow, lp.rows());
    switches = block.switchColumns(rows.device);
    lower = IntStream.of(switches).mapToDouble(j -> j < 0 ? 0 : lp.lower(j)).toArray();
    upper = IntStream.of(switches).mapToDouble(j -> j < 0 ? 0 : lp.upper(j)).toArray();
    idle =
        member.kind() == Member.Kind.STORAGE
            ? new Rounding(
                lp,
                IntStream.of(switches).filter(j -> j >= 0 && lp.cost(j) == 0).toArray(),
                firstRow,
                firstEntry)
            : null;
  }

  @Override
  public void addTo(Expr sum, int channel, int index, double weight) {
    Expr[] amounts = rows.amounts(channel);
    if (amounts.length > 0 && weight != 0) {
      sum.add(amounts[index], weight);
    }
  }

  /** Rounds, in place, the switches whose fractions mean nothing. */
  void settle(double[] values) {
    if (idle != null) {
      idle.round(values);
    }
  }

  boolean isSplit(double[] values) {
    for (int column : switches) {
      if (column >= 0 && Math.abs(values[column] - Math.rint(values[column])) > WHOLE) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Plan planAt(double[] values) {
    var plan =
        new Plan(roster.slots, roster.products.size(), switches.length, isUnit ? roster.nodes : 0);
    rows.fill(isUnit ? plan.withStatusSwitches() : plan, values);
    for (int j = 0; j < switches.length; j++) {
      double value = Expr.valueOf(switches[j], values);
      plan.switches[j] = Math.abs(value - Math.rint(value)) > WHOLE ? value : Math.rint(value);
    }
    return plan;
  }

  @Override
  public boolean allows(Plan plan) {
    return plan.keeps(held);
  }

  @Override
  public boolean isComplete() {
    return complete;
  }

  @Override
  public void follow(FixedStatus[] forced) {
    for (int j = 0; j < switches.length; j++) {
      if (switches[j] >= 0) {
        lp.setBounds(
            switches[j],
            forced[j] == FixedStatus.ON ? 1 : lower[j],
            forced[j] == FixedStatus.OFF ? 0 : upper[j]);
      }
    }
  }

  @Override
  public int refine(double[] values, double tolerance) {
    int first = lp.rows();
    int added = rows.device.refine(values, tolerance);
    ownRows.set(first, lp.rows());
    return added;
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    rows.device.write(values, schedules);
  }

  @Override
  public void retire() {
    lp.setOffset(lp.offset() - rows.offset);
    for (int j = rows.firstColumn; j < rows.endColumn; j++) {
      lp.dropColumn(j);
    }
    ownRows.stream().forEach(lp::dropRow);
  }
}
