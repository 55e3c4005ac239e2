package io.gridhull.internal.formulation;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.Case;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole problem as a linear program: devices tied together by balance, reserve and the line
 * limits added so far, or selling at given prices.
 *
 * <p>Line limits and tangents enter as points call for them, so the program is a relaxation, and is
 * exact at any point at which {@link #tighten} adds nothing.
 */
public final class SystemModel {
  private final LinearProgram lp;
  private final Scenarios scenarios;
  private final List<Device> devices;
  private final List<Balance> balances = new ArrayList<>();
  private final List<LineRows> lines = new ArrayList<>();

  /** Adds the system's rules over devices that are in the program already. */
  public SystemModel(LinearProgram lp, Scenarios scenarios, List<Device> devices) {
    this.lp = lp;
    this.scenarios = scenarios;
    this.devices = List.copyOf(devices);
    for (int s = 0; s < scenarios.cases().size(); s++) {
      Case system = scenarios.cases().get(s);
      if (system.marketPrice().isPresent()) {
        addRevenue(s, system, system.marketPrice().get());
        continue;
      }
      balances.add(new Balance(lp, scenarios, s, devices));
      lines.add(new LineRows(lp, scenarios, s, balances.get(s)));
      for (Reserve product : system.reserves()) {
        addRequirement(s, system, product);
      }
    }
  }

  private double weight(int scenario, int node) {
    return scenarios.probability(scenario) * scenarios.horizon().probability(node);
  }

  private void addRevenue(int s, Case system, Series price) {
    for (Device device : devices) {
      for (int n = 0; n < scenarios.horizon().nodes(); n++) {
        lp.addCost(device.injection(s, n), -weight(s, n) * price.at(n));
        for (Reserve product : system.reserves()) {
          lp.addCost(
              device.reserve(s, product.name(), n), -weight(s, n) * product.pricePerMw().at(n));
        }
      }
    }
  }

  private void addRequirement(int s, Case system, Reserve product) {
    boolean capacity = product.type() == ReserveType.CAPACITY;
    lp.owner(Owners.of(scenarios, s, product.name()));
    for (int n = 0; n < scenarios.horizon().nodes(); n++) {
      int node = n;
      double amountMw = product.amountMw().at(n);
      if (capacity) {
        amountMw += system.buses().stream().mapToDouble(bus -> bus.loadMw().at(node)).sum();
      } else if (amountMw == 0) {
        continue;
      }
      Expr held = Expr.zero();
      for (Device device : devices) {
        held.add(capacity ? device.capacity(s, n) : device.reserve(s, product.name(), n), 1);
      }
      double penalty = product.shortfallPenalty().at(n);
      if (Double.isFinite(penalty)) {
        held.add(
            lp.addColumn("shortfall", n, 0, Double.POSITIVE_INFINITY, weight(s, n) * penalty), 1);
      }
      lp.addRow("requirement", n, amountMw, held, Double.POSITIVE_INFINITY);
    }
  }

  /** Returns whether any line can be overloaded. */
  public boolean hasLineLimits() {
    return balances.stream().anyMatch(balance -> balance.grid.hasLimits());
  }

  /** Adds a line limit, unless it is there already. */
  public void add(LineLimit limit) {
    lines.get(limit.scenario()).add(limit);
  }

  /** Returns the line limits added so far. */
  public List<LineLimit> lineLimits() {
    return lines.stream().flatMap(rows -> rows.limits().stream()).toList();
  }

  /**
   * Adds the worst line limits that a point breaks, and tangents where it understates a step's cost
   * by more than a share {@code tolerance}. Returns the number of rows added.
   */
  public int tighten(double[] values, double tolerance) {
    return lines.stream().mapToInt(rows -> rows.addViolated(values)).sum()
        + devices.stream().mapToInt(device -> device.refine(values, tolerance)).sum();
  }

  /** Returns a value for each column, of which the integer ones describe the schedules. */
  public double[] integersOf(List<Schedule> schedules) {
    double[] values = new double[lp.columns()];
    devices.forEach(device -> device.readIntegers(schedules, values));
    return values;
  }

  /** Returns the schedule of each scenario at a point. */
  public List<Schedule> schedules(double[] values) {
    List<Schedule.Builder> builders =
        scenarios.cases().stream().map(unused -> Schedule.builder()).toList();
    devices.forEach(device -> device.write(values, builders));
    for (int s = 0; s < balances.size(); s++) {
      balances.get(s).write(values, builders.get(s));
    }
    return builders.stream().map(Schedule.Builder::build).toList();
  }
}
