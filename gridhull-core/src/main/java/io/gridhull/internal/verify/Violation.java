package io.gridhull.internal.verify;

import io.gridhull.model.Scenarios;

/** One rule that one object breaks at one node. */
public final class Violation {
  private final Rule rule;
  private final Subject subject;
  private final Scenarios scenarios;
  private final int scenario;
  private final int node;
  private final double value;
  private final double limit;

  Violation(
      Rule rule,
      Subject subject,
      Scenarios scenarios,
      int scenario,
      int node,
      double value,
      double limit) {
    this.rule = rule;
    this.subject = subject;
    this.scenarios = scenarios;
    this.scenario = scenario;
    this.node = node;
    this.value = value;
    this.limit = limit;
  }

  public Rule rule() {
    return rule;
  }

  /** Returns the node, counted from 0. */
  public int node() {
    return node;
  }

  /** Returns a sentence that names the object, the step, the rule and the amounts. */
  public String message() {
    return "%s, %s: %s: %s."
        .formatted(
            subject.text(),
            Wording.when(scenarios, scenario, node),
            rule.label(),
            rule.describe(Wording.number(value), Wording.number(limit)));
  }

  @Override
  public String toString() {
    return message();
  }
}
