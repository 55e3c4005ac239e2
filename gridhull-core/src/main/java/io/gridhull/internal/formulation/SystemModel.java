package io.gridhull.internal.formulation;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Activity;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.internal.system.SystemRows;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A whole problem as a linear program: devices tied together by the system rows added so far, and
 * selling at the market's prices if it has any.
 *
 * <p>Lazy rows and tangents enter as points call for them, so the program is a relaxation, and is
 * exact at any point at which {@link #tighten} adds nothing.
 */
public final class SystemModel {
  public final SystemRows rules;

  /** In the order of the roster. */
  public final List<Device> devices;

  /** From here on, a column with a cost is shedding or a slack. */
  public final int firstSystemColumn;

  private final LinearProgram lp;
  private final Roster roster;
  private final List<BusColumns> buses = new ArrayList<>();
  private final Map<Slack, Integer> slacks = new HashMap<>();
  private final Map<RowKey, SystemRow> lazyRows = new LinkedHashMap<>();
  private final Function<SystemRow, Expr> easing;

  /**
   * Adds the devices after those given, which are the first in the roster, and the system's rows.
   */
  public SystemModel(LinearProgram lp, Scenarios problem, List<? extends Device> first) {
    this(lp, problem, first, PlantFormulation.SEBF, unused -> Expr.zero());
  }

  /**
   * Does the same, with the plants in a chosen formulation.
   *
   * @param easing gives terms of the caller's own to add to a row
   */
  public SystemModel(
      LinearProgram lp,
      Scenarios problem,
      List<? extends Device> first,
      PlantFormulation plants,
      Function<SystemRow, Expr> easing) {
    this.lp = lp;
    this.easing = easing;
    roster = new Roster(problem);
    rules = new SystemRows(roster);
    devices = Devices.after(first, lp, roster, plants);
    firstSystemColumn = lp.columns();
    for (int s = 0; s < roster.scenarios(); s++) {
      Optional<Series> market = roster.system(s).marketPrice();
      if (market.isPresent()) {
        addRevenue(s, market.get());
      } else {
        buses.add(new BusColumns(lp, rules, s, devices));
      }
    }
    rules.standing().forEach(this::write);
  }

  private void addRevenue(int s, Series price) {
    for (int n = 0; n < roster.nodes; n++) {
      int slot = s * roster.nodes + n;
      Expr sold = total(Measure.OUTPUT.channel(), slot);
      for (int d : roster.devicesIn(s)) {
        sold.add(
            roster.farBus(d, s) == Roster.NOWHERE
                ? Expr.zero()
                : amount(d, Measure.ARRIVAL.channel(), s, n),
            1);
      }
      lp.addCost(sold, -roster.weight(slot) * price.at(n));
      for (Reserve product : roster.system(s).reserves()) {
        lp.addCost(
            total(roster.channel(product), slot),
            -roster.weight(slot) * product.pricePerMw().at(n));
      }
    }
  }

  private Expr amount(int device, int channel, int scenario, int index) {
    return devices.get(device).amount(roster, channel, scenario, index % roster.nodes);
  }

  private Expr total(int channel, int slot) {
    Expr sum = Expr.zero();
    for (int d : roster.devicesIn(slot / roster.nodes)) {
      sum.add(amount(d, channel, slot / roster.nodes, slot), 1);
    }
    return sum;
  }

  private void write(SystemRow row) {
    int s = row.key.scenario();
    Expr sum = row.easedByShedding ? buses.get(s).shedding(row.key.node()) : Expr.zero();
    for (SystemRow.Injection term : row.injections) {
      buses.get(s).add(term, sum);
    }
    for (SystemRow.Total term : row.totals) {
      sum.add(total(term.channel(), term.slot()), 1);
    }
    DeviceSum uses = row.uses;
    for (int i = 0; i < uses.size(); i++) {
      sum.add(amount(uses.device(i), uses.channel(i), s, uses.index(i)), uses.weight(i));
    }
    lp.owner(Owners.of(roster.problem, s, row.owner));
    row.slacks.forEach(slack -> sum.add(slacks.computeIfAbsent(slack, this::addColumn), 1));
    sum.add(easing.apply(row), 1);
    lp.addRow(
        row.label,
        row.key.node(),
        row.rightSide,
        sum,
        row.isEquality ? row.rightSide : Double.POSITIVE_INFINITY);
  }

  private int addColumn(Slack slack) {
    return lp.addColumn(slack.label(), slack.node(), 0, Double.POSITIVE_INFINITY, slack.cost());
  }

  /** Adds a cut, or a lazy row unless it is there already. */
  public void add(SystemRow row) {
    // A cut may tell apart units that share their columns here.
    boolean isCut = row.key.kind() == RowKind.CUT;
    if (isCut ? !devices.contains(Devices.MERGED) : lazyRows.putIfAbsent(row.key, row) == null) {
      write(row);
    }
  }

  /** Returns the lazy rows added so far. */
  public List<SystemRow> lazyRows() {
    return List.copyOf(lazyRows.values());
  }

  /** Returns the worst lazy rows that a point breaks without paying for it, or only hard ones. */
  public List<SystemRow> violated(double[] values, boolean onlyHard) {
    return rules.hasLazyRows()
        ? rules.violatedBy(new Solved(values, onlyHard), lazyRows::containsKey)
        : List.of();
  }

  /**
   * Adds the worst lazy rows that a point breaks, and tangents where it understates a step's cost
   * by more than a share {@code tolerance}. Returns the number of rows added.
   */
  public int tighten(double[] values, double tolerance) {
    List<SystemRow> broken = violated(values, false);
    broken.forEach(this::add);
    return broken.size()
        + devices.stream().mapToInt(device -> device.refine(values, tolerance)).sum();
  }

  /** Returns a value for each column, of which the integer ones describe the schedules. */
  public double[] integersOf(List<Schedule> schedules) {
    double[] values = new double[lp.columns()];
    devices.forEach(device -> device.readIntegers(schedules, values));
    return values;
  }

  /** Returns what the devices do at a point. */
  public Activity activity(double[] values) {
    return new Solved(values, false);
  }

  /** Returns the schedule of each scenario at a point. */
  public List<Schedule> schedules(double[] values) {
    List<Schedule.Builder> builders =
        roster.problem.cases().stream().map(unused -> Schedule.builder()).toList();
    devices.forEach(device -> device.write(values, builders));
    for (int s = 0; s < buses.size(); s++) {
      buses.get(s).write(values, builders.get(s));
    }
    return builders.stream().map(Schedule.Builder::build).toList();
  }

  /** A point of the program, which may lack the newest slacks. */
  private final class Solved implements Activity {
    private final double[] values;

    private final boolean paysAll;

    Solved(double[] values, boolean paysAll) {
      this.values = values;
      this.paysAll = paysAll;
    }

    @Override
    public double[] injectionMw(int slot) {
      return buses.get(slot / roster.nodes).injectionMw(slot % roster.nodes, values);
    }

    @Override
    public double amount(int device, int channel, int index) {
      return SystemModel.this.amount(device, channel, index / roster.nodes, index).valueAt(values);
    }

    @Override
    public double total(int channel, int slot) {
      return SystemModel.this.total(channel, slot).valueAt(values);
    }

    @Override
    public double paid(Slack slack) {
      int column = slacks.getOrDefault(slack, values.length);
      return paysAll ? Double.POSITIVE_INFINITY : column < values.length ? values[column] : 0;
    }
  }
}
