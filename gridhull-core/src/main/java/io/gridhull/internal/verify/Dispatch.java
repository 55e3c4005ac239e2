package io.gridhull.internal.verify;

import io.gridhull.model.CostCurve;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import java.util.List;

/** The output and reserve of a thermal unit or plant, and the rules that both kinds share. */
final class Dispatch {
  final double[] outputMw;
  final Holdings held;
  private final Inspection at;
  private final Subject subject;
  private final double initialMw;
  private final double[] cost;

  Dispatch(
      Inspection at, Subject subject, String bus, double initialMw, List<ReserveOffer> offers) {
    this.at = at;
    this.subject = subject;
    this.initialMw = initialMw;
    outputMw = at.read(Quantity.OUTPUT_MW, subject);
    held = new Holdings(at, subject, offers);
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

  void run(int node, CostCurve curve) {
    at.atMost(Rule.MAXIMUM_OUTPUT, subject, node, highestMw(node), curve.maxMw());
    at.atLeast(Rule.MINIMUM_OUTPUT, subject, node, lowestMw(node), curve.minMw());
    at.capacityMw[node] += curve.maxMw();
    cost[node] = at.ledger.pay(CostKind.PRODUCTION, node, curve.costAt(outputMw[node]));
  }

  void idle(int node) {
    double mw = Math.abs(outputMw[node]) + held.upMw[node] + held.downMw[node];
    at.atMost(Rule.IDLE_WHEN_OFF, subject, node, mw, 0);
  }

  void ramp(int node, double upMw, double downMw) {
    at.atMost(Rule.RAMP_UP, subject, node, highestMw(node) - previousMw(node), upMw);
    at.atMost(Rule.RAMP_DOWN, subject, node, previousMw(node) - lowestMw(node), downMw);
  }
}
