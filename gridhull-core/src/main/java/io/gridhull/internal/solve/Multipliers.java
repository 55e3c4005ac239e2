package io.gridhull.internal.solve;

import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.model.Scenarios;
import java.util.Arrays;
import java.util.Map;

/** Carries the prices of a window's rows over to the whole problem. */
public final class Multipliers {
  private Multipliers() {}

  /**
   * A stand-in shifts the positions of devices, and the rules that steer are no rules of the whole.
   */
  public static boolean isOfWhole(RowKey key, Window window, Scenarios whole) {
    return key.kind() == RowKind.LARGEST_LOSS
        ? !window.hasStandIns()
        : key.kind() != RowKind.CONSTRAINT
            || key.object() < whole.cases().get(key.scenario()).constraints().size();
  }

  /**
   * Adds those of a window that begins at {@code first}, for the steps from {@code from} up to
   * {@code to}. A constraint's period gets the mean over its steps of what their windows paid.
   */
  public static void add(
      Map<RowKey, Double> all,
      Map<RowKey, Double> found,
      Window window,
      Scenarios whole,
      int first,
      int from,
      int to) {
    found.forEach(
        (key, value) -> {
          int step = first + key.node();
          if (!isOfWhole(key, window, whole)) {
            return;
          }
          if (key.kind() != RowKind.CONSTRAINT) {
            if (step >= from && step < to) {
              all.put(key.at(step), value);
            }
            return;
          }
          int[] edges = window.edges(key.scenario(), key.object());
          int position = Arrays.binarySearch(edges, step);
          int period = position >= 0 ? position : -position - 2;
          int shared = Math.min(to, edges[period + 1]) - Math.max(from, edges[period]);
          if (shared > 0) {
            all.merge(
                key.at(edges[period + 1] - 1),
                value * shared / (edges[period + 1] - edges[period]),
                Double::sum);
          }
        });
  }
}
