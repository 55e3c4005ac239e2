package io.gridhull.internal.verify;

import io.gridhull.model.Scenarios;
import java.util.Arrays;
import java.util.List;

/** What the {@link Verifier} found: the broken rules, the true cost and all that follows. */
public final class Audit {
  private final Scenarios scenarios;
  private final List<Violation> violations;
  private final List<Ledger> ledgers;

  Audit(Scenarios scenarios, List<Violation> violations, List<Ledger> ledgers) {
    this.scenarios = scenarios;
    this.violations = List.copyOf(violations);
    this.ledgers = List.copyOf(ledgers);
  }

  /** Returns the broken rules, by scenario and then node; none if the schedules are valid. */
  public List<Violation> violations() {
    return violations;
  }

  /** Returns the expected cost. A hard rule that is broken adds nothing to it. */
  public double cost() {
    return Arrays.stream(CostKind.values()).mapToDouble(this::cost).sum();
  }

  /** Returns one part of the expected cost. */
  public double cost(CostKind kind) {
    double cost = 0;
    for (int s = 0; s < ledgers.size(); s++) {
      cost += scenarios.probability(s) * ledgers.get(s).cost(kind);
    }
    return cost;
  }

  public Ledger ledger(int scenario) {
    return ledgers.get(scenario);
  }
}
