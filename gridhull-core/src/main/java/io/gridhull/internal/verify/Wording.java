package io.gridhull.internal.verify;

import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** How messages write times and amounts. */
public final class Wording {
  private Wording() {}

  /** Returns the step counted from 1, with the node and the scenario where there are several. */
  public static String when(Scenarios scenarios, int scenario, int node) {
    Horizon horizon = scenarios.horizon();
    return "step "
        + (horizon.step(node) + 1)
        + (horizon.timestamps().isEmpty()
            ? ""
            : " (" + horizon.timestamps().get(horizon.step(node)) + ")")
        + (horizon.isChain() ? "" : " (node " + node + ")")
        + (scenarios.cases().size() == 1
            ? ""
            : " of scenario \"" + scenarios.cases().get(scenario).scenarioName() + "\"");
  }

  /** Returns a number with at most six decimals, and no exponent. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(6, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }

  /** Returns the date or the step that the steps before {@code end} reach. */
  public static String reach(Horizon horizon, int end) {
    return horizon.start().isPresent()
        ? horizon.time(end - 1).toLocalDate().toString()
        : "step " + end;
  }
}
