package io.gridhull.internal.io.solution;

import io.gridhull.internal.io.json.Json;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.List;
import java.util.Optional;

/**
 * Takes from a solution whatever decisions fit a case that may have changed since. The result is
 * only a hint, so unknown names are passed over, and a series is cut or continued to the horizon.
 */
final class StartReader {
  private StartReader() {}

  /** Returns the statuses, configurations and other decisions found, unless there are none. */
  static Optional<Schedule> read(Json.Members body, Case system) {
    Schedule.Builder schedule = Schedule.builder();
    boolean found = false;
    for (SolutionTable table : SolutionTable.of(system)) {
      Quantity quantity = table.quantity();
      String group = table.group();
      if (!(table.findIn(body, system) instanceof Json.Members byName) || !table.isDecision()) {
        continue;
      }
      for (String name : table.names()) {
        Json json = byName.byKey().get(name);
        List<Json> items = json == null ? List.of() : json.items();
        if (items.isEmpty()) {
          continue;
        }
        List<String> configurations =
            quantity == Quantity.CONFIGURATION
                ? SolutionTable.configurations(system, name)
                : List.of();
        Series series = fitted(items, configurations, system.horizon().nodes());
        if (quantity != null) {
          schedule.set(quantity, name, series);
        } else if (group != null) {
          schedule.reserveMw(group, name, series);
        }
        found |= quantity != null && quantity != Quantity.LOAD_SHED_MW;
      }
    }
    return found ? Optional.of(schedule.build()) : Optional.empty();
  }

  private static Series fitted(List<Json> items, List<String> configurations, int nodes) {
    double[] values = new double[nodes];
    for (int n = 0; n < nodes; n++) {
      Json item = items.get(Math.min(n, items.size() - 1));
      double value = item instanceof Json.Flag ? item.asFlag() : item.asNumber();
      if (!configurations.isEmpty()) {
        value = Math.max(0, configurations.indexOf(String.valueOf(item.asText())));
      }
      values[n] = Double.isFinite(value) ? value : 0;
    }
    return Series.of(values);
  }
}
