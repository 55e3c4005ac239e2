package io.gridhull.internal.mip;

import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes fixed statuses into the cases, where every formulation sees them. */
final class Restriction {
  private Restriction() {}

  /** Returns the problem with statuses fixed by unit and node, or nothing if a case forbids one. */
  static Optional<Scenarios> of(Scenarios scenarios, FixedStatus[][] fixed) {
    if (fixed.length == 0) {
      return Optional.of(scenarios);
    }
    List<Case> cases = new ArrayList<>();
    for (Case system : scenarios.cases()) {
      List<ThermalUnit> units = new ArrayList<>();
      for (int g = 0; g < fixed.length; g++) {
        ThermalUnit unit = system.thermalUnits().get(g);
        List<FixedStatus> statuses = new ArrayList<>();
        for (int n = 0; n < fixed[g].length; n++) {
          FixedStatus own = unit.isOut(n) ? FixedStatus.OFF : unit.fixedStatus(n);
          if (own != FixedStatus.FREE && fixed[g][n] != FixedStatus.FREE && own != fixed[g][n]) {
            return Optional.empty();
          }
          statuses.add(own == FixedStatus.FREE ? fixed[g][n] : own);
        }
        units.add(unit.toBuilder().fixedStatuses(statuses).build());
      }
      cases.add(system.toBuilder().thermalUnits(units).build());
    }
    return Optional.of(Scenarios.of(cases));
  }
}
