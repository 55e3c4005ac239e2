package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.master.Master;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.RowKind;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Brings the prices near their optimum without a master: from the merit order, each price moves by
 * a step of its own towards its row's shortage. The step grows while the sign of the shortage
 * holds, and halves when it turns.
 */
public final class StartingPrices {
  private static final int ROUNDS = 25;
  private static final int ROUNDS_KEPT = 6;
  private static final double FIRST_STEP = 0.08;

  private final Lagrangian lagrangian;
  private final Coupling coupling;
  private final Deque<List<Plan>> responses = new ArrayDeque<>();
  private double bound = Double.NEGATIVE_INFINITY;
  private double typicalPrice;

  /** Leaves the best prices found as the centers of the rows. Makes at least one round. */
  public StartingPrices(Lagrangian lagrangian, DoubleConsumer bounds, Deadline deadline) {
    this.lagrangian = lagrangian;
    coupling = lagrangian.coupling;
    double[] prices = meritOrderPrices();
    double[] step = new double[prices.length];
    double[] lastSign = new double[prices.length];
    Arrays.setAll(step, i -> FIRST_STEP * typicalPrice * coupling.rows.get(i).weight);
    for (int round = 0; round < ROUNDS && (round == 0 || !deadline.hasPassed()); round++) {
      List<Plan> plans = evaluate(prices);
      bounds.accept(bound);
      if (bound == Double.POSITIVE_INFINITY) {
        return;
      }
      double[] shortage = lagrangian.shortages(plans);
      for (PricedRow row : coupling.rows) {
        int i = row.index;
        double sign = Math.signum(shortage[i]);
        if (row.admissible(prices[i] + sign * step[i]) != prices[i]) {
          step[i] *= sign * lastSign[i] > 0 ? 1.2 : sign * lastSign[i] < 0 ? 0.5 : 1;
          prices[i] = row.admissible(prices[i] + sign * step[i]);
          lastSign[i] = sign;
        }
      }
    }
  }

  private List<Plan> evaluate(double[] prices) {
    List<Plan> plans = new ArrayList<>();
    lagrangian.setDuals(prices);
    double value = lagrangian.evaluate(plans);
    if (value > bound) {
      bound = value;
      coupling.rows.forEach(row -> row.center = prices[row.index]);
    }
    responses.addFirst(plans);
    if (responses.size() > ROUNDS_KEPT) {
      responses.removeLast();
    }
    return plans;
  }

  /** Sets each energy price to the full-load cost of the plant that the merit order ends on. */
  private double[] meritOrderPrices() {
    double[] prices = new double[coupling.rows.size()];
    double[] needMw = new double[coupling.slots];
    Arrays.setAll(needMw, slot -> -Arrays.stream(coupling.fixedInjectionMw[slot]).sum());
    for (Resource resource : coupling.resources) {
      needMw[resource.slot] -=
          resource.kind == Resource.Kind.LEVER ? resource.capacity * resource.upperMw : 0;
    }
    for (int b = 0; b < coupling.roster.blocks; b++) {
      Member member = coupling.roster.members.get(b);
      for (int n = 0; member.kind() == Member.Kind.PROFILED && n < coupling.nodes; n++) {
        needMw[member.scenario() * coupling.nodes + n] -=
            Devices.kind(member)
                .extent(coupling.roster.system(member.scenario()), member, n)
                .mostMw();
      }
    }
    double sum = 0;
    List<CostCurve> order = List.of();
    for (int slot = 0; slot < coupling.slots; slot++) {
      order = slot % coupling.nodes == 0 ? meritOrder(coupling.system(slot)) : order;
      double price = 0;
      for (int i = 0; i < order.size() && (needMw[slot] > 0 || price == 0); i++) {
        price = fullLoadCost(order.get(i));
        needMw[slot] -= order.get(i).maxMw();
      }
      sum += Math.abs(price);
      for (PricedRow row : coupling.rowsAt(slot)) {
        prices[row.index] =
            row.kind() == RowKind.BALANCE || row.kind() == RowKind.CASCADE ? price * row.weight : 0;
      }
    }
    typicalPrice = sum > 0 ? sum / coupling.slots : 1;
    return prices;
  }

  private static List<CostCurve> meritOrder(Case system) {
    List<CostCurve> curves = new ArrayList<>();
    for (ThermalUnit unit : system.thermalUnits()) {
      curves.add(Fuelling.of(system, unit).fullCurve(unit.curve(0), 0));
    }
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      plant.configurations().stream()
          .map(configuration -> Fuelling.of(system, plant).fullCurve(configuration.curve(0), 0))
          .max(Comparator.comparingDouble(CostCurve::maxMw))
          .ifPresent(curves::add);
    }
    curves.removeIf(curve -> curve.maxMw() == 0);
    curves.sort(Comparator.comparingDouble(StartingPrices::fullLoadCost));
    return curves;
  }

  private static double fullLoadCost(CostCurve curve) {
    return curve.costAt(curve.maxMw()) / curve.maxMw();
  }

  /** Returns the bound at the centers: infinite if some device has no schedule at all. */
  public double bound() {
    return bound;
  }

  /** Returns the size of an energy price, in $/MW, for scaling steps and boxes. */
  public double typicalPrice() {
    return typicalPrice;
  }

  /** Returns a master that holds the responses of the last rounds. */
  public Master master() {
    var master = new Master(coupling, lagrangian.blocks, responses.getFirst());
    for (List<Plan> plans : responses) {
      for (int b = 0; b < plans.size(); b++) {
        master.add(b, plans.get(b));
      }
    }
    return master;
  }
}
