package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Horizon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the length, the step and the scenario tree of a UnitCommitment.jl file. */
final class HorizonReader {
  /** In the order in which UnitCommitment.jl looks for them. */
  private static final List<String> LENGTH_KEYS =
      List.of("Time horizon (min)", "Time (h)", "Time horizon (h)");

  private HorizonReader() {}

  /** Returns the horizon, or null after recording a fault. */
  static @Nullable Horizon read(Fields root, Fields parameters, double stepMinutes) {
    int faultsBefore = root.findings().faultCount();
    int steps = steps(parameters, stepMinutes);
    if (root.findings().faultCount() > faultsBefore) {
      return null;
    }
    return root.has("Scenario tree")
        ? tree(root.section("Scenario tree", Layout.TREE), steps, stepMinutes)
        : Horizon.chain(steps, stepMinutes);
  }

  private static int steps(Fields parameters, double stepMinutes) {
    String key = "Time horizon (h)";
    for (String candidate : LENGTH_KEYS) {
      if (parameters.has(candidate)) {
        key = candidate;
        break;
      }
    }
    int faultsBefore = parameters.findings().faultCount();
    double length = parameters.number(key, NumberRange.POSITIVE);
    if (parameters.findings().faultCount() > faultsBefore) {
      return 0;
    }
    for (String other : LENGTH_KEYS) {
      if (!other.equals(key) && parameters.has(other)) {
        parameters.warn(Text.quote(other) + " is ignored, since " + Text.quote(key) + " is given");
      }
    }
    double steps = (key.endsWith("(h)") ? 60 * length : length) / stepMinutes;
    if (steps > Limits.NODES) {
      parameters.fault(
          key,
          "is %s, which is more than the limit of %d steps; use a shorter horizon"
              .formatted(Text.number(length), Limits.NODES));
    } else if (Math.abs(steps - Math.rint(steps)) > 1e-6 || steps < 0.5) {
      parameters.fault(
          key,
          "is %s, which is not a whole number of steps of %s minutes; change one of the two"
              .formatted(Text.number(length), Text.number(stepMinutes)));
    }
    return (int) Math.rint(steps);
  }

  private static @Nullable Horizon tree(Fields tree, int steps, double stepMinutes) {
    Json parentList = tree.required("Parent");
    Json probabilityList = tree.required("Probability");
    if (parentList == null || probabilityList == null) {
      return null;
    }
    List<Json> items = parentList.items();
    int[] parents = new int[items.size()];
    for (int n = 0; n < parents.length; n++) {
      Json item = items.get(n);
      if (item instanceof Json.Null || item.asNumber() == -1) {
        parents[n] = -1;
      } else if (NumberRange.COUNT.accepts(item.asNumber())) {
        parents[n] = (int) item.asNumber();
      } else {
        tree.number("the parent of node " + n, item, NumberRange.COUNT);
      }
    }
    double[] probabilities = tree.numbers("\"Probability\"", probabilityList, NumberRange.ANY);
    Horizon horizon = tree.build(() -> Horizon.tree(parents, probabilities, stepMinutes));
    if (horizon != null && horizon.steps() != steps) {
      tree.fault(
          "node %d is a leaf in step %d, but the horizon has %d steps; make them agree"
              .formatted(horizon.nodes() - 1, horizon.steps(), steps));
      return null;
    }
    return horizon;
  }
}
