package io.gridhull.internal.verify;

import io.gridhull.model.CostCurve;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Series;
import java.util.List;

/** The output and reserve of a thermal unit or plant, and the rules that both kinds share. */
final class Dispatch {
  final double[] outputMw;
  final Holdings held;
  private final Inspection at;
  private final Subject subject;
  private final double initialMw;
  private final double[] cost;
  private final Burner burner;
  private final Series variableCost;

  Dispatch(
      Inspection at,
      Subject subject,
      String bus,
      double initialMw,
      List<ReserveOffer> offers,
      Burner burner,
      Series variableCost) {
    this.burner = burner;
    this.variableCost = variableCost;
    this.at = at;
    this.subject = subject;
    this.initialMw = initialMw;
    outputMw = at.read(Quantity.OUTPUT_MW, subject);
    held = new Holdings(at, subject, offers);
    at.holdings.put(subject.name(), held);
    cost = at.ledger.open(Derived.PRODUCTION_COST, subject.name());
    at.generate(subject.name(), bus, outputMw);
  }

  double previousMw(int node) {
    return node == 0 ? initialMw : outputMw[at.horizon.parent(node)];
  }

  double highestMw(int node) {
    return outputMw[node] + held.upMw[node];
  }

  private double lowestMw(int node) {
    return outputMw[node] - held.downMw[node];
  }

  void run(int node, CostCurve curve, double maxMw) {
    at.atMost(Rule.MAXIMUM_OUTPUT, subject, node, highestMw(node), maxMw);
    at.atLeast(Rule.MINIMUM_OUTPUT, subject, node, lowestMw(node), curve.minMw());
    at.capacityMw[node] += maxMw;
    cost[node] =
        at.ledger.pay(
                CostKind.PRODUCTION,
                node,
                curve.costAt(outputMw[node]) + variableCost.at(node) * outputMw[node])
            + burner.burn(node, curve.fuelMmbtuAt(outputMw[node]));
  }

  void idle(int node) {
    double mw = Math.abs(outputMw[node]) + held.upMw[node] + held.downMw[node];
    at.atMost(Rule.IDLE_WHEN_OFF, subject, node, mw, 0);
  }

  /** Checks a step in which the unit is off and on a trajectory. */
  void follow(int node, double trajectoryMw) {
    if (at.exceeds(Math.abs(outputMw[node] - trajectoryMw), 0)) {
      at.report(Rule.TRAJECTORY, subject, node, outputMw[node], trajectoryMw);
    }
    at.atMost(Rule.IDLE_WHEN_OFF, subject, node, held.upMw[node] + held.downMw[node], 0);
  }

  void ramp(int node, double upMw, double downMw) {
    at.atMost(Rule.RAMP_UP, subject, node, highestMw(node) - previousMw(node), upMw);
    at.atMost(Rule.RAMP_DOWN, subject, node, previousMw(node) - lowestMw(node), downMw);
  }
}
