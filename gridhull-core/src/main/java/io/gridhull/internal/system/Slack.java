package io.gridhull.internal.system;

import java.util.List;

/**
 * An amount from 0 up that eases rows, at a price: a shortfall, an overload or a violation. Rows
 * that hold equal slacks share one.
 *
 * @param cost per unit, times the probability of its slot
 */
public record Slack(RowKind kind, int scenario, int node, int object, double cost) {
  /** Returns the slack of an object at a node, or none if the penalty makes the rule hard. */
  static List<Slack> of(Roster roster, RowKind kind, RowKey key, double penalty) {
    double weight = roster.weight(key.scenario() * roster.nodes + key.node());
    return Double.isFinite(penalty)
        ? List.of(new Slack(kind, key.scenario(), key.node(), key.object(), weight * penalty))
        : List.of();
  }

  /** Returns the name of its column in a program. */
  public String label() {
    return switch (kind) {
      case RESERVE -> "shortfall";
      case LINE -> "overload";
      case INTERFACE -> "interface_overload";
      default -> "violation";
    };
  }
}
