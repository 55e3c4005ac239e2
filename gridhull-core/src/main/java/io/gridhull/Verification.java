package io.gridhull;

import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Violation;
import java.util.List;

/** What the verifier makes of a schedule. */
public final class Verification {
  private final double cost;
  private final List<String> violations;

  Verification(Audit audit) {
    cost = audit.cost();
    violations = audit.violations().stream().map(Violation::message).toList();
  }

  /** Returns whether every rule holds. */
  public boolean isValid() {
    return violations.isEmpty();
  }

  /** Returns the expected cost, worked out from the decisions alone, penalties included. */
  public double cost() {
    return cost;
  }

  /** Returns a sentence for each broken rule, naming the object, the step and the amount. */
  public List<String> violations() {
    return violations;
  }
}
