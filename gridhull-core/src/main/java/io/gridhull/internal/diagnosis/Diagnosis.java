package io.gridhull.internal.diagnosis;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.mip.Footprint;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Explains why a problem has no schedule. Each reason is one line, and holds names as given. */
public final class Diagnosis {
  /** The most time spent on solves that only explain. */
  private static final double PATIENCE_SECONDS = 20;

  private Diagnosis() {}

  /**
   * Returns the reasons that need no solver, in time linear in the size of the problem. If there
   * are any, it is certainly infeasible.
   */
  public static List<String> quick(Scenarios scenarios) {
    var reasons = new Reasons(scenarios);
    for (int s = 0; s < scenarios.cases().size(); s++) {
      QuickChecks.run(scenarios.cases().get(s), s, reasons);
    }
    return reasons.lines();
  }

  /** Returns at least one reason, for a problem that is known to be infeasible. */
  public static List<String> explain(Scenarios scenarios, Deadline deadline) {
    List<String> lines = new ArrayList<>(quick(scenarios));
    if (!lines.isEmpty()) {
      return lines;
    }
    double seconds = Math.min(PATIENCE_SECONDS, deadline.remainingSeconds());
    var patience = new Deadline(seconds, deadline::hasPassed);
    var remedies = new Remedies(patience);
    if (!patience.hasPassed() && Footprint.fitsTight(scenarios)) {
      lines.addAll(new Elastic(scenarios).misses(patience));
      lines.addAll(
          lines.isEmpty() ? remedies.forDevices(scenarios) : remedies.forSystem(scenarios));
    }
    return lines.isEmpty()
        ? List.of(
            "the rules conflict, but the place was not found in the time and memory at hand; give the power balance and the reserves a penalty, and the schedule will show where it falls short")
        : lines;
  }

  /** Returns warnings about units whose limits rule out every start or every stop. */
  public static List<String> warnings(Scenarios scenarios) {
    Horizon horizon = scenarios.horizon();
    List<String> warnings = new ArrayList<>();
    warn(warnings, scenarios, "start", "start-up", unit -> neverStarts(unit, horizon));
    warn(warnings, scenarios, "stop", "shut-down", unit -> neverStops(unit, horizon));
    return warnings;
  }

  private static boolean neverStarts(ThermalUnit unit, Horizon horizon) {
    return IntStream.range(0, horizon.nodes())
        .allMatch(n -> Reasons.exceeds(unit.minMw(n), unit.startCapMw().at(n)));
  }

  private static boolean neverStops(ThermalUnit unit, Horizon horizon) {
    for (int n = 0; n < horizon.nodes(); n++) {
      double lastMw = unit.minMw(Math.max(0, horizon.parent(n)));
      if (n == 0 && unit.initialStatus().isOn()) {
        lastMw = unit.initialMw();
      }
      if (!Reasons.exceeds(lastMw, ThermalReach.stopCapMw(unit, n))) {
        return false;
      }
    }
    return true;
  }

  /** A unit whose status is dictated throughout loses no choice, so it gets no warning. */
  private static void warn(
      List<String> warnings,
      Scenarios scenarios,
      String verb,
      String limit,
      Predicate<ThermalUnit> never) {
    List<String> names =
        scenarios.cases().stream()
            .flatMap(system -> system.thermalUnits().stream())
            .filter(unit -> unit.fixedStatuses().contains(FixedStatus.FREE) && never.test(unit))
            .map(ThermalUnit::name)
            .distinct()
            .toList();
    if (names.size() == 1) {
      warnings.add(
          "Thermal unit %s can never %s: its %s limit is below its minimum output."
              .formatted(Text.quote(names), verb, limit));
    } else if (!names.isEmpty()) {
      warnings.add(
          "%d thermal units can never %s, as their %s limit is below their minimum output: %s."
              .formatted(names.size(), verb, limit, Text.quote(names)));
    }
  }
}
