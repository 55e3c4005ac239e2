package io.gridhull.internal.device.flexible;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;

/**
 * A profiled unit with reserve, priced step by step. Its range is shared between upward reserve on
 * top, downward reserve at the bottom and what is left between, which goes to output or stays idle.
 * So each MW of the range has several bidders, and they are served in order of their margins.
 */
final class ProfiledBlock extends Block {
  private final Roster roster;
  private final int scenario;
  private final ProfiledUnit unit;
  private final List<UnitData.Offer> offers;
  private Plan best;

  ProfiledBlock(Roster roster, Member member) {
    super(0);
    this.roster = roster;
    scenario = member.scenario();
    unit = ProfiledKind.unit(roster.system(scenario), member);
    offers = UnitData.offers(roster.problem, scenario, unit.reserveOffers());
    best = new Plan(0, 0, 0, 0);
  }

  @Override
  public FixedStatus[] forced() {
    return new FixedStatus[0];
  }

  @Override
  public double respond(Tariff tariff) {
    best = new Plan(roster.slots, roster.products.size(), 0, 0);
    double[] bids = new double[offers.size()];
    for (int n = 0; n < roster.nodes; n++) {
      respond(tariff.unit, n, bids);
    }
    return best.netCost(tariff);
  }

  /** A MW of downward reserve needs a MW of output under it, and so earns that margin too. */
  private void respond(DevicePrices prices, int node, double[] bids) {
    int slot = scenario * roster.nodes + node;
    double weight = roster.weight(slot);
    double cost = weight * unit.costPerMw().at(node);
    double margin = prices.energy[slot] + prices.capacity[slot] - cost;
    double outputMw = unit.minMw().at(node);
    double leftMw = unit.maxMw().at(node) - outputMw;
    for (int i = 0; i < bids.length; i++) {
      UnitData.Offer offer = offers.get(i);
      double own = prices.reserve[offer.product()][slot] - weight * offer.costPerMw();
      bids[i] = own + (offer.type().isUpward() ? 0 : margin) - Math.max(0, margin);
    }
    for (int i = highest(bids); i >= 0 && leftMw > 0; i = highest(bids)) {
      UnitData.Offer offer = offers.get(i);
      double heldMw = Math.min(leftMw, offer.limitMw());
      best.make(Measure.reserve(offer.product()))[slot] = heldMw;
      best.cost += weight * offer.costPerMw() * heldMw;
      outputMw += offer.type().isUpward() ? 0 : heldMw;
      leftMw -= heldMw;
      bids[i] = 0;
    }
    outputMw += margin > 0 ? leftMw : 0;
    best.outputMw[slot] = outputMw;
    best.capacityMw[slot] = outputMw;
    best.cost += cost * outputMw;
  }

  /** Returns -1 if no bid is positive. */
  private static int highest(double[] bids) {
    int chosen = -1;
    for (int i = 0; i < bids.length; i++) {
      chosen = bids[i] > (chosen < 0 ? 0 : bids[chosen]) ? i : chosen;
    }
    return chosen;
  }

  @Override
  public Plan plan() {
    return best;
  }

  @Override
  public void write(Plan plan, List<Schedule.Builder> schedules) {
    Schedule.Builder schedule = schedules.get(scenario);
    schedule.set(Quantity.OUTPUT_MW, unit.name(), series(plan.outputMw));
    double[][] heldMw = plan.reserveMw();
    for (UnitData.Offer offer : offers) {
      schedule.reserveMw(
          roster.products.get(offer.product()), unit.name(), series(heldMw[offer.product()]));
    }
  }

  private Series series(double[] bySlot) {
    return Series.of(
        Arrays.copyOfRange(bySlot, scenario * roster.nodes, (scenario + 1) * roster.nodes));
  }

  @Override
  public double[] switches(List<Schedule> schedules) {
    return new double[0];
  }
}
